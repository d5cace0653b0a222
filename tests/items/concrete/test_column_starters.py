"""The starters that a column leaves for the one above it, typed in or made by a building."""

import pytest
from support import CURRENT_EDITIONS, refusal, result, run_project

COLUMN = {
    "type": "concrete.column", "concrete": "C30", "exposure": "II", "hx": "30 cm", "hy": "30 cm", "height": "3 m",
    "Nd": "500 kN",
}  # fmt: skip
LOWER = COLUMN | {"id": "P1", "bar": "16 mm", "nx": 2, "ny": 2, "column_above": "P2"}
UPPER = COLUMN | {"id": "P2", "nx": "P1.nx", "ny": "P1.ny"}
LAP_IN_DIAMETERS = (500 / 1.15) / (4 * 2.25 * 0.21 * 30 ** (2 / 3) / 1.4)
"""In compression, lb = φ·fyd / (4·fbd), of CA-50 in C30."""


def cut_length(item):
    """Of the longitudinal bars, in m."""
    return item.materials.bars[0].length


@pytest.mark.parametrize("counts", [{}, {"nx": 2, "ny": 2}, {"nx": 2}], ids=["taken", "typed", "mixed"])
@pytest.mark.parametrize(("bar", "governing"), [(20, 20), (12.5, 16)])
@pytest.mark.parametrize("order", [1, -1], ids=["upwards", "downwards"])
def test_the_starters_take_the_longer_of_the_two_laps(counts, bar, governing, order):
    trace = run_project(*[LOWER, UPPER | counts | {"bar": f"{bar} mm"}][::order])
    lap = LAP_IN_DIAMETERS * governing / 1000
    assert result(trace["P1"], "starter", "m") == pytest.approx(lap)
    assert cut_length(trace["P1"]) == pytest.approx(3 + lap, abs=0.01)


@pytest.mark.parametrize(("bar", "expected"), [(20, [(4, 20), (8, 16)]), (12.5, [(12, 16)])])
def test_of_like_storeys_only_the_highest_takes_the_lap_of_the_column_above(bar, expected):
    one, three = (run_project(LOWER | keys, UPPER | {"bar": f"{bar} mm"})["P1"] for keys in ({}, {"storeys": 3}))
    *bars, ties = three.materials.bars
    for row, (count, governing) in zip(bars, expected, strict=True):
        assert (row.count, row.length) == pytest.approx((count, 3 + LAP_IN_DIAMETERS * governing / 1000), abs=0.01)
    assert ties.count == 3 * one.materials.bars[-1].count
    assert three.materials.concrete == pytest.approx(0.3 * 0.3 * 9)


def test_a_column_that_ran_for_the_one_below_comes_out_as_it_would_by_itself():
    alone = {key: text for key, text in LOWER.items() if key != "column_above"}
    assert run_project(LOWER, UPPER)["P2"] == run_project(alone, UPPER)["P2"]


def test_a_column_above_with_no_lap_is_not_passed_over_in_silence():
    assert any("P2" in warning for warning in run_project(LOWER, UPPER | {"splices": "couplers"})["P1"].warnings)


def test_the_starters_reach_the_higher_group_of_staggered_laps():
    trace = run_project(LOWER, COLUMN | {"id": "P2", "hx": "50 cm", "hy": "50 cm", "Nd": "8200 kN"})
    assert trace["P2"].ok and result(trace["P2"], "rho", "%") > 4
    assert result(trace["P1"], "starter", "m") == pytest.approx(2.2 * result(trace["P2"], "lap", "m"))


@pytest.mark.parametrize(
    ("keys", "words"),
    [({"lap_above": "50 cm"}, "lap_above"), ({"column_above": "P3"}, "P3"), ({"column_above": "P1"}, "P1 → P1")],
)
def test_a_column_above_that_is_unclear_is_refused(keys, words):
    assert words in refusal(run_project, LOWER | keys, UPPER)


def test_each_lift_of_a_building_schedules_the_starters_of_the_next():
    """The roof's column has little compression, so its laps are in tension. The middle lift's bars are the thickest."""
    building = {
        "id": "b", "type": "concrete.building", "concrete": "C30", "exposure": "II",
        "x": {"A": "0 m", "B": "5 m"}, "y": {1: "0 m", 2: "4 m"},
        "storeys": [{"name": name, "height": "3 m"} for name in ("s", "t", "u")],
        "columns": [{"hx": "30 cm", "hy": "30 cm"}, {"at": "A2", "storeys": "t", "bar": "20 mm"}],
        "beams": [{"bw": "20 cm", "h": "50 cm"}], "slabs": [{"h": "12 cm", "occupancy": "residential"}],
    }  # fmt: skip
    trace = run_project(building, standards=CURRENT_EDITIONS[:1])
    assert trace.ok and not trace["b"].warnings
    assert result(trace["P1_2"], "lap", "m") > result(trace["P1"], "lap", "m")
    for name in ("P1", "P2", "P3", "P4"):
        for lower, upper in ((name, f"{name}_2"), (f"{name}_2", f"{name}_3")):
            lap = max(result(trace[each], "lap", "m") for each in (lower, upper))
            assert 3 + lap - 1e-9 <= cut_length(trace[lower]) <= 3 + lap + 0.01
            assert result(trace[lower], "bars", "") == result(trace[upper], "bars", "")
