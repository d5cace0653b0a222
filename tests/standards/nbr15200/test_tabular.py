"""Every value of the tables, as their sources print them, and each limit of the analytical method."""

import pytest
from clauses import FROM, UP_TO, around, blank, close_to, failures, passes_around, said, steps

from memcalc.formula.units import m, mm
from memcalc.standards.nbr15200 import tabular

TIMES = (30, 60, 90, 120, 180)
THICK = 500 * mm
RULES = {
    "simple": lambda s, t, b, c: tabular.beam(s, t, b, c, None, False),
    "continuous": lambda s, t, b, c: tabular.beam(s, t, b, c, None, True),
    "rib": lambda s, t, b, c: tabular.ribbed_slab(s, t, b, c, THICK, False),
    "continuous rib": lambda s, t, b, c: tabular.ribbed_slab(s, t, b, c, THICK, True),
    "square": lambda s, t, b, c: tabular.slab(s, t, b, c, "square"),
    "oblong": lambda s, t, b, c: tabular.slab(s, t, b, c, "oblong"),
    "one way": tabular.slab,
    "flat": tabular.flat_slab,
    "column": tabular.column_on_one_face,
    "wall 1": lambda s, t, b, c: tabular.wall(s, t, b, c, True),
    "wall 2": lambda s, t, b, c: tabular.wall(s, t, b, c, False),
}
PRINTED = {
    "simple": "80/25 120/20 160/15, 120/40 160/35 190/30 300/25, 140/60 190/45 300/40 400/35,"
    "190/68 240/60 300/55 500/50, 240/80 300/70 400/65 600/60",
    "continuous": "80/15 160/12, 120/25 190/12, 140/37 250/25, 190/45 300/35 500/30, 240/60 400/50 600/40",
    "rib": "80/15, 100/35 120/25 190/15, 120/45 160/40 250/30, 160/60 190/55 300/40",
    "continuous rib": "80/10, 100/25 120/15 190/10, 120/35 160/25 250/15, 160/45 190/40 300/30",
    "square": "60/10, 80/10, 100/15, 120/20, 150/30",
    "oblong": "60/10, 80/15, 100/20, 120/25, 150/40",
    "one way": "60/10, 80/20, 100/30, 120/40, 150/55",
    "flat": "150/10, 180/15, 200/25, 200/35",
    "column": "155/25, 155/25, 155/25, 175/35, 230/55",
    "wall 1": "120/10, 130/10, 140/25, 160/35, 210/50",
    "wall 2": "120/10, 140/10, 170/25, 220/35, 270/55",
}


@pytest.mark.parametrize("member", PRINTED)
def test_each_pair_just_passes(member):
    rule = RULES[member]
    for time, row in zip(TIMES, PRINTED[member].split(","), strict=False):
        for pair in row.split():
            size, c1 = (int(number) * mm for number in pair.split("/"))
            assert passes_around(size, lambda s, x, t=time, c=c1: rule(s, t, x, c)) == FROM, (time, pair)
            assert passes_around(c1, lambda s, x, t=time, b=size: rule(s, t, b, x)) == FROM, (time, pair)


@pytest.mark.parametrize("member", PRINTED)
def test_a_time_past_the_table_is_not_checked(member):
    RULES[member](sheet := blank(), TIMES[PRINTED[member].count(",")] + 15, THICK, THICK)
    assert sheet.ok and {"not_covered", "not_covered_warning"} <= said(sheet)


def test_a_time_past_the_table_still_needs_its_last_row():
    assert passes_around(150 * mm, lambda s, x: tabular.slab(s, 240, x, THICK)) == FROM
    assert passes_around(55 * mm, lambda s, x: tabular.slab(s, 240, THICK, x)) == FROM


def test_a_time_between_rows_takes_the_longer():
    tabular.slab(sheet := blank(), 75, 90 * mm, None)
    assert failures(sheet) == ["fire_size"]


@pytest.mark.parametrize(("time", "least"), [(30, 80), (60, 80), (61, 100), (90, 100), (91, 120), (120, 120)])
def test_toppings(time, least):
    assert passes_around(least * mm, lambda s, x: tabular.ribbed_slab(s, time, THICK, THICK, x, False)) == FROM


@pytest.mark.parametrize(("continuous", "widest", "side"), [(False, 300, 50), (True, 250, 35)])
def test_corner_bars_of_a_narrow_beam(continuous, widest, side):
    assert passes_around(side * mm, lambda s, x: tabular.beam(s, 90, widest * mm, THICK, x, continuous)) == FROM
    tabular.beam(sheet := blank(), 90, (widest + 1) * mm, THICK, 1 * mm, continuous)
    assert sheet.ok


