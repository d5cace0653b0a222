"""Expected values are tables A.3, 12 and 14 (14 and 16 in 2024) and the rules of 6.3, worked out here."""

from math import pi

import pytest
from clauses import FROM, NBR8800_YEARS, UP_TO, around, blank, close_to, passes_around, refusal_of, said
from steel_shapes import steel

from memcalc.formula import term
from memcalc.formula.units import MPa, cm, cm2, kN, mm
from memcalc.standards.nbr8800 import bolts


@pytest.mark.parametrize(
    ("grade", "db", "in_2008", "in_2024"),
    [
        ("A307", 30, 415, 415), ("A490", 20, 1035, 1040), ("4.6", 30, 400, 400), ("8.8", 20, 800, 800),
        ("10.9", 20, 1000, 1000), ("A325", 16, 825, 830), ("A325", 24, 825, 830), ("A325", 25, 725, 830),
        ("A325", 25.4, 825, 830), ("A325", 27, 725, 830),
    ],
)  # fmt: skip
def test_strengths(grade, db, in_2008, in_2024):
    assert [bolts.strength(blank(year), grade, db * mm) for year in NBR8800_YEARS] == close_to(
        [in_2008 * MPa, in_2024 * MPa]
    )


def test_standard_holes():
    later = {16: 18, 20: 22, 22: 24, 24: 27, 27: 30, 30: 33, 12.7: 14.3, 19.05: 20.65, 22.23: 23.83, 25.4: 28.6}
    for db, hole in later.items():
        assert [bolts.standard_hole(blank(year), db * mm) for year in NBR8800_YEARS] == close_to(
            [(db + 1.5) * mm, hole * mm]
        )


@pytest.mark.parametrize(
    ("year", "on_shank", "factor"),
    [("2008", False, 0.4), ("2008", True, 0.5), ("2024", False, 0.45), ("2024", True, 0.56)],
)
def test_tension_and_shear(year, on_shank, factor):
    sheet = blank(year)
    Ab = bolts.gross_area(sheet, 30 * mm)
    assert bolts.tension(sheet, steel(sheet), Ab, 810 * MPa) == close_to(0.75 * 135 * pi * kN)
    assert bolts.shear(sheet, steel(sheet), Ab, 810 * MPa, term(2), on_shank) == close_to(2 * factor * 135 * pi * kN)
    assert ("shank_shear" if on_shank else "thread_shear") in said(sheet)
    assert passes_around(0.6, lambda sheet, shear: bolts.interaction(sheet, term(0.8), shear), year) == UP_TO


@pytest.mark.parametrize(("clear", "force"), [(3, 96), (5, 128)])
def test_bearing(clear, force):
    sheet = blank()
    assert bolts.bearing(sheet, steel(sheet), 20 * mm, 8 * mm, clear * cm) == close_to(force * kN)


def test_long_joints_are_not_covered():
    assert around(1270 * mm, lambda _, length: refusal_of(bolts.refuse_long_joint, length)) == [
        None,
        None,
        "long_joint",
    ]


def test_spacing_and_greatest_edge():
    sheet = blank()
    assert [bolts.least_spacing(sheet, 10 * mm, hole * mm) for hole in (11.5, 20)] == close_to([27 * mm, 30 * mm])
    assert [bolts.greatest_spacing(sheet, t * mm) for t in (10, 16)] == close_to([240 * mm, 300 * mm])
    assert [bolts.greatest_edge(sheet, t * mm) for t in (10, 16)] == close_to([120 * mm, 150 * mm])

    def hold(sheet, distance):
        sheet.topics = ("items.steel.bolts",)
        bolts.hold_within(
            "spacing",
            "pitch",
            distance,
            bolts.least_spacing(sheet, 10 * mm, 12 * mm),
            bolts.greatest_spacing(sheet, 10 * mm),
        )

    assert passes_around(27 * mm, hold) == FROM
    assert passes_around(240 * mm, hold) == UP_TO


@pytest.mark.parametrize(
    ("year", "sheared", "diameters", "edges", "beyond"),
    [
        (
            "2008",
            True,
            [12.7, 16, 19.05, 20, 22.23, 24, 25.4, 27, 30, 31.75, 36],
            [22, 29, 32, 35, 38, 42, 44, 50, 53, 57, 64],
            1.75,
        ),
        (
            "2008",
            False,
            [12.7, 16, 19.05, 20, 22.23, 24, 25.4, 27, 30, 31.75, 36],
            [19, 22, 26, 27, 29, 31, 32, 38, 39, 42, 46],
            1.25,
        ),
        ("2024", True, [12.7, 16, 19.05, 20, 22.23, 24, 25.4, 27, 30], [19, 22, 25, 26, 28, 30, 32, 34, 38], 1.25),
    ],
)
def test_least_edge_and_a_diameter_between_rows_takes_the_greater(year, sheared, diameters, edges, beyond):
    sheet = blank(year)
    assert [bolts.least_edge(sheet, db * mm, sheared).to(mm) for db in diameters] == pytest.approx(edges)
    following = [*edges[1:], beyond * (diameters[-1] + 0.1)]
    assert [bolts.least_edge(sheet, (db + 0.1) * mm, sheared).to(mm) for db in diameters] == pytest.approx(following)


@pytest.mark.parametrize(("net", "sheared"), [(6, 0.6 * 45 * 6), (9, 0.6 * 32 * 10)])
def test_block_shear(net, sheared):
    sheet = blank()
    assert bolts.block_shear(sheet, steel(sheet), 10 * cm2, net * cm2, 3 * cm2) == close_to((sheared + 135) / 1.35 * kN)


def test_a_size_in_inches_may_be_rounded_by_a_twentieth_of_a_millimetre():
    assert [bolts.strength(blank("2008"), "A325", db * mm).to(MPa) for db in (25.35, 25.47)] == [825, 725]
    assert [bolts.standard_hole(blank("2024"), db * mm) - db * mm for db in (15.9, 15.95)] == close_to(
        [1.6 * mm, 2 * mm]
    )
