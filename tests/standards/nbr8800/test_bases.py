"""Expected values are the rules of 6.6.5 and 6.7 and of Gerdau's manual, worked out here in kN and cm."""

from math import pi, sqrt

import pytest
from clauses import (
    ABOVE,
    FROM,
    NBR8800_YEARS,
    UP_TO,
    around,
    blank,
    close_to,
    failures,
    in_each,
    passes_around,
    refusal_of,
    said,
    says_around,
)
from steel_shapes import flanged, steel

from memcalc.formula import term
from memcalc.formula.units import MPa, cm, cm2, kN, mm
from memcalc.standards.nbr8800 import anchors, bases
from memcalc.standards.nbr8800.materials import Steel

PLATE = bases.Plate(60 * cm, 30 * cm, 25 * cm, term(4))
FYD = 32 / 1.1


def solved(sheet, N, M):
    """N is positive in compression, M is in kN·cm, and the concrete resists 2 kN/cm²."""
    Nc, Nt = (size * kN if size > 0 else None for size in (N, -N))
    return bases.contact(sheet, PLATE, 20 * MPa, Nc, Nt, M * (kN * cm) if M else None)


def figures(contact):
    sizes = ((contact.length, cm), (contact.stress, kN / cm2), (contact.Ft, kN))
    return [None if size is None else size.to(unit) for size, unit in sizes]


@pytest.mark.parametrize(
    ("year", "ratio", "expected"),
    [
        ("2008", 1, 28 / 1.96),
        ("2008", 2.25, 42 / 1.96),
        ("2008", 4, 28),
        ("2024", 1, 17),
        ("2024", 2.25, 25.5),
        ("2024", 9, 34),
    ],
)
def test_bearing_strength(year, ratio, expected):
    assert bases.bearing_strength(blank(year), 28 * MPa, term(ratio)) == close_to(expected * MPa)


@pytest.mark.parametrize(
    ("year", "N", "M", "expected"),
    [
        ("2024", 900, 0, [60, 0.5, None]),
        ("2024", 600, 6000, [40, 0.5, None]),
        ("2024", 600, 15000, [10, 2, None]),
        ("2024", 200, 25000, [10, 2, 200]),
        ("2024", 0, 30000, [10, 2, 300]),
        ("2024", -200, 35000, [10, 2, 400]),
        ("2024", -200, 0, [None, None, 50]),
        ("2024", -200, 5000, [None, None, 100]),
        ("2008", 900, 0, [60, 0.5, None]),
        ("2008", 900, 4500, [60, 0.75, None]),
        ("2008", 900, 13500, [45, 4 / 3, None]),
        ("2008", 100, 17750, [30, 1, 175]),
        ("2008", -100, 22750, [30, 1, 275]),
        ("2008", -200, 2500, [None, None, 75]),
    ],
)
def test_each_case_of_equilibrium(year, N, M, expected):
    sheet = blank(year)
    assert figures(solved(sheet, N, M)) == pytest.approx(expected)
    assert sheet.ok


@pytest.mark.parametrize(("year", "limit"), [("2024", 15000), ("2008", 12000)])
def test_the_rods_pull_only_past_the_limiting_eccentricity(year, limit):
    assert around(limit, lambda sheet, M: solved(sheet, 600, M.value).Ft is not None, year) == ABOVE


@in_each(NBR8800_YEARS)
def test_a_lifted_plate_touches_down_when_the_force_passes_the_rods(year):
    assert around(5000, lambda sheet, M: solved(sheet, -200, M.value).stress is not None, year) == ABOVE


@in_each(NBR8800_YEARS)
def test_the_concrete_is_checked(year):
    assert passes_around(3600, lambda sheet, N: solved(sheet, N.value, 0), year) == UP_TO


def test_a_plate_too_small_has_no_equilibrium():
    assert passes_around(60 * 55**2 / 2, lambda sheet, M: solved(sheet, 0, M.value), "2024") == UP_TO
    sheet = blank("2024")
    assert solved(sheet, 3400, 6000) is None
    assert failures(sheet) == ["bearing_past_rods"]


