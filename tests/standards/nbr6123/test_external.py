"""The external coefficients of walls and roofs: every cell of the tables, and what lies between and beyond them."""

from itertools import pairwise

import pytest
from clauses import BELOW, FROM, UP_TO, around, blank, close_to, passes_around, says_around

from memcalc.formula.units import ONE, deg, m
from memcalc.standards.nbr6123 import roofs, walls
from memcalc.standards.nbr6123.tables import zone_coefficient

# h/b, a/b; at 0°: A1, A2, C, D; at 90°: A, B, C1, C2; local.
WALLS = """
 0.5  1.5 -0.8 -0.5 +0.7 -0.4 +0.7 -0.4 -0.8 -0.4 -0.9
 0.5    4 -0.8 -0.4 +0.7 -0.3 +0.7 -0.5 -0.9 -0.5 -1.0
 1.5  1.5 -0.9 -0.5 +0.7 -0.5 +0.7 -0.5 -0.9 -0.5 -1.1
 1.5    4 -0.9 -0.4 +0.7 -0.3 +0.7 -0.6 -0.9 -0.5 -1.1
   6  1.5 -1.0 -0.6 +0.8 -0.6 +0.8 -0.6 -1.0 -0.6 -1.2
   6    4 -1.0 -0.5 +0.8 -0.3 +0.8 -0.6 -1.0 -0.6 -1.2
"""
# h/b, pitch; EF, GH, EG, FH; gable, corner, eaves, ridge.
DUO_PITCH = """
 0.5    0 -0.8 -0.4 -0.8 -0.4 -2.0 -2.0 -2.0    -
 0.5    5 -0.9 -0.4 -0.8 -0.4 -1.4 -1.2 -1.2 -1.0
 0.5   10 -1.2 -0.4 -0.8 -0.6 -1.4 -1.4    - -1.2
 0.5   15 -1.0 -0.4 -0.8 -0.6 -1.4 -1.2    - -1.2
 0.5   20 -0.4 -0.4 -0.7 -0.6 -1.0    -    - -1.2
 0.5   30    0 -0.4 -0.7 -0.6 -0.8    -    - -1.1
 0.5   45 +0.3 -0.5 -0.7 -0.6    -    -    - -1.1
 0.5   60 +0.7 -0.6 -0.7 -0.6    -    -    - -1.1
 1.5    0 -0.8 -0.6 -1.0 -0.6 -2.0 -2.0 -2.0    -
 1.5    5 -0.9 -0.6 -0.9 -0.6 -2.0 -2.0 -1.5 -1.0
 1.5   10 -1.1 -0.6 -0.8 -0.6 -2.0 -2.0 -1.5 -1.2
 1.5   15 -1.0 -0.6 -0.8 -0.6 -1.8 -1.5 -1.5 -1.2
 1.5   20 -0.7 -0.5 -0.8 -0.6 -1.5 -1.5 -1.5 -1.0
 1.5   30 -0.2 -0.5 -0.8 -0.8 -1.0    -    - -1.0
 1.5   45 +0.2 -0.5 -0.8 -0.8    -    -    -    -
 1.5   60 +0.6 -0.5 -0.8 -0.8    -    -    -    -
   6    0 -0.8 -0.6 -0.9 -0.7 -2.0 -2.0 -2.0    -
   6    5 -0.8 -0.6 -0.8 -0.8 -2.0 -2.0 -1.5 -1.0
   6   10 -0.8 -0.6 -0.8 -0.8 -2.0 -2.0 -1.5 -1.2
   6   15 -0.8 -0.6 -0.8 -0.8 -1.8 -1.8 -1.5 -1.2
   6   20 -0.8 -0.6 -0.8 -0.8 -1.5 -1.5 -1.5 -1.2
   6   30 -1.0 -0.5 -0.8 -0.7 -1.5    -    -    -
   6   40 -0.2 -0.5 -0.8 -0.7 -1.0    -    -    -
   6   50 +0.2 -0.5 -0.8 -0.7    -    -    -    -
   6   60 +0.5 -0.5 -0.8 -0.7    -    -    -    -
"""
# Pitch; H and L at 90° and at 45°; the two zones at 0°; H and L at 315° and at 270°; H1, H2, L1, L2.
MONO_PITCH = """
   5 -1.0 -0.5 -1.0 -0.9 -1.0 -0.5 -0.9 -1.0 -0.5 -1.0 -2.0 -1.5 -2.0 -1.5
  10 -1.0 -0.5 -1.0 -0.8 -1.0 -0.5 -0.8 -1.0 -0.4 -1.0 -2.0 -1.5 -2.0 -1.5
  15 -0.9 -0.5 -1.0 -0.7 -1.0 -0.5 -0.6 -1.0 -0.3 -1.0 -1.8 -0.9 -1.8 -1.4
  20 -0.8 -0.5 -1.0 -0.6 -0.9 -0.5 -0.5 -1.0 -0.2 -1.0 -1.8 -0.8 -1.8 -1.4
  25 -0.7 -0.5 -1.0 -0.6 -0.8 -0.5 -0.3 -0.9 -0.1 -0.9 -1.8 -0.7 -0.9 -0.9
  30 -0.5 -0.5 -1.0 -0.6 -0.8 -0.5 -0.1 -0.6    0 -0.6 -1.8 -0.5 -0.5 -0.5
"""


