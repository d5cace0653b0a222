"""`concrete.building`: the beam under the half landing of a U stair."""

import numpy as np
import pytest
from building_support import BEAM, COLUMN, TWO, WALL, WIND, frame, project, reactions, value, whole
from support import refusal

from memcalc.project.running import Runner

U = {
    "at": "A1-B2", "shape": "U", "towards": "top", "riser": "16.67 cm", "going": "28 cm", "landing": "1.6 m",
    "h": "16 cm", "occupancy": "private_stairs",
}  # fmt: skip
WELL = {"x": {"A": "0 m", "B": "2.4 m"}, "slabs": [], "stairs": [U]}
WIDER = WELL | {"x": {"A": "0 m", "B": "2.4 m", "C": "4 m"}, "columns": [COLUMN | {"at": ["A", "C"]}]}


def variable(bar):
    """The diagrams of the variable load alone."""
    rare = {tuple(each.combination.factors): each for each in bar.forces if each.combination.kind == "rare"}
    return {
        name: getattr(rare["permanent", "variable"], name) - getattr(rare["permanent",], name) for name in ("N", "Vy")
    }


def test_the_landing_loads_its_columns_at_mid_height():
    """Each flight spans 4 m under 2.5 kN/m², so the landing's beam takes 5 kN/m over 2.4 m: 6 kN at each end."""
    bars = frame(**WELL).product.bars
    assert bars["VE101.1/1"].points.tolist() == [[0, 4, 1.5], [2.4, 4, 1.5]]
    assert variable(bars["VE101.1/1"])["Vy"][[0, -1]] == pytest.approx([6e3, -6e3])
    assert variable(bars["V101.1/1"])["Vy"] == pytest.approx(0, abs=1e-6)
    column = bars["P1/1"]
    assert column.length == pytest.approx(3)
    steps = np.diff(variable(column)["N"])
    assert (steps.max(), column.forces[0].x[steps.argmax()]) == pytest.approx((6e3, 1.5))


def test_the_loads_still_sum_with_the_landing_beam_and_its_wall():
    """A beam of 20 × 50 cm weighs 2.5 kN/m, and one of 20 × 30 cm under a wall of 2 kN/m adds 1 kN/m to that."""
    plain = frame(**WELL)
    given = frame(**WELL | {"stairs": [U | {"landing_beam": {"h": "30 cm", "g_wall": "2 kN/m"}}]})
    assert value(given, "Gk") - value(plain, "Gk") == pytest.approx(2.4e3)
    assert sum(reactions(given, "permanent").values()) == pytest.approx(value(given, "Gk") / 1e3)


def test_a_landing_beam_carries_the_wall_above_it():
    """A wall of 2 m and 2 kN/m rises 0.5 m above the landing."""
    keys = WELL | {"storeys": TWO, "stairs": [U | {"storeys": "t"}]}
    walled = frame(**keys, walls=[WALL | {"at": "2", "storeys": "s"}])
    assert value(walled, "Gk") - value(frame(**keys), "Gk") == pytest.approx(2.4 * (2e3 + 0.5e3))
    assert walled.product.bars["VE201.1/2"].carries_walls
    assert not frame(**keys).product.bars["VE201.1/2"].carries_walls


def test_a_landing_beam_runs_on_to_the_next_column_and_takes_its_own_keys():
    beam = project(**WIDER | {"stairs": [U | {"landing_beam": {"h": "35 cm", "bar": "10 mm"}}]}).items["VE101"]
    assert (beam.title.details["place"], beam["bw"], beam["h"], beam["bar"]) == ("A2-C2", "20 cm", "35 cm", "10 mm")


def test_landings_side_by_side_share_one_beam():
    items = project(**WIDER | {"stairs": [U, U | {"at": "B1-C2"}]}).items
    assert [name for name in items if name.startswith("VE")] == ["VE101"]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (
            WELL | {"columns": [COLUMN | {"at": ["1", "A2"]}]},
            "half landing of stair A1-B2 (s) has no path to the ground: its beam, at mid-height, needs a column at B2",
        ),
        (WIDER | {"beams": [BEAM, {"at": "B2-C2", "omit": True}]}, "needs a column at B2"),
        (WELL | {"stairs": [U | {"shape": "straight", "landing_beam": {"h": "30 cm"}}]}, "only a U stair"),
    ],
)
def test_a_landing_with_no_columns_is_refused_by_name(keys, words):
    assert words in refusal(whole, **keys)


def test_a_half_landing_is_no_storey():
    tall = [{"name": "s", "height": "4.5 m", "repeat": 2}]
    found = frame(**WELL | {"storeys": tall, "wind": WIND})
    assert {each.name: each.value for each in found.sheet.log.entries if hasattr(each, "definition")}["n_and"] == 2


def test_the_beam_is_designed_and_counted_and_its_columns_buckle_from_floor_to_floor():
    runner = Runner(project(**WELL))
    building, beam, column = (runner.run(name) for name in ("b", "VE101", "P1"))
    assert beam.sheet.ok and value(column, "lex") == value(column, "ley") == pytest.approx(3)
    others = [runner.run(name) for name in runner.project.items if name[0] in "VPE" and name != "VE101"]
    rest = value(building, "concrete_volume") - sum(each.sheet.log.materials.concrete for each in others)
    assert rest == pytest.approx(0.2 * 0.5 * (2.4 - 0.3))  # between the faces of its columns


def test_a_later_entry_changes_or_removes_the_stair_of_one_storey():
    three = [*TWO, {"name": "u", "height": "3 m"}]
    stairs = [
        U | {"landing_beam": {"bw": "15 cm"}},
        {"at": "A1-B2", "storeys": "t", "bar": "10 mm", "landing_beam": {"h": "35 cm"}},
        {"storeys": "u", "omit": True},
    ]
    items = project(**WELL | {"storeys": three, "stairs": stairs}).items
    assert [(name, items[name].get("bar")) for name in items if name[0] == "E"] == [
        ("ESC101", None),
        ("ESC201", "10 mm"),
    ]
    assert [(items[name]["bw"], items[name]["h"]) for name in ("VE101", "VE201")] == [
        ("15 cm", "50 cm"),
        ("15 cm", "35 cm"),
    ]


@pytest.mark.parametrize(
    ("stairs", "words"),
    [
        ([{key: text for key, text in U.items() if key != "riser"}], "stairs[1].riser"),
        ([{key: text for key, text in U.items() if key != "at"}], "stairs[1].at"),
        ([U, {"at": "B1-C2", "bar": "10 mm"}], "stairs[2]: this entry reaches no member"),
        ([U, U | {"at": "A1-C2"}], "stairs A1-B2 and A1-C2 overlap"),
    ],
)
def test_a_stair_that_is_incomplete_or_overlaps_another_is_refused(stairs, words):
    assert words in refusal(whole, **WIDER | {"stairs": stairs})


@pytest.mark.parametrize(("given", "listed"), [({}, True), ({"landing_beam": {"g_wall": "2 kN/m"}}, False)])
def test_the_wall_on_the_lowest_landing_is_given_or_listed_as_not_checked(given, listed):
    found = frame(**WELL | {"stairs": [U | given]}, walls=[WALL])
    assert any("landing_wall_unknown" in str(text) for _, text, _ in found.sheet.log.remarks) == listed