@in_each(NBR8800_YEARS)
def test_overhangs(year):
    assert bases.overhangs(blank(year), PLATE, flanged()) == close_to((12.9 * cm, 8.6 * cm))


@in_each(NBR8800_YEARS)
@pytest.mark.parametrize(("X", "factor"), [(0.19, 2 * sqrt(0.19) / 1.9), (0.75, 1), (1.5, 1)])
def test_inner_span(year, X, factor):
    N = X * 3600 * 52**2 / (4 * 36 * 16)
    assert bases.inner_span(blank(year), PLATE, flanged(), 20 * MPa, N * kN) == close_to(6 * factor * cm)


@pytest.mark.parametrize(
    ("year", "length", "n", "inner", "span"),
    [
        ("2024", 10, 5, 12, 12),
        ("2024", 20, 5, 6, 10),
        ("2024", 4, 5, 12, 8),
        ("2024", 4, 9, 12, 9),
        ("2008", 4, 5, 6, 10),
    ],
)
def test_thickness_for_pressure(year, length, n, inner, span):
    found = bases.thickness_for_pressure(s := blank(year), steel(s), 20 * MPa, length * cm, 10 * cm, n * cm, inner * cm)
    assert found == close_to(span * sqrt((4 if year == "2024" else 4.8) / FYD) * cm)


@pytest.mark.parametrize(("year", "modulus"), [("2024", 1 / 4), ("2008", 1.25 / 6)])
def test_thickness_for_rods(year, modulus):
    found = bases.thickness_for_rods(sheet := blank(year), steel(sheet), term(4), 50 * kN, 6 * cm, 30 * cm)
    assert modulus * 30 * found.to(cm) ** 2 * FYD == pytest.approx(2 * 50 * 6)


@pytest.mark.parametrize(("count", "pitch", "expected"), [(4, 10, 25.4), (2, 10, 15.4), (4, 20, 36)])
def test_width_along_web(count, pitch, expected):
    assert bases.width_along_web(blank("2024"), flanged(), term(count), pitch * cm) == close_to(expected * cm)


@pytest.mark.parametrize(
    ("db", "row"),
    [
        (16, (40, 80, 450, 40, 6.3, 50, 20)),
        (19.05, (40, 80, 450, 40, 6.3, 50, 20)),
        (20, (45, 90, 465, 50, 6.3, 65, 20)),
        (25.4, (50, 100, 465, 60, 8, 75, 25)),
        (32, (65, 130, 525, 60, 9.5, 75, 25)),
        (38, (80, 160, 610, 70, 9.5, 90, 25)),
        (44, (90, 180, 700, 80, 12.5, 100, 25)),
        (50.8, (100, 200, 850, 90, 16, 125, 30)),
    ],
)
def test_table_18(db, row):
    names = ["a_1_min", "a_2_min", "h_1", "e_n", "t_a", "b_a", "f_ck_min"]
    found = [anchors.tabulated(blank("2024"), db * mm, name) for name in names]
    assert found == close_to([*(size * mm for size in row[:-1]), row[-1] * MPa])


@pytest.mark.parametrize(
    ("db", "edge", "next_edge"), [(19, 40, 45), (22, 45, 50), (25, 50, 65), (32, 65, 80), (38, 80, 90), (44, 90, 100)]
)
def test_a_row_of_table_18_holds_up_to_its_size_in_inches(db, edge, next_edge):
    found = [anchors.tabulated(blank("2024"), db * share * mm, "a_1_min") for share in (1.0199, 1.0201)]
    assert found == close_to([edge * mm, next_edge * mm])


def test_a_rod_past_the_table_is_refused():
    assert refusal_of(anchors.tabulated, 51.01 * mm, "h_1", year="2024") == "rod_too_thick"


