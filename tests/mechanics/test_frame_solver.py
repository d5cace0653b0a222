"""The frame solver against closed forms, the AISC benchmarks and PyNite."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from memcalc.mechanics.frame import (
    HELD,
    Bar,
    BarForce,
    Frame,
    LoadCase,
    NodeLoad,
    Settlement,
    Spread,
    Strain,
    Unstable,
    buckling,
    solve,
)

EA, EI, GJ = 1e9, 16e6, 10e6
FIXED, PIN, ROLLER = [HELD] * 6, [HELD] * 3 + [0] * 3, [0, HELD, HELD, 0, 0, 0]
GUIDE = [HELD, HELD, 0, 0, 0, 0]
BOTH, ONCE = (True, True), np.ones((1, 1))


def bar(start, end, **keys):
    return Bar(start, end, **{"EA": EA, "EI_depth": EI, "EI_width": EI / 4, "GJ": GJ} | keys)


def plane(points, bars, supports, **keys):
    return Frame(np.array([(x, 0.0, z) for x, z in points]), bars, supports, plane=True, **keys)


def beam(left, right, length=6, **keys):
    return plane([(0, 0), (length, 0)], [bar(0, 1, **keys)], {0: left, 1: right})


def post(base, top, height=6, **keys):
    return plane([(0, 0), (0, height)], [bar(0, 1, **keys)], {0: base, 1: top})


def push(node, x=0.0, z=0.0, y=0.0):
    return NodeLoad(node, (x, y, z, 0, 0, 0))


def uniform(index, length, x=0.0, z=0.0, y=0.0):
    return Spread(index, 0, length, (x, y, z), (x, y, z))


def solved(frame, *loads, **keys):
    return solve(frame, [LoadCase(loads)], ONCE, **keys)


def critical(frame, *loads):
    return buckling(frame, [LoadCase(loads)], ONCE)[0]


def test_a_simple_beam_sags_under_a_uniform_load():
    found = solved(beam(PIN, ROLLER), uniform(0, 6, z=-8e3)).diagram(0)
    assert found.M_depth.max() == approx(8e3 * 36 / 8)
    assert found.V_depth[0, [0, -1]] == approx([24e3, -24e3])
    assert found.w.min() == approx(-5 * 8e3 * 6**4 / (384 * EI))


def test_a_beam_drawn_from_right_to_left_sags_too():
    frame = plane([(0, 0), (6, 0)], [bar(1, 0)], {0: PIN, 1: ROLLER})
    assert solved(frame, uniform(0, 6, z=-8e3)).diagram(0).M_depth.max() == approx(36e3)


def test_the_peak_of_a_triangular_load_is_a_station():
    found = solved(beam(PIN, ROLLER), Spread(0, 0, 6, (0, 0, 0), (0, 0, -9e3))).diagram(0)
    assert found.M_depth.max() == approx(9e3 * 36 / (9 * math.sqrt(3)), rel=1e-6)


def test_a_point_load_on_a_fixed_beam_has_both_its_shears():
    P, a, b = 10e3, 1.7, 4.3
    response = solved(beam(FIXED, FIXED), BarForce(0, a, (0, 0, -P)))
    found = response.diagram(0)
    assert found.M_depth[0, [0, -1]] == approx([-P * a * b**2 / 36, -P * a**2 * b / 36])
    assert found.M_depth.max() == approx(2 * P * a**2 * b**2 / 216)
    assert found.V_depth.max() - found.V_depth.min() == approx(P)
    assert response.diagram(0, np.array([a])).w[0, 0] == approx(-P * a**3 * b**3 / (3 * EI * 216))


def test_a_hinge_frees_its_end():
    found = solved(beam(FIXED, FIXED, hinges=(False, True)), uniform(0, 6, z=-8e3)).diagram(0)
    assert found.M_depth[0, [0, -1]] == approx([-36e3, 0], abs=1e-6)
    assert found.M_depth.max() == approx(9 * 8e3 * 36 / 128)


def test_a_turned_section_bends_about_its_other_axis():
    found = solved(beam(PIN, ROLLER, roll=math.pi / 2), uniform(0, 6, z=-8e3)).diagram(0)
    assert found.M_width.max() == approx(36e3)
    assert found.v.min() == approx(-5 * 8e3 * 6**4 / (384 * EI / 4))


def test_a_truss_needs_no_inertia():
    bars = [Bar(0, 1, 2e8, hinges=BOTH), Bar(2, 1, 2e8, hinges=BOTH)]
    response = solved(plane([(0, 0), (3, 0), (0, 4)], bars, {0: PIN, 2: PIN}), push(1, z=-40e3))
    assert response.tension[0] == approx([-30e3, 50e3])
    assert response.displacements[0, 1, 2] == approx(-(30e3 * 0.75 * 3 + 50e3 * 1.25 * 5) / 2e8)


def test_a_tripod_shares_its_load():
    feet = [(3 * math.cos(a), 3 * math.sin(a), 0) for a in (0.3, 0.3 + math.tau / 3, 0.3 - math.tau / 3)]
    bars = [bar(i, 3, hinges=BOTH) for i in range(3)]
    frame = Frame(np.array([*feet, (0, 0, 4)]), bars, dict.fromkeys(range(3), PIN))
    assert solved(frame, push(3, z=-12e3)).tension[0] == approx([-5e3] * 3)


def test_a_bent_cantilever_twists():
    frame = Frame(np.array([(0, 0, 0), (4, 0, 0), (4, 3, 0.0)]), [bar(0, 1), bar(1, 2)], {0: FIXED})
    response = solved(frame, push(2, z=-10e3))
    assert response.displacements[0, 2, 2] == approx(-10e3 * ((64 + 27) / (3 * EI) + 4 * 9 / GJ))
    assert response.diagram(0).T[0, 0] == approx(-30e3)
    assert response.reactions[0, 0] == approx([0, 0, 10e3, 30e3, -40e3, 0], abs=1e-6)


def test_a_spring_and_a_settlement():
    k = 3 * EI / 6**3
    spring = solved(beam(FIXED, [0, 0, k, 0, 0, 0]), push(1, z=-10e3))
    assert spring.reactions[0, 1, 2] == approx(5e3)
    sunk = Settlement(1, (0, 0, -0.01, 0, 0, 0))
    assert solved(beam(FIXED, FIXED), sunk).diagram(0).M_depth[0, 0] == approx(-6 * EI * 0.01 / 36)
    assert solved(beam(FIXED, [0, 0, k, 0, 0, 0]), sunk).reactions[0, 1, 2] == approx(-k * 0.01 / 2)


def test_temperature_strains_a_free_bar_and_stresses_a_held_one():
    warm = Strain(0, 3e-4, 1e-3)
    free, held = (solved(beam(*ends), warm).diagram(0) for ends in ((PIN, ROLLER), (FIXED, FIXED)))
    assert (free.u[0, -1], free.w.min()) == approx((6 * 3e-4, -1e-3 * 36 / 8))
    assert np.abs(free.M_depth).max() < 1e-6
    assert (held.N[0, 3], held.M_depth[0, 3]) == approx((-EA * 3e-4, -EI * 1e-3))


def test_a_rigid_floor_turns_about_its_centre_of_stiffness():
    corners = [(0, 0), (6, 0), (6, 4), (0, 4)]
    nodes = np.array([(x, y, z) for z in (0.0, 3.0) for x, y in corners])
    bars = [bar(i, i + 4, EI_width=EI, GJ=0) for i in range(4)]
    frame = Frame(nodes, bars, dict.fromkeys(range(4), FIXED), floors=[range(4, 8)])
    k = 3 * EI / 27
    moved = solved(frame, push(4, x=10e3)).displacements[0, 4]
    turn = 10e3 * 2 / (4 * k * (9 + 4))
    assert moved[[0, 5]] == approx([10e3 / (4 * k) + 2 * turn, turn])


PORTAL = [(0, 0), (0, 3), (4, 3), (4, 0)]


def braced(*diagonals):
    sides = [bar(0, 1, hinges=BOTH), bar(1, 2, hinges=BOTH), bar(3, 2, hinges=BOTH)]
    rods = [Bar(*ends, EA / 20, hinges=BOTH, tension_only=True) for ends in diagonals]
    return plane(PORTAL, sides + rods, {0: PIN, 3: PIN})


@pytest.mark.parametrize("second_order", [False, True])
def test_only_the_stretched_diagonal_works(second_order):
    case = LoadCase([push(1, x=8e3)])
    response = solve(braced((0, 2), (3, 1)), [case], np.array([[1.0], [-1.0]]), second_order=second_order)
    assert response.tension[:, 3:] == approx(np.array([[10e3, 0], [0, 10e3]]), abs=10)
    assert response.slack[:, 3:].tolist() == [[False, True], [True, False]]


def test_crossed_rods_that_gravity_slackens_still_brace():
    frame, weight = braced((0, 2), (3, 1)), [push(1, z=-300e3), push(2, z=-300e3)]
    assert solved(frame, *weight, second_order=True).tension[0, [0, 2]] == approx([-300e3] * 2, rel=1e-3)
    assert critical(frame, *weight).factor > 10


def test_a_lone_rod_cannot_push():
    with pytest.raises(Unstable) as caught:
        solved(braced((0, 2)), push(1, x=-8e3))
    assert (caught.value.cause, caught.value.combination, set(caught.value.motion.nodes)) == ("mechanism", 0, {1, 2})


def test_a_mechanism_is_named_though_no_load_moves_it():
    with pytest.raises(Unstable) as caught:
        solved(braced(), push(1, z=-1e3))
    assert (set(caught.value.motion.nodes), caught.value.motion.freedom) == ({1, 2}, 0)


@given(st.floats(0, 1.5), st.floats(0.5, 30), st.floats(1e-3, 1e3))
def test_three_hinges_in_line_are_a_mechanism_at_any_slope_and_size(slope, length, stiffness):
    points = [(s * length * math.cos(slope), s * length * math.sin(slope)) for s in (0, 0.37, 1)]
    frame = plane(points, [bar(0, 1, hinges=(False, True), EI_depth=EI * stiffness), bar(1, 2)], {0: PIN, 2: PIN})
    with pytest.raises(Unstable) as caught:
        solved(frame, push(1, z=-1e3))
    assert caught.value.motion.nodes == (1,)


def test_a_moment_on_a_pinned_node_is_a_mechanism():
    with pytest.raises(Unstable) as caught:
        solved(beam(PIN, ROLLER, hinges=BOTH), NodeLoad(1, (0, 0, 0, 0, 1e3, 0)))
    assert (caught.value.motion.nodes, caught.value.motion.freedom) == ((1,), 4)


@pytest.mark.parametrize(
    ("base", "top", "K"),
    [(FIXED, [0] * 6, 2), (PIN, GUIDE, 1), (FIXED, GUIDE, 0.69916), (FIXED, [HELD, HELD, 0, HELD, HELD, HELD], 0.5)],
)
def test_eulers_loads(base, top, K):
    assert critical(post(base, top), push(1, z=-1e3)).factor == approx(math.pi**2 * EI / (K * 6) ** 2 / 1e3, rel=1e-3)


def test_greenhills_column_buckles_under_its_own_weight():
    assert critical(post(FIXED, [0] * 6), uniform(0, 6, z=-1e3)).factor == approx(7.837 * EI / 216 / 1e3, rel=1e-3)


def test_a_tie_never_buckles():
    assert critical(post(FIXED, [0] * 6), push(1, z=1e3)).factor == math.inf


def test_a_long_chain_of_bars_buckles_like_one():
    frame = plane([(0, z / 5) for z in range(31)], [bar(i, i + 1) for i in range(30)], {0: FIXED})
    assert critical(frame, push(30, z=-1e3)).factor == approx(math.pi**2 * EI / 144 / 1e3, rel=1e-5)
    assert critical(frame, push(30, z=1e3)).factor == math.inf


def test_a_load_past_the_critical_one_names_what_buckles():
    with pytest.raises(Unstable) as sway:
        solve(post(FIXED, [0] * 6), [LoadCase([push(1, z=-1e6)])], np.array([[1.0], [1.1]]), second_order=True)
    assert (sway.value.cause, sway.value.combination, sway.value.motion.nodes) == ("buckling", 1, (1,))
    with pytest.raises(Unstable) as bow:
        solved(post(PIN, GUIDE, hinges=BOTH), push(1, z=-4.4e6), second_order=True)
    assert bow.value.motion.bars == (0,)


@pytest.mark.parametrize("shares", [(0.05, 0.2, -0.1), (0.05, 0.9, -2)], ids=["together", "one by one"])
def test_each_combination_of_a_post_sways_under_its_own_axial_force(shares):
    """At its base M = H·tan(kL)/k with k² = P/EI, and with tanh in tension. `shares` are of the critical load."""
    loads = np.array(shares) * math.pi**2 * EI / 144
    cases, factors = [LoadCase([push(1, x=1e3)]), LoadCase([push(1, z=-1)])], np.column_stack([np.ones(3), loads])
    response = solve(post(FIXED, [0] * 6), cases, factors, second_order=True)
    k = np.sqrt(loads / EI + 0j)
    assert np.abs(response.reactions[:, 0, 4]) == approx((1e3 * np.tan(6 * k) / k).real, rel=1e-4)


KIP, INCH = 4448.222, 0.0254
W14X48 = {"EA": 29000 * 14.1 * KIP, "EI_depth": 29000 * 484 * KIP * INCH**2, "height": 336 * INCH}


@pytest.mark.parametrize(("P", "M", "sway"), [(0, 235, 0.197), (150, 269, 0.224), (300, 313, 0.261), (450, 375, 0.311)])
def test_aisc_360_commentary_benchmark_1_without_shear_strain(P, M, sway):
    load = uniform(0, 336 * INCH, x=0.2 * KIP / (12 * INCH))
    found = solved(post(PIN, GUIDE, **W14X48), load, push(1, z=-P * KIP), second_order=True).diagram(0)
    assert np.abs(found.M_depth).max() / (KIP * INCH) == approx(M, rel=3e-3)
    assert np.abs(found.w).max() / INCH == approx(sway, rel=3e-3)


@pytest.mark.parametrize(("P", "M", "sway"), [(0, 336, 0.901), (100, 469, 1.33), (150, 598, 1.75), (200, 848, 2.56)])
def test_aisc_360_commentary_benchmark_2_without_shear_strain(P, M, sway):
    response = solved(post(FIXED, [0] * 6, **W14X48), push(1, x=KIP, z=-P * KIP), second_order=True)
    assert np.abs(response.diagram(0).M_depth).max() / (KIP * INCH) == approx(M, rel=3e-3)
    assert response.displacements[0, 1, 0] / INCH == approx(sway, rel=3e-3)


def test_tension_stiffens_a_beam():
    N, q = 5e6, 8e3
    k = math.sqrt(N / EI)
    found = solved(beam(PIN, ROLLER), uniform(0, 6, z=-q), push(1, x=N), second_order=True).diagram(0)
    assert found.M_depth.max() == approx(q / k**2 * (1 - 1 / math.cosh(3 * k)), rel=1e-4)


def tower():
    """Two irregular storeys with a sloping roof, loaded on every bar."""
    corners = [(0, 0), (5, 0.5), (5.5, 4), (0, 4)]
    nodes = np.array([(x, y, level * (3 + 0.1 * x)) for level in range(3) for x, y in corners])
    bars = [bar(i, i + 4, EI_width=EI) for i in range(8)]
    bars += [bar(4 * level + i, 4 * level + (i + 1) % 4, EI_width=EI) for level in (1, 2) for i in range(4)]
    frame = Frame(nodes, bars, {0: FIXED, 1: PIN, 2: FIXED, 3: FIXED})
    loads = [Spread(i, 0.5, 3.5, (0, 0, -40e3), (0, 0, -90e3)) for i in range(8, 16)]
    return frame, [*loads, BarForce(4, 1.0, (30e3, 0, 0)), push(9, y=25e3, z=-500e3)]


def test_a_space_frame_agrees_with_pynite():
    from Pynite import FEModel3D

    frame, loads = tower()
    peer = FEModel3D()
    peer.add_material("m", 1e9, 1e9, 0.3, 0)
    peer.add_section("s", EA / 1e9, EI / 1e9, EI / 1e9, GJ / 1e9)
    for index, point in enumerate(frame.nodes):
        peer.add_node(f"N{index}", *point)
    for index, each in enumerate(frame.bars):
        peer.add_member(f"B{index}", f"N{each.start}", f"N{each.end}", "m", "s")
    for node, support in frame.supports.items():
        peer.def_support(f"N{node}", *(k == HELD for k in support))
    for load in loads[:-2]:
        peer.add_member_dist_load(f"B{load.bar}", "FZ", load.first[2], load.last[2], load.start, load.end)
    peer.add_member_pt_load("B4", "FX", 30e3, 1.0)
    peer.add_node_load("N9", "FY", 25e3)
    peer.add_node_load("N9", "FZ", -500e3)

    def moved():
        return np.array([[getattr(n, d)["Combo 1"] for d in ("DX", "DY", "DZ")] for n in peer.nodes.values()])

    peer.analyze_linear()
    response = solved(frame, *loads)
    assert response.displacements[0, :, :3] == approx(moved(), abs=1e-10)
    names = ("RxnFX", "RxnFY", "RxnFZ", "RxnMX", "RxnMY", "RxnMZ")
    assert response.reactions[0, 0] == approx([getattr(peer.nodes["N0"], name)["Combo 1"] for name in names])
    first = moved()
    peer.analyze_PDelta()
    growth = moved() - first
    second = solved(frame, *loads, second_order=True).displacements[0, :, :3]
    assert second - first == approx(growth, abs=0.05 * np.abs(growth).max())


@given(st.floats(0, math.tau), st.booleans(), st.booleans())
def test_forces_balance_and_turning_the_plan_changes_none(angle, second_order, floor):
    frame, loads = tower()
    frame = replace(frame, floors=[range(4, 8)] if floor else [])
    turn = np.array([[math.cos(angle), -math.sin(angle), 0], [math.sin(angle), math.cos(angle), 0], [0, 0, 1]])
    turned_loads = [*loads[:-2], BarForce(4, 1.0, turn @ (30e3, 0, 0))]
    turned_loads.append(NodeLoad(9, (*turn @ (0, 25e3, -500e3), 0, 0, 0)))
    plain = solved(frame, *loads, second_order=second_order)
    turned = solved(replace(frame, nodes=frame.nodes @ turn.T), *turned_loads, second_order=second_order)
    assert plain.reactions[0, :, :3].sum(axis=0) == approx([-30e3, -25e3, 8 * 3 * 65e3 + 500e3])
    assert turned.tension == approx(plain.tension, abs=0.1)
    assert turned.diagram(12).M_depth.max() == approx(plain.diagram(12).M_depth.max())
    column = plain.diagram(4)
    assert column.w[0, -1] == approx(plain.displacements[0, 8, :3] @ frame.axes[4, 2], rel=1e-4)
