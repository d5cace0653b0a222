"""Live loads span by span in `analysis.frame`: against closed forms, `analysis.beam` and every possible arrangement."""

from itertools import accumulate, pairwise, product

import numpy as np
import pytest
from pytest import approx
from support import CURRENT_EDITIONS, project_text, refusal, result, run_project

from memcalc.project.files import Files
from memcalc.project.loading import read
from memcalc.project.running import run_items

G = {"name": "G", "action": "permanent", "gamma": 1.4}
Q = {"name": "Q", "action": "variable", "category": "commercial", "gamma": 1.4}
HEADER = {"standards": CURRENT_EDITIONS, "language": "en", "actions": [G, Q]}
PLAIN = {"E": "200 GPa", "A": "50 cm^2", "I": "8000 cm^4"}
CONCRETE = {"concrete": "C25", "b": "20 cm", "h": "50 cm", "self_weight": False}
STEEL = {"profile": "W 310 x 52", "grade": "A572-50"}


def beam(lengths, g=5, q=10, free=(), section=PLAIN, **keys):
    """Bars V1… between nodes N0…, all supported but those that are `free`."""
    nodes = {f"N{n}": [f"{x} m", "0 m"] for n, x in enumerate(accumulate(lengths, initial=0))}
    bars = {f"V{n}": {"from": start, "to": end} for n, (start, end) in enumerate(pairwise(nodes), 1)}
    supports = {name: "roller" for name in nodes if name not in free} | {"N0": "pin"}
    loads = [{"action": name, "bar": "all", "q": f"{size} kN/m"} for name, size in (("G", g), ("Q", q))]
    model = {"nodes": nodes, "bars": bars, "supports": supports, "groups": {"all": list(bars)}, "loads": loads}
    return {"id": "F", "type": "analysis.frame", **section, **model, **keys}


def traced(*items, **header):
    return run_project(*items, **HEADER | header)[items[-1]["id"]]


def effects(item, **header):
    return run_items(read(project_text(item, **HEADER | header).encode(), "", Files(None)))["F"].product


def envelope(bar, name):
    values = np.array([getattr(each, name) for each in bar.forces if each.combination.is_ultimate])
    return [values.min(), values.max()]


def test_two_spans_give_the_closed_forms():
    item, (g, q) = traced(beam([6, 6], alternate=True)), (1.4 * 5, 1.4 * 10)
    end = (3 / 8 * g + 7 / 16 * q) * 6
    assert result(item, "Mpos_V1", "kN*m") == approx(end**2 / (2 * (g + q)))
    assert result(item, "Mneg_V1", "kN*m") == approx(-(g + q) * 36 / 8)
    assert result(item, "Rz_N0_min", "kN") == approx((3 / 8 * 5 - q / 16) * 6)
    assert result(item, "ry_N1", "rad") ** 2 == approx((10 * 6**3 / (48 * 16_000)) ** 2)
    assert not item.warnings


def test_a_loaded_overhang_lifts_the_far_support():
    item = traced(beam([4, 3], g=2, free=["N2"], alternate=True))
    assert result(item, "Rz_N0_min", "kN") == approx(2 * (2 - 9 / 8) - 14 * 9 / 8)
    assert any("N0" in warning for warning in item.warnings)


@pytest.mark.parametrize("lengths", [[4, 6, 5], [5, 5, 5, 5, 5], [6, 2, 7, 3]])
def test_the_envelope_is_that_of_the_beam_item(lengths):
    frame = beam(lengths, alternate=True)
    loads = [{"action": load["action"], "q": load["q"]} for load in frame["loads"]]
    own = effects(frame)
    peer = effects({"id": "F", "type": "analysis.beam", "spans": [f"{x} m" for x in lengths], "loads": loads}).effects
    for ours, theirs in zip(own.bars.values(), peer.bars.values(), strict=True):
        for name in ("Mx", "Vy"):
            expected = envelope(theirs, name)
            assert envelope(ours, name) == approx(expected, abs=0.01 * np.abs(expected).max())


def test_a_span_of_several_bars_is_loaded_as_one():
    split = traced(beam([2, 4, 3, 3], free=["N1", "N3"], alternate=True))
    assert result(split, "Mpos_all", "kN*m") == approx(result(traced(beam([6, 6], alternate=True)), "Mpos_all", "kN*m"))
    assert {
        each.combination.variant for each in effects(beam([2, 4], free=["N1"], alternate=True)).bars["V1"].forces
    } == {""}


