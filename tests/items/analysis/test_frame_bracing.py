"""The wind along the ridge, from the gables through a braced wall to the bases, against statics worked out here."""

from types import SimpleNamespace

import pytest
from support import CURRENT_EDITIONS, project_text, refusal, result, run_project

from memcalc.actions.taking import SupportForces
from memcalc.project.files import Files
from memcalc.project.loading import read
from memcalc.project.running import run_items
from memcalc.trace import Sheet

HEADER = {"standards": CURRENT_EDITIONS, "actions": [{"name": "G", "action": "permanent", "category": "steel"}]}
WIND = {"id": "W", "type": "loads.wind", "V0": "40 m/s", "terrain": "III", "use": "normal", "cpi": [0.2, -0.3]}
WIND |= {"length": "30 m", "width": "15 m", "eaves": "6 m", "pitch": "0 deg"}
FRAME = {"type": "analysis.frame", "profile": "W 310 x 52", "grade": "A572-50", "anchored": True, "drift": False}
FRAME |= {"order": "first", "imperfections": False}
PORTAL = FRAME | {"id": "P", "portal": {"span": "15 m", "height": "6 m"}, "wind": {"from": "W", "width": "6 m"}}
WALL = FRAME | {
    "id": "X", "truss": True, "nodes": {"A": ["0 m", "0 m"], "B": ["4 m", "6 m"], "D": ["4 m", "0 m"]},
    "supports": {"A": "pin", "D": "pin"}, "bars": {"T": {"from": "A", "to": "B"}, "C": {"from": "D", "to": "B"}},
    "loads": [{"action": "W0", "node": "B", "Fx": "10 kN"}], "unloaded": ["W90", "W180", "W270"],
}  # fmt: skip
BASE = {"id": "J", "type": "steel.base_plate", "concrete": "C25", "forces": {"from": "P", "bracing": {"from": "X"}}}


def test_the_bracing_takes_half_the_gables_and_all_the_friction():
    wind = run_project(WIND, **HEADER)["W"]
    q = result(wind, "q_0", "kN/m^2")
    assert result(wind, "Fb_0", "kN") == pytest.approx(q * (0.7 + 0.3) * 15 * 6 / 2 + 0.04 * q * (15 + 12) * (30 - 24))


def test_a_direction_loads_each_of_its_cases_and_the_others_are_excused():
    assert not run_project(WIND, WALL, **HEADER)["X"].warnings
    (warning,) = run_project(WIND, WALL | {"unloaded": ["W90", "W180"]}, **HEADER)["X"].warnings
    assert "W270a" in str(warning) and "W0b" not in str(warning) and "W90" not in str(warning)


@pytest.mark.parametrize(("name", "words"), [("W0", "has loads"), ("W0b", "has loads"), ("W45", "W45")])
def test_an_unloaded_action_must_exist_and_have_no_load(name, words):
    assert words in refusal(run_project, WIND, WALL | {"unloaded": [name]}, language="en", **HEADER)


def test_a_support_takes_the_bracing_square_to_it_with_the_factor_of_each_combination():
    outcomes = run_items(read(project_text(WIND, PORTAL, WALL, **HEADER).encode(), "", Files(None)))
    project = SimpleNamespace(outcomes=lambda names, *_: [outcomes[name] for name in names])
    keys = SupportForces.model_validate({"from": "P", "supports": "A", "bracing": {"from": "X"}})
    alone, pulled, pushed = keys.take(Sheet(), project).supports
    own = {repr(each.combination): each.values for each in alone.reactions}
    for support, added in ((pulled, [0, -10e3, -15e3, 0, 0, 0]), (pushed, [0, 0, 15e3, 0, 0, 0])):
        factors = set()
        for each in support.reactions:
            factors.add(factor := sum(each.combination.factors.get(name, 0) for name in ("W0a", "W0b")))
            expected = [factor * force for force in added]
            assert list(each.values - own[repr(each.combination)]) == pytest.approx(expected, abs=1e-3)
        assert {1, 1.4} <= factors


def test_a_bracing_with_no_action_of_the_frame_is_refused():
    wall = WALL | {"loads": [{"node": "B", "Fx": "10 kN"}]}
    assert "variable action" in refusal(run_project, WIND, PORTAL, wall, BASE, language="en", **HEADER)


def test_an_action_of_the_bracing_alone_earns_a_warning():
    crane = {"name": "C", "action": "variable", "category": "wind"}
    wall = WALL | {"loads": [*WALL["loads"], {"action": "C", "node": "B", "Fx": "5 kN"}]}
    header = HEADER | {"actions": [*HEADER["actions"], crane], "language": "en"}
    (warning,) = run_project(WIND, PORTAL, wall, BASE, **header)["J"].warnings
    assert "left out: C" in str(warning)