def test_how_a_slab_spans():
    assert around(1.5, lambda _, x: tabular.spanning(x, True)) == ["square", "square", "oblong"]
    assert around(2, lambda _, x: tabular.spanning(x, True)) == ["oblong", "oblong", "one_way"]
    assert around(1, lambda _, x: tabular.spanning(x, False)) == ["one_way"] * 3


COLUMN = tabular.HeatedColumn(300 * mm, 300 * mm, 3 * m, 8, 0.02, 0.1)


@pytest.mark.parametrize(
    ("changes", "c1", "terms"),
    [
        ({}, 40, 24.9 + 16 + 19.2 + 27 + 12),
        ({"bars": 4}, 40, 24.9 + 16 + 19.2 + 27),
        ({"h": 450 * mm}, 40, 24.9 + 16 + 19.2 + 32.4 + 12),
        ({"h": 400 * mm}, 40, 24.9 + 16 + 19.2 + 0.09 * 2400 / 7 + 12),
        ({"h": 900 * mm}, 40, 24.9 + 16 + 19.2 + 32.4 + 12),
        ({"b": 600 * mm, "h": 600 * mm}, 95, 24.9 + 80 + 19.2 + 40.5 + 12),
    ],
)
def test_time_of_a_column(changes, c1, terms):
    tabular.column(sheet := blank(), 90, COLUMN._replace(**changes), c1 * mm)
    time = 120 * (terms / 120) ** 1.8
    assert steps(sheet, "TRF") == close_to(time) and sheet.ok == (time >= 90)


def test_range_of_the_analytical_method():
    def is_checked(sheet, minutes=30, **changes):
        tabular.column(sheet, minutes, COLUMN._replace(**changes), 40 * mm)
        return "not_covered" not in said(sheet)

    assert around(190 * mm, lambda s, x: is_checked(s, b=x, h=x)) == FROM
    assert around(6 * m, lambda s, x: is_checked(s, length=x)) == UP_TO
    assert around(0.04, lambda s, x: is_checked(s, steel_ratio=x.value)) == UP_TO
    assert around(0.15, lambda s, x: is_checked(s, eccentricity=x.value)) == UP_TO
    assert around(180, lambda s, x: is_checked(s, x.value)) == UP_TO
    assert passes_around(25 * mm, lambda s, x: tabular.column(s, 30, COLUMN, x)) == FROM


@pytest.mark.parametrize("worse", [{"eccentricity": 0.3}, {"steel_ratio": 0.05}, {"length": 7 * m}, {"b": 150 * mm}])
def test_leaving_the_range_never_saves_a_column(worse):
    # 120·((24.9 + 0 + 19.2 + 27 + 12)/120)^1.8 = 62 min
    for column in (COLUMN, COLUMN._replace(**worse)):
        tabular.column(sheet := blank(), 90, column, 30 * mm)
        assert "fire_time" in failures(sheet)


def test_a_narrow_column_needs_the_side_of_one_heated_on_one_face():
    assert passes_around(155 * mm, lambda s, x: tabular.column(s, 30, COLUMN._replace(b=x), 40 * mm)) == FROM


@pytest.mark.parametrize("member", PRINTED)
def test_one_minute_more_takes_the_next_row(member):
    rows = [row.split()[0].split("/") for row in PRINTED[member].split(",")]
    for time, (size, c1) in zip(TIMES, rows[1:], strict=False):
        RULES[member](sheet := blank(), time + 1, int(size) * mm, THICK)
        assert steps(sheet, "c_1_min") == close_to(int(c1) * mm), time
        RULES[member](sheet := blank(), time + 1, (int(size) - 1) * mm, THICK)
        assert failures(sheet) == ["fire_size"], time
    for more in (0, 1):
        RULES[member](sheet := blank(), TIMES[len(rows) - 1] + more, THICK, THICK)
        assert ("not_covered" in said(sheet)) == bool(more)


@pytest.mark.parametrize(("time", "continuous", "listed"), [(60, True, False), (61, True, True), (90, False, False)])
def test_the_top_bars_of_a_continuous_beam_are_not_checked_above_an_hour(time, continuous, listed):
    tabular.beam(sheet := blank(), time, THICK, THICK, None, continuous)
    assert ("top_bars_in_fire" in said(sheet)) == listed


def test_a_fifth_bar_lengthens_the_time_and_a_very_long_column_has_none():
    tabular.column(sheet := blank(), 30, COLUMN._replace(bars=5), 40 * mm)
    assert steps(sheet, "R_n") == close_to(12)
    tabular.column(sheet := blank(), 30, COLUMN._replace(length=20 * m), 40 * mm)
    assert steps(sheet, "TRF") == close_to(0)
