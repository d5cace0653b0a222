"""What only the whole building can see of its caps and piles, and the keys that a hurried user leaves out."""

import math

import pytest
from building_support import COLUMN, SLAB, WALL, WIND, frame, project

from memcalc.items.concrete.building.footprints import check_overlaps, footprints, judge_piles
from memcalc.items.concrete.building.layout import lay_out
from memcalc.model.making import Standing
from memcalc.project.running import Runner
from memcalc.trace import Sheet

LOG = {"id": "SP1", "type": "foundation.spt", "blows": [20] * 14, "layers": [{"to": "14 m", "soil": "areia"}]}
PILES = {"log": "SP1", "pile": "bored", "diameter": "40 cm", "length": "8 m"}
ONE = {"piles": 1, "width": 0.4, "lx": 0.8, "ly": 0.8, "h": 0.6}
THREE = ONE | {"piles": 3, "spacing": 1.2, "lx": 2.0, "ly": 1.2 * math.sqrt(3) / 2 + 0.8}
"""Its apex reaches 1.2/√3 + 0.4 = 1.093 m from the column, and its base 0.746 m."""


def judged(upper, lower, gap, **piles):
    """The sheet of two caps, one `gap` m above the other in the plan."""
    keys = Runner(project(LOG, y={1: "0 m", 2: f"{gap} m"}, piles=PILES | piles)).run("b_plan").item
    bases = {name: Standing(True, 0.5, own, None) for name, own in (("P1", upper), ("P3", lower))}
    sheet, placed = Sheet(), footprints(lay_out(keys), bases)
    check_overlaps(sheet, placed)
    judge_piles(sheet, keys.piles, placed)
    return sheet


def says(entries, key):
    return any(key in str(text) for _, text, _ in entries)


@pytest.mark.parametrize(
    ("upper", "lower", "gap", "ok"),
    [(ONE, THREE, 1.48, False), (ONE, THREE, 1.5, True), (THREE, ONE, 1.14, False), (THREE, ONE, 1.15, True)],
)
def test_a_cap_on_three_piles_reaches_further_at_its_apex(upper, lower, gap, ok):
    assert judged(upper, lower, gap).ok == ok


@pytest.mark.parametrize(("gap", "ok"), [(1.48, False), (1.5, True)])
def test_a_cap_on_three_piles_is_placed_as_it_was_turned(gap, ok):
    assert judged(THREE | {"row_angle": math.pi}, ONE, gap).ok == ok


@pytest.mark.parametrize(
    ("pile", "gap", "warns"), [("bored", 1.19, True), ("bored", 1.2, False), ("precast", 1, False)]
)
def test_the_piles_of_neighbouring_caps_keep_the_usual_spacing(pile, gap, warns):
    assert says(judged(ONE, ONE, gap, pile=pile).log.remarks, "close_piles_of") == warns


@pytest.mark.parametrize(("top", "warns"), [("1.6 m", False), ("1.7 m", True)])
def test_a_buried_cap_is_not_taken_for_the_ground_in_silence(top, warns):
    assert says(judged(ONE, ONE, 4, top=top).log.remarks, "buried_caps") == warns


@pytest.mark.parametrize(("cap", "listed"), [(ONE, True), (THREE, False)])
def test_tie_beams_that_the_caps_rely_on_are_listed_as_not_checked(cap, listed):
    assert says(judged(cap, cap, 4, tie_beams=True).log.remarks, "tie_beams_left_out") == listed


def test_two_piles_along_y_are_placed_along_y():
    own = [{"at": "A2", "cap": keys} for keys in ({"along": "y"}, {"piles": 2})]
    runner = Runner(project(LOG, columns=[COLUMN, *own], piles=PILES | {"tie_beams": True}))
    results = {name: term.value for name, term in runner.run("B1").sheet.log.results.items()}
    (placed,) = footprints(lay_out(runner.run("b_plan").item), {"P1": Standing(True, 0.5, results, None)})
    assert sorted(placed.piles) == [pytest.approx((0, 3.4)), pytest.approx((0, 4.6))]


@pytest.mark.parametrize(("parapet", "warns"), [({}, True), ({"parapet": "1 m"}, True), ({"parapet": "2 m"}, False)])
def test_walls_on_the_roof_that_the_wind_does_not_see_are_named(parapet, warns):
    wind = Runner(project(walls=[WALL], wind=WIND | parapet)).run("b_wind")
    assert says(wind.sheet.log.remarks, "walls_above_parapet") == warns


@pytest.mark.parametrize(("weight", "warns"), [({}, True), ({"weight": "5 kN"}, False)])
def test_a_tank_with_no_weight_of_its_own_is_named(weight, warns):
    found = frame(tanks=[{"at": "A1-B2", "volume": "2 m^3"} | weight])
    assert says(found.sheet.log.remarks, "weightless_tank") == warns


def test_alternate_spans_load_the_four_corners_of_a_symmetric_floor_alike():
    axes = {"x": {"A": "0 m", "B": "5 m", "C": "10 m"}, "y": {1: "0 m", 2: "4 m", 3: "8 m"}}
    supports = frame(**axes, slabs=[SLAB | {"q": "6 kN/m^2"}]).product.supports
    corners = [max(each.values[2] for each in supports[name].reactions) for name in ("P1", "P3", "P7", "P9")]
    assert corners == pytest.approx([corners[0]] * 4, rel=1e-6)