@pytest.mark.parametrize("heat", [{"P": "1 kN", "at": "1 m"}, {"dT": "20 °C"}])
def test_the_expansion_of_steel_reaches_the_signer_only_if_it_is_used(heat):
    frame = FRAME | {"id": "P", "portal": PORTAL["portal"], "loads": [{"bar": "V1", **heat}]}
    item = run_project(frame, standards=CURRENT_EDITIONS)["P"]
    assert ("4.6.2.9" in str(item.unconfirmed)) == ("dT" in heat)


SHARED = {"braced_by": [{"from": "X", "bars": ["P1"], "as": ["C", "T"]}]}


def test_a_shared_column_is_solved_with_and_without_the_forces_of_the_bracing():
    outcomes = run_items(read(project_text(WIND, PORTAL | SHARED, WALL, **HEADER).encode(), "", Files(None)))
    effects = outcomes["P"].product
    gained, first = set(), {}
    for forces in effects.bars["P1"].forces:
        N = first.setdefault(forces.combination.name, forces.N[0])
        factor = sum(forces.combination.factors.get(name, 0) for name in ("W0a", "W0b"))
        gained.add(round((forces.N[0] - N) / (factor or 1) / 1e3, 1))
    Rz = {}
    for each in effects.supports["A"].reactions:
        assert each.values[2] == pytest.approx(Rz.setdefault(each.combination.name, each.values[2]), abs=5)
    assert gained == {0, -15, 18}  # 10 kN × 6/4, and 10 kN × √52/4


def test_a_frame_fails_with_its_bracing():
    loose = WALL | {"supports": {"A": "roller", "D": "roller"}}
    assert not run_project(WIND, PORTAL | SHARED, loose, **HEADER)["P"].ok


@pytest.mark.parametrize(
    ("portal", "wall", "words"),
    [
        ({"braced_by": [{"from": "X", "bars": ["P1"]}]}, {}, "P1"),
        ({"braced_by": [{"from": "W", "bars": ["P1"]}]}, {}, "analysis.frame"),
        (SHARED, {"loads": [{"node": "B", "Fx": "10 kN"}], "unloaded": []}, "variable action"),
    ],
)
def test_a_bracing_that_gives_nothing_is_refused(portal, wall, words):
    assert words in refusal(run_project, WIND, PORTAL | portal, WALL | wall, language="en", **HEADER)


GUST = {"standards": CURRENT_EDITIONS, "language": "en"}
GUST["actions"] = [*HEADER["actions"], {"name": "V", "action": "variable", "category": "wind"}]
BAY = WALL | {"unloaded": [], "loads": [{"action": "V", "node": "E", "Fx": "10 kN"}]}
BAY["nodes"] = WALL["nodes"] | {"E": ["0 m", "6 m"]}
BAY["bars"] = WALL["bars"] | {"L": {"from": "A", "to": "E"}, "S": {"from": "E", "to": "B"}}


def sharing(bars, theirs, **keys):
    frame = FRAME | {"id": "P", "portal": PORTAL["portal"], "loads": [{"action": "G", "bar": "V1", "q": "2 kN/m"}]}
    return frame | {"braced_by": [{"from": "X", "bars": bars, "as": theirs}], **keys}


@pytest.mark.parametrize(
    ("frame", "words"),
    [
        (sharing(["columns"], ["L", "C"]), ""),
        (sharing(["V1"], ["S"]), ""),
        (sharing(["columns"], ["L"], unloaded=["V"]), "but C, parallel there, is compressed"),
        (sharing(["columns"], ["T"]), "only ever take tension"),
        (sharing(["V1"], ["S"], floors=["6 m"]), "As little as 0 %"),
    ],
)
def test_shared_bars_that_miss_the_force_warn_their_members(frame, words):
    member = {"id": "M", "type": "steel.member", "forces": {"from": "P", "bars": ["P1"]}}
    trace = run_project(BAY, frame, member, **GUST)
    for warnings in (" ".join(trace[name].warnings) for name in "PM"):
        assert words in warnings and bool(words) == ("bracing" in warnings)


@pytest.mark.parametrize(
    ("forces", "warned"),
    [({}, True), ({"supports": ["A"]}, True), ({"supports": ["D"]}, False), ({"bracing": {"from": "X"}}, False)],
)
def test_the_base_of_a_shared_column_and_its_footing_ask_for_the_bracing(forces, warned):
    footing = {"id": "S", "type": "foundation.footing", "forces": {"from": "J"}, "concrete": "C25", "exposure": "II"}
    footing |= {"log": "SP", "depth": "1.5 m"}
    log = {"id": "SP", "type": "foundation.spt", "blows": [12] * 8, "layers": [{"to": "8 m", "soil": "argila rija"}]}
    base = BASE | {"forces": {"from": "P", **forces}}
    trace = run_project(BAY, sharing(["P1"], ["C"]), base, log, footing, **GUST)
    assert [("reactions were not added" in " ".join(trace[name].warnings)) for name in "JS"] == [warned] * 2