def storeys(live, **keys):
    """Two bays and two storeys of steel. `live` has the beams that each variable action loads."""
    nodes = {f"N{i}{k}": [f"{x} m", f"{3.5 * k} m"] for i, x in enumerate((0, 7, 12)) for k in range(3)}
    bars = {f"P{i}{k}": {"from": f"N{i}{k - 1}", "to": f"N{i}{k}"} for i in range(3) for k in (1, 2)}
    bars |= {f"V{i}{k}": {"from": f"N{i}{k}", "to": f"N{i + 1}{k}"} for i in range(2) for k in (1, 2)}
    loads = [{"action": "G", "bars": BEAMS, "q": "15 kN/m"}]
    loads += [{"action": name, "bars": loaded, "q": "25 kN/m"} for name, loaded in live.items()]
    model = {"nodes": nodes, "bars": bars, "supports": {f"N{i}0": "pin" for i in range(3)}, "loads": loads}
    return {"id": "F", "type": "analysis.frame", **STEEL, **model, **keys}


BEAMS = ["V01", "V11", "V02", "V12"]


def test_to_second_order_it_finds_the_worst_of_every_arrangement_typed_as_an_action():
    every = [[bar for bar, on in zip(BEAMS, ons, strict=True) if on] for ons in product((1, 0), repeat=4)][:-1]
    live = {f"Q{n}": loaded for n, loaded in enumerate(every)}
    typed = effects(storeys(live, alternate=False), actions=[G, *(Q | {"name": n, "group": "Q"} for n in live)])
    found = effects(storeys({"Q": BEAMS}, alternate=True))
    assert found.order == "second"
    for name, bar in found.bars.items():
        for force in ("Mx", "N"):
            expected = envelope(typed.bars[name], force)
            assert envelope(bar, force) == approx(expected, abs=0.01 * np.abs(expected).max() + 300)
    named = [(each.combination.name, repr(each.combination.variant)) for each in found.bars["P01"].forces]
    assert len(set(named)) == len(named)


def test_the_forces_of_each_arrangement_act_together():
    found = effects(beam([6, 6], alternate=True))
    for forces, reaction in zip(found.bars["V1"].forces, found.supports["N0"].reactions, strict=False):
        assert forces.combination is reaction.combination and forces.Vy[0] == approx(reaction.values[2])


def test_many_spans_take_few_arrangements():
    forces = effects(beam([5] * 24, alternate=True)).bars["V1"].forces
    assert 2 < len({repr(each.combination.variant) for each in forces}) <= 25


def test_a_truss_over_three_supports_alternates_its_two_spans():
    truss = {"pattern": "warren", "span": "24 m", "panels": 7, "depth": "2 m"}
    loads = [{"action": name, "bar": "top_chord", "q": "5 kN/m", "on_nodes": True} for name in "GQ"]
    simple = {"id": "F", "type": "analysis.frame", **PLAIN, "truss": truss, "loads": loads}
    assert not traced(simple).warnings
    assert "alternate: true" in traced(simple | {"supports": {"I4": "roller"}}).warnings[0]


def test_left_off_it_loads_all_spans_and_warns_with_the_figures():
    frame = beam([6, 6], section=STEEL, self_weight=False)
    item = traced(frame)
    assert result(item, "Mpos_V1", "kN*m") == approx(9 / 128 * 21 * 36)
    assert "from 53.2 kN·m to 65" in item.warnings[0].replace("\u00a0", " ")
    member = {"id": "M", "type": "steel.member", "forces": {"from": "F"}}
    assert any("alternate: true" in warning for warning in traced(frame, member).warnings)


@pytest.mark.parametrize(
    ("frame", "words"),
    [
        (beam([6, 6], g=20, q=1), ""),
        (beam([6, 0.6], free=["N2"]), ""),
        (beam([6, 6], alternate=False), ""),
        (beam([4, 3], g=2, q=1.5, free=["N2"]), "uplift reaction of support N0"),
        (beam([6, 6], g=10, q=10, section=CONCRETE), ""),
        (beam([6, 6], g=10, q=10.1, section=CONCRETE), "bending moment"),
        (beam([6, 3], g=10, q=10, section=CONCRETE, free=["N2"]), "alternate: true"),
    ],
)
def test_it_warns_only_where_alternation_matters_and_is_not_waived(frame, words):
    warnings = " ".join(traced(frame).warnings)
    assert words in warnings and bool(words) == bool(warnings)