def test_rod_limits():
    def limits(sheet, count=4, fck=25 * MPa, grade="A36"):
        return anchors.rod_limits(sheet, Steel(sheet, grade), 25 * mm, term(count), fck)

    assert list(vars(limits(old := blank("2008"), 2)).values()) == close_to([44 * mm, 67.5 * mm, 300 * mm])
    assert old.ok
    assert "pull_out" in said(old)
    assert passes_around(25 * MPa, lambda sheet, fck: limits(sheet, fck=fck), "2024") == FROM
    limits(new := blank("2024"), 2, grade="A572-50")
    assert failures(new) == ["fewest_rods"]
    assert "stronger_rod" in said(new)


@pytest.mark.parametrize(("fy", "expected"), [(250, 30 * 5 / 1.35), (200, 20 * 5 / 1.1)])
def test_a_rod_breaks_or_yields(fy, expected):
    s = blank("2024")
    assert anchors.rod_tension(s, Steel(s, (fy * MPa, 400 * MPa)), 5 * cm2) == close_to(expected * kN)


@pytest.mark.parametrize(("N", "fck", "expected"), [(300, 21, 100), (3000, 21, 300), (3000, 35, 400)])
def test_friction(N, fck, expected):
    s = blank("2024")
    assert anchors.friction(s, steel(s), N * kN, 1000 * cm2, fck * MPa) == close_to(expected * kN)


def test_welded_washers_share_the_rod_between_shear_bending_and_tension():
    def shear(Ft, both_rows=True, strength=300):
        rod, pull = Steel(sheet := blank("2024"), "A36"), Ft and Ft * kN
        sizes = 25 * mm, pi * 1.25**2 * cm2, 21 * mm, strength * MPa, term(4)
        return anchors.welded_washers(sheet, rod, *sizes, pull, both_rows).to(kN) / 4

    alpha, Fv = 1.45 * 1.6 * 1.1 / 1.35, 16 * pi * 1.25**2 / 1.35
    for Ft in (None, 50):
        assert shear(Ft) ** 2 + (alpha * shear(Ft) + 0.533 * (Ft or 0)) ** 2 == pytest.approx(Fv**2)
    assert shear(50, both_rows=False) == pytest.approx((shear(50) + shear(None)) / 2)
    assert shear(200) == 0
    assert shear(None, strength=5) == shear(1, strength=5) == pytest.approx(5 * 2.5**2 * 0.5)


def test_shear_key():
    found = anchors.shear_key(s := blank("2024"), steel(s), 28 * MPa, 19 * mm, 20 * cm, 14 * cm, 100 * kN)
    assert found == close_to((3.4 * 10 * 20 * kN, sqrt(4 * 100 * 9 / (20 * FYD)) * cm))


def test_2008_the_pressure_is_a_trapezoid_while_the_force_stays_in_the_middle_third():
    assert says_around("trapezoid", 6000, lambda sheet, M: solved(sheet, 600, M.value), "2008") == UP_TO


def test_a_force_that_presses_past_the_rods_fails_by_its_own_check():
    """The concrete holds 3300 kN between the plate's edge and the far rods."""
    assert says_around("bearing_past_rods", 3300, lambda sheet, N: solved(sheet, N.value, 9000), "2024") == FROM


@pytest.mark.parametrize(("name", "doubtful"), [("a_1_min", False), ("f_ck_min", False), ("e_n", True), ("t_a", True)])
def test_the_grout_and_washers_of_table_18_are_unconfirmed(name, doubtful):
    anchors.tabulated(sheet := blank("2024"), 25 * mm, name)
    assert ("unconfirmed" in said(sheet)) == doubtful


def test_table_18_anchors_four_rods_or_more_of_a_steel_up_to_A36():
    def limits(sheet, count=4, fu=400 * MPa):
        anchors.rod_limits(sheet, Steel(sheet, (250 * MPa, fu)), 25 * mm, term(count), 25 * MPa)

    assert passes_around(4, limits, "2024") == FROM
    assert says_around("stronger_rod", 400 * MPa, lambda sheet, fu: limits(sheet, fu=fu), "2024") == ABOVE
