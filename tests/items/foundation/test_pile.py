"""Expected values are worked out here from the methods' formulas and tables."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import failed, refusal, result, run_project

LAYERS = [(1, "argila arenosa"), (2, "argila siltosa"), (5, "areia siltosa"), (8, "argila siltosa")]
BLOWS = [7, 8, 8, 7, 9, 16, 19, 25]
AREA, AROUND = math.pi * 0.04, math.pi * 0.4


def pile(blows=BLOWS, layers=LAYERS, **keys):
    log = {"id": "SP", "type": "foundation.spt", "blows": blows}
    log["layers"] = [{"to": f"{depth} m", "soil": soil} for depth, soil in layers]
    keys = {"pile": "precast", "diameter": "40 cm", "length": "7 m", "concrete": "C30", "exposure": "II"} | keys
    keys = {key: value for key, value in keys.items() if value is not None}
    return run_project(log, {"id": "E", "type": "foundation.pile", "log": "SP", **keys})["E"]


def uniform(soil, blows=12, **keys):
    return pile([blows] * 8, [(8, soil)], **keys)


def forces(item):
    return pytest.approx([result(item, name, "kN") for name in ("Rp", "Rl")], rel=1e-3)


def allowable(item):
    return result(item, "allowable", "kN")


def test_both_methods_on_a_layered_log():
    aoki, decourt = (pile(method=method) for method in ("aoki_velloso", "decourt_quaresma"))
    assert forces(aoki) == [350.2, 344.0]
    assert forces(decourt) == [301.6, 316.7]
    assert [allowable(aoki), allowable(decourt), allowable(pile())] == pytest.approx([347.1, 309.1, 309.1], rel=1e-3)
    assert pile(Nk="309 kN").ok
    assert not pile(Nk="310 kN").ok
    assert not aoki.warnings


@pytest.mark.parametrize(
    ("soil", "K", "alpha", "C"),
    [
        ("areia", 1000, 1.4, 400), ("areia siltosa", 800, 2, 400), ("areia siltoargilosa", 700, 2.4, 400),
        ("areia argilosa", 600, 3, 400), ("areia argilossiltosa", 500, 2.8, 400), ("silte", 400, 3, 200),
        ("silte arenoso", 550, 2.2, 250), ("silte arenoargiloso", 450, 2.8, 250), ("silte argiloso", 230, 3.4, 200),
        ("silte argiloarenoso", 250, 3, 200), ("argila", 200, 6, 120), ("argila arenosa", 350, 2.4, 120),
        ("argila arenossiltosa", 300, 2.8, 120), ("argila siltosa", 220, 4, 120), ("argila siltoarenosa", 330, 3, 120),
    ],
)  # fmt: skip
def test_each_soil(soil, K, alpha, C):
    assert forces(uniform(soil, method="aoki_velloso")) == [K * 12 * AREA / 1.5, alpha / 100 * K * 84 * AROUND / 3]
    assert forces(uniform(soil, method="decourt_quaresma")) == [C * 12 * AREA, 350 * AROUND]


@pytest.mark.parametrize(
    ("kind", "F1", "alphas", "betas"),
    [
        ("franki", 2.5, (1, 1, 1), (1, 1, 1)),
        ("bored", 3, (0.85, 0.6, 0.5), (0.8, 0.65, 0.5)),
        ("strauss", 3, (0.85, 0.6, 0.5), (0.8, 0.65, 0.5)),
        ("bored_fluid", 3, (0.85, 0.6, 0.5), (0.9, 0.75, 0.6)),
        ("cfa", 2, (0.3, 0.3, 0.3), (1, 1, 1)),
        ("root", 2, (0.85, 0.6, 0.5), (1.5, 1.5, 1.5)),
    ],
)
def test_each_kind(kind, F1, alphas, betas):
    assert forces(pile(pile=kind, method="aoki_velloso")) == [350.2 * 1.5 / F1, 344.0 * 1.5 / F1]
    for soil, C, alpha, beta in zip(["argila", "silte", "areia"], [120, 200, 400], alphas, betas, strict=True):
        assert forces(uniform(soil, pile=kind, method="decourt_quaresma")) == [
            alpha * C * 12 * AREA,
            beta * 350 * AROUND,
        ]


def test_counts_are_kept_within_their_limits():
    for method in ("aoki_velloso", "decourt_quaresma"):
        assert allowable(uniform("areia", 60, method=method)) == allowable(uniform("areia", 50, method=method))
    decourt = {"method": "decourt_quaresma"}
    assert result(uniform("areia", 1, **decourt), "Rl", "kN") == pytest.approx(20 * 7 * AROUND)
    assert result(uniform("areia", 30, pile="strauss", **decourt), "Rl", "kN") == pytest.approx(30 * 7 * AROUND)
    assert allowable(uniform("areia", **decourt)) == pytest.approx(4800 * AREA / 4 + 350 * AROUND / 1.3)


def test_the_tip_of_a_flight_auger_counts_only_with_assured_contact():
    keys = {"pile": "cfa", "method": "aoki_velloso"}
    assert allowable(pile(**keys)) == pytest.approx(258 / 2, rel=1e-3)
    assert allowable(pile(**keys, tip_contact=True)) == pytest.approx(258, rel=1e-3)


def test_a_square_pile_below_its_cut_off():
    item = uniform("areia", diameter=None, side="20 cm", top="1.5 m", length="5.5 m", method="aoki_velloso")
    assert forces(item) == [12000 * 0.04 / 1.25, 14 * 12 * 5 * 0.8 / 2.5]


def test_a_tip_between_counts_takes_the_lesser_load():
    assert allowable(pile(length="6.5 m")) == allowable(pile(length="6 m"))
    keys = {"method": "aoki_velloso", "blows": [7, 8, 8, 7, 30, 3, 19, 25]}
    assert allowable(pile(length="5.5 m", **keys)) == allowable(pile(length="6 m", **keys))
    assert pile(length="5 m", **keys).warnings


def test_fill_carries_nothing_and_warns():
    item = pile([12] * 8, [(2, "aterro de areia"), (8, "areia")], method="aoki_velloso")
    assert result(item, "Rl", "kN") == pytest.approx(14 * 12 * 5 * AROUND / 3)
    assert item.warnings


@pytest.mark.parametrize(
    "keys",
    [
        {"length": "9 m"},
        {"length": "8 m"},
        {"length": "40 cm"},
        {"length": None, "Nk": "2000 kN"},
        {"length": None, "Nk": "20 kN", "top": "6 m"},
        {"Nk": "-20 kN"},
        {"Nk": "-60 kN", "tension": "50 kN"},
        {"Nk": "300 kN", "structural": "250 kN"},
        {"pile": "cfa", "concrete": "C25"},
        {"pile": "bored", "diameter": "16 cm"},
    ],
)
def test_unsound_piles_fail(keys):
    assert failed(pile(**keys))


def test_the_cage_grows_with_the_load():
    light, heavy = (uniform("areia", 50, pile="franki", Nk=load) for load in ("500 kN", "1100 kN"))
    assert result(light, "As_req", "cm^2") == pytest.approx(40 * AREA)
    assert result(heavy, "As_req", "cm^2") == pytest.approx((1540 - 0.85 * 20000 / 1.8 * AREA) / 43.478, rel=1e-4)
    lengths = [result(uniform("areia", 50, pile="cfa", Nk=f"{N} kN"), "cage_length", "m") for N in (750, 760)]
    assert lengths == [4, 7]


def test_a_pulled_pile_is_reinforced_to_its_tip_and_warns():
    item = uniform("areia", 40, pile="bored", Nk="-200 kN", tension="200 kN")
    assert item.ok
    assert item.warnings
    assert result(item, "As_req", "cm^2") == pytest.approx(280 / 43.478, rel=1e-4)
    assert result(item, "cage_length", "m") == 7


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"diameter": None}, "diameter"),
        ({"length": None}, "length"),
        ({"pile": "cfa", "structural": "90 kN"}, "structural"),
    ],
)
def test_refusals_name_their_key(keys, key):
    assert key in refusal(pile, **keys)


@settings(max_examples=8, deadline=None, derandomize=True)
@given(st.lists(st.integers(1, 45), min_size=8, max_size=8), st.integers(50, 500))
def test_the_length_is_the_shortest_that_serves(blows, load):
    item = pile(blows, length=None, Nk=f"{load} kN")
    shorter = range(3, round(result(item, "length", "m")) if item.ok else 8)
    assert all(allowable(pile(blows, length=f"{length} m")) < load for length in shorter)


def test_the_shaft_bounds_a_given_tension_and_sets_the_length():
    """A metre of this shaft resists 0.014 × 1000 × 12 × U / 3 = 70.4 kN, and half of that is allowed."""
    keys = {"method": "aoki_velloso", "Nk": "-200 kN", "tension": "250 kN"}
    short = uniform("areia", length="3 m", **keys)
    assert result(short, "pull_capacity", "kN") == pytest.approx(3 * 56 * AROUND / 2)
    assert failed(short) == ["pulled_load"]
    assert result(uniform("areia", length=None, **keys), "length", "m") == 6


def test_a_makers_load_that_would_crush_the_section_warns():
    assert not pile(structural="1200 kN").warnings
    assert pile(structural="4000 kN").warnings


def test_lenses_of_sand_do_not_make_a_clay_sandy():
    assert forces(uniform("argila mole com lentes de areia", method="aoki_velloso")) == [
        200 * 12 * AREA / 1.5,
        0.06 * 200 * 12 * 7 * AROUND / 3,
    ]


def test_the_notebooks_of_calculus_core():
    """That program leaves out the first metre, and names a tip by the depth one metre above its count."""
    square = {"diameter": None, "side": "30 cm", "top": "1 m"}
    layers = [(3, "areia argilosa"), (8, "argila arenosa"), (11, "argila areno-siltosa")]
    aoki = pile([3, 3, 5, 6, 8, 13, 17, 25, 27, 32, 36], layers, **square, length="9 m", method="aoki_velloso")
    assert forces(aoki) == [628.36, 532.01]
    blows = [0, 0, 0, 0, 1, 7, 9, 8, 12, 14, 10, 16, 20, 22, 26]
    decourt = pile(blows, [(5, "argila"), (15, "areia")], **square, length="13 m", method="decourt_quaresma")
    assert result(decourt, "Rp", "kN") == pytest.approx(816)


@pytest.mark.parametrize(
    ("keys", "tip", "around"),
    [
        ({}, AREA, AROUND),
        ({"diameter": None, "side": "25 cm", "tip_area": "93 cm^2", "perimeter": "1.5 m"}, 0.0093, 1.5),
    ],
)
def test_a_steel_pile(keys, tip, around):
    steel = {"pile": "steel", "structural": "200 kN", **keys}
    aoki = uniform("areia", method="aoki_velloso", Nk="201 kN", **steel)
    assert forces(aoki) == [1000 * 12 * tip / 1.75, around * 14 * 12 * 7 / 3.5]
    assert forces(uniform("areia", method="decourt_quaresma", **steel)) == [400 * 12 * tip, 50 * around * 7]
    assert failed(aoki) == ["shaft_strength"]
    assert "concrete_volume" not in aoki.results


def test_a_steel_pile_of_unknown_strength_fails():
    assert failed(pile(pile="steel", Nk="100 kN")) == ["shaft_strength"]


def test_an_omega_pile_and_an_enlarged_base():
    omega = uniform("areia", pile="omega", method="aoki_velloso")
    assert forces(omega) == [1000 * 12 * AREA / 2, AROUND * 14 * 12 * 7 / 4]
    franki = uniform("areia", pile="franki", method="aoki_velloso", tip_area="0.3 m^2")
    assert forces(franki) == [1000 * 12 * 0.3 / 2.5, AROUND * 14 * 12 * 7 / 5]
    assert result(franki, "structural", "kN") == result(uniform("areia", pile="franki"), "structural", "kN")
    assert "steel" in refusal(pile, pile="bored", tip_area="0.3 m^2")