@pytest.mark.parametrize(("q", "waived"), [(5, True), (5.1, False)])
def test_the_waiver_of_nbr_6118_ends_at_5_kn_per_m2_and_reaches_the_signer(q, waived):
    frame = beam([6, 6], g=12, section=CONCRETE)
    frame["loads"][1] |= {"q": f"{q} kN/m^2", "width": "2 m"}
    item = traced(frame)
    assert (not item.warnings) == waived == ("14.6.6.3" in str(item.unconfirmed))


def test_wind_is_never_alternated():
    item = traced(beam([6, 6], alternate=True), actions=[G, Q | {"category": "wind"}])
    assert result(item, "Mpos_V1", "kN*m") == approx(9 / 128 * 21 * 36)


def test_loads_of_no_action_cannot_alternate():
    assert "name no action" in refusal(traced, beam([6, 6], alternate=True, loads=[{"bar": "all", "q": "5 kN/m"}]))


def propped(places, props, supports, rotation=0):
    """A beam A–B–C that the bars `props` hold up at B. They are too stiff to give way."""
    nodes = {name: [f"{x} m" for x in place] for name, place in places.items()}
    bars = {name: {"from": name[0], "to": name[1]} for name in ("AB", "CB", *props)}
    rigid = {"A": "50000 cm^2", "I": "80000000 cm^4"}
    loads = [{"action": name, "bars": ["AB", "CB"], "q": f"{q} kN/m"} for name, q in (("G", 1), ("Q", 10))]
    model = {"nodes": nodes, "bars": bars, "supports": supports, "sections": dict.fromkeys(props, rigid)}
    model["sections"] |= {name: {"rotation": f"{rotation} deg"} for name in ("AB", "CB")}
    model["bars"] |= {name: bars[name] | {"hinges": "both"} for name in props if len(props) == 1}
    return {"id": "F", "type": "analysis.frame", **PLAIN, **model, "loads": loads}


OVERHANG = {"A": (0, 0), "B": (5, 0), "C": (7, 0)}
GRID = {"A": (0, 0, 0), "B": (5, 0, 0), "C": (7, 0, 0), "D": (5, -1, 0), "E": (5, 1, 0)}


@pytest.mark.parametrize(
    "frame",
    [
        propped(OVERHANG | {"D": (5, 3)}, ["BD"], {"A": "pin", "D": "pin"}),
        propped(OVERHANG | {"D": (2, -3)}, ["DB"], {"A": "pin", "D": "pin"}),
        propped(GRID, ["DB", "BE"], dict.fromkeys("ADE", "roller")),
        propped(GRID, ["DB", "BE"], dict.fromkeys("ADE", "roller"), rotation=90),
        propped(GRID, ["DB", "BE"], dict.fromkeys("ADE", "roller"), rotation=-90),
    ],
    ids=["hanger", "strut", "girder", "turned", "turned back"],
)
def test_a_span_ends_where_it_bears_on_another_bar(frame):
    assert "alternate: true" in traced(frame).warnings[0]
    least = result(traced(frame | {"alternate": True}), "Rz_A_min", "kN")
    assert least == approx(1 * (5 / 2 - 2**2 / 10) - 14 * 2**2 / 10, abs=0.01)


def test_a_girder_that_carries_a_beam_is_one_span():
    frame = propped(
        GRID | {"C": (10, 0, 0), "D": (5, -9, 0), "E": (5, 9, 0)}, ["DB", "BE"], dict.fromkeys("ACDE", "roller")
    )
    assert {
        each.combination.variant for each in effects(frame | {"sections": {}, "alternate": True}).bars["AB"].forces
    } == {""}


def test_knee_braces_leave_a_portal_one_span():
    places = {"A": (0, 0), "K": (0, 4), "B": (0, 5), "M": (1, 5), "N": (9, 5), "C": (10, 5), "J": (10, 4), "D": (10, 0)}
    bars = {name: {"from": name[0], "to": name[1]} for name in ["AK", "KB", "BM", "MN", "NC", "DJ", "JC", "KM", "JN"]}
    frame = beam([10], nodes={name: [f"{x} m" for x in place] for name, place in places.items()}, bars=bars)
    assert not traced(frame | {"supports": {"A": "pin", "D": "pin"}, "groups": {"all": ["BM", "MN", "NC"]}}).warnings