def cells(table):
    return [[None if cell == "-" else float(cell) for cell in line.split()] for line in table.strip().splitlines()]


def shape(height=0.5, length=2, sheet=None):
    return walls.proportions(sheet or blank(), length * (10 * m), 10 * m, height * (10 * m))


def read(found, zones, strips):
    named = [zone.split("@") for zone in zones.split()]
    return [found.zones[int(angle)][name] for name, angle in named] + [found.peaks.get(s) for s in strips.split()]


def test_every_cell_of_the_walls():
    for height, length, *expected in cells(WALLS):
        found = walls.wall_coefficients(blank(), shape(height, length))
        assert read(found, "A1@0 A2@0 C@0 D@0 A@90 B@90 C1@90 C2@90", "wall") == close_to(expected)


def test_every_cell_of_the_duo_pitch_roof():
    for height, pitch, *expected in cells(DUO_PITCH):
        found = roofs.duo_pitch(blank(), shape(height), pitch * deg)
        assert read(found, "EF@90 GH@90 EG@0 FH@0", "gable corner eaves ridge") == close_to(expected)


def test_every_cell_of_the_mono_pitch_roof():
    for pitch, *expected in cells(MONO_PITCH):
        found = roofs.mono_pitch(blank(), shape(), pitch * deg)
        zones = "H@90 L@90 H@45 L@45 HL1@0 HL2@0 H@315 L@315 H@270 L@270"
        assert read(found, zones, "H1 H2 L1 L2 gable") == close_to([*expected, -2])


def test_bands_of_height_include_their_upper_limit():
    assert around(0.5, lambda sheet, x: shape(x, sheet=sheet).band) == [0, 0, 1]
    assert around(1.5, lambda sheet, x: shape(x, sheet=sheet).band) == [1, 1, 2]


def test_walls_are_interpolated_between_the_two_plans():
    found = walls.wall_coefficients(blank(), shape(length=1.75))
    assert read(found, "D@0 B@90 C1@90", "wall") == close_to([-0.35, -0.45, -0.85, -0.95])


@pytest.mark.parametrize(
    ("length", "wall", "duo", "mono"), [(1, -0.5, -0.6, -1), (1.5, -0.35, -0.4, -0.6), (2, -0.2, -0.2, -0.2)]
)
def test_the_far_end_eases_with_the_length(length, wall, duo, mono):
    plan = shape(length=length)
    assert walls.wall_coefficients(blank(), plan).zones[0]["A3"] == close_to(wall)
    assert roofs.duo_pitch(blank(), plan, 10 * deg).zones[0]["IJ"] == close_to(duo)
    assert roofs.mono_pitch(blank(), plan, 10 * deg).zones[0]["IJ"] == close_to(mono)


def test_between_pitches_a_value_holds_against_a_blank():
    found = roofs.duo_pitch(blank(), shape(), 17.5 * deg)
    assert read(found, "EF@90", "gable corner eaves") == close_to([-0.7, -1.2, -1.2, None])


@pytest.mark.parametrize(
    ("a", "b", "h", "expected"),
    [
        (54, 15, 6, [12, 7.5, 2.25, 3]),
        (40, 12, 6, [10, 6, 1.8, 2.4]),
        (30, 30, 4, [8, 8, 4, 4]),
        (12, 12, 6, [4, 6, 1.8, 2.4]),
    ],
)
def test_extent_of_the_zones(a, b, h, expected):
    found = walls.proportions(blank(), a * m, b * m, h * m)
    assert [found.x1, found.x2, found.y, found.corner] == close_to([size * m for size in expected])


def test_limits_of_the_tables():
    assert passes_around(6, lambda sheet, x: shape(x, sheet=sheet)) == UP_TO
    assert passes_around(1, lambda sheet, x: shape(length=x, sheet=sheet)) == FROM
    assert says_around("too_long", 4 * ONE, lambda sheet, x: shape(length=x, sheet=sheet)) == [False, False, True]
    assert passes_around(60 * deg, lambda sheet, x: roofs.duo_pitch(sheet, shape(), x)) == UP_TO
    assert passes_around(30 * deg, lambda sheet, x: roofs.mono_pitch(sheet, shape(), x)) == UP_TO
    assert passes_around(2, lambda sheet, x: roofs.mono_pitch(sheet, shape(x), 10 * deg)) == BELOW
    assert says_around("low_pitch", 5 * deg, lambda sheet, x: roofs.mono_pitch(sheet, shape(), x)) == BELOW


@pytest.mark.parametrize(("year", "clause"), [("1988", "NBR 6123:1988 6.1"), ("2023", "NBR 6123:2023 6.1.1")])
def test_each_edition_is_cited_by_its_own_number(year, clause):
    assert shape(sheet=blank(year)).x1.sheet.clause == clause


def test_midway_between_two_pitches_each_zone_takes_the_mean():
    for (height, low, *below), (band, high, *above) in pairwise(cells(DUO_PITCH)):
        if height == band:
            found = read(roofs.duo_pitch(blank(), shape(height), (low + high) / 2 * deg), "EF@90 GH@90 EG@0 FH@0", "")
            assert found == close_to([(one + other) / 2 for one, other in zip(below[:4], above[:4], strict=True)])


def test_the_coefficient_of_a_zone_keeps_three_decimals():
    assert zone_coefficient(1, {0: 0, 3: -0.1}) == -0.033
