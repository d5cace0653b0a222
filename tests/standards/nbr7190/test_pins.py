"""Expected values are worked out here in N and mm. Johansen's modes are set against their own equilibrium."""

from dataclasses import replace
from math import sqrt

import pytest
from clauses import FROM, NBR7190_YEARS, UP_TO, blank, close_to, in_each, passes_around, said, says_around, steps
from timbers import timber

from memcalc.formula import term
from memcalc.formula.units import MPa, N, deg, mm
from memcalc.standards.nbr7190 import pins
from memcalc.standards.nbr7190.classes import DENSITY
from memcalc.standards.nbr7190.pins import Pin, Ply

FE, MY = 0.082 * 0.9 * 500, 120 * 10**2.6


def pin(d=10, nail=False, fy=None):
    return Pin(d * mm, fy or (600 if nail else 352) * MPa, 400 * MPa, nail)


def strength(sheet, t1, t2, planes=2, angle=None, softwood=False, duration="long", d=10):
    wood = timber(duration)
    wood = replace(wood, wood=replace(wood.wood, density=600 * DENSITY))
    return pins.plane_strength(sheet, wood, pin(d), Ply(t1 * mm), Ply(t2 * mm, angle), planes, softwood=softwood).to(N)


@pytest.mark.parametrize(
    ("t1", "t2", "planes", "expected"),
    [
        (5, 100, 2, FE * 50), (100, 10, 2, FE * 50), (200, 5, 1, FE * 50), (20, 20, 1, FE * 200 * (sqrt(2) - 1)),
        (100, 100, 2, 1.15 * sqrt(2 * MY * FE * 10)),
    ],
)  # fmt: skip
def test_the_weakest_mode_governs(t1, t2, planes, expected):
    assert strength(blank("2022"), t1, t2, planes) == pytest.approx(0.7 * expected / 1.4)


def test_one_hinge_is_in_equilibrium_with_timbers_of_unlike_strength():
    """The hinge lies F/(fe·d) inside one piece, and in the other the pin turns."""
    strength(sheet := blank("2022"), 30, 45, 1, 90 * deg, softwood=True)
    weak = FE / 1.5
    for name, t, turning, hinged in (("F_v_IIa", 30, FE, weak), ("F_v_IIb", 45, weak, FE)):
        F = steps(sheet, name).to(N) / 1.05
        inner, crushed = F / (hinged * 10), F / (turning * 10)
        moment = F * inner / 2 + F * crushed / 2 - turning * 10 * ((t - crushed) / 2) ** 2
        assert moment == pytest.approx(MY)
    assert steps(sheet, "F_v_III").to(N) / 1.15 == pytest.approx(sqrt(4 * MY * 10 / (1 / FE + 1 / weak)))
    F = steps(sheet, "F_v_Ic").to(N)
    sides = [(fe * 10, t, F / (fe * 10)) for fe, t in ((FE, 30), (weak, 45))]
    assert sum(F * c / 2 - q * ((t - c) / 2) ** 2 for q, t, c in sides) == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize(("softwood", "d", "k90"), [(True, 10, 1.5), (False, 10, 1.05), (False, 4, 1)])
def test_embedment_at_an_angle(softwood, d, k90):
    strength(sheet := blank("2022"), 30, 30, 2, 30 * deg, softwood, d=d)
    assert steps(sheet, "f_e_k_2") == close_to(41 * (1 - d / 100) / (k90 / 4 + 0.75) * MPa)


def test_kmod1_is_held_to_one():
    lasting, brief = (strength(blank("2022"), 50, 50, duration=name) for name in ("short", "instantaneous"))
    assert brief == pytest.approx(lasting / 1.1)


@pytest.mark.parametrize(("t1", "t2", "planes", "expected"), [(30, 100, 2, 2400), (60, 60, 2, 2400), (60, 60, 1, 4000)])
def test_1997_embedment_or_bending(t1, t2, planes, expected):
    """fyd = 320 and fed = 20, so βlim = 5."""
    assert strength(blank("1997"), t1, t2, planes) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("d", "factor"),
    [
        (6.2, 2.5), (9.5, 1.95), (10, 1.68), (12.5, 1.68), (16, 1.52), (19, 1.41), (22, 1.33), (25, 1.27), (31, 1.19),
        (38, 1.14), (44, 1.1), (50, 1.07), (60, 1),
    ],
)  # fmt: skip
def test_1997_across_the_grain(d, factor):
    assert strength(blank("1997"), 20, 40, angle=90 * deg, d=d) == pytest.approx(0.4 * 20 * d * 5 * factor)


@in_each(NBR7190_YEARS)
@pytest.mark.parametrize(("count", "expected"), [(8, 8), (9, 26 / 3), (14, 12)])
def test_effective_count(year, count, expected):
    assert pins.effective_count(blank(year), term(count)) == close_to(expected)


@pytest.mark.parametrize(
    ("year", "d", "nail", "angle", "pulled", "expected"),
    [
        ("1997", 10, False, None, True, (4, 3, 7, 1.5)), ("1997", 4, True, 45, False, (6, 3, 4, 4)),
        ("2022", 10, False, None, True, (7, 4, 8, 3)), ("2022", 16, False, 90, True, (4, 4, 7, 4)),
        ("2022", 10, False, None, False, (7, 4, 4, 3)), ("2022", 10, False, 90, False, (4, 4, 7, 4)),
        ("2022", 10, False, 1e-6, False, (7, 4, 4, 3)), ("2022", 4, True, None, True, (7, 3, 12, 3)),
        ("2022", 4, True, 90, False, (4, 4, 7, 5)), ("2022", 5, True, 60, True, (5.5, 3.866025, 9.5, 6.464102)),
    ],
)  # fmt: skip
def test_spacings_in_diameters(year, d, nail, angle, pulled, expected):
    found = pins.least_spacings(blank(year), pin(d, nail), angle and angle * deg, is_pulled=pulled)
    assert list(vars(found).values()) == close_to([times * d * mm for times in expected])


@pytest.mark.parametrize(
    ("year", "nail", "thinnest", "limit", "expected"),
    [
        ("1997", False, 100, 10, FROM), ("2022", False, 100, 9.5, FROM), ("2022", False, 100, 30, UP_TO),
        ("2022", True, 100, 3, FROM), ("2022", False, 30, 15, UP_TO), ("1997", True, 25, 5, UP_TO),
    ],
)  # fmt: skip
def test_limits_on_the_diameter(year, nail, thinnest, limit, expected):
    def rule(sheet, d):
        pins.require_pins(sheet, pin(d.value, nail), term(2), thinnest * mm)

    assert passes_around(limit, rule, year) == expected


def test_limits_on_the_count_and_the_steel():
    assert passes_around(2, lambda s, n: pins.require_pins(s, pin(), n, 50 * mm), "2022") == FROM
    assert passes_around(240 * MPa, lambda s, fy: pins.require_pins(s, pin(fy=fy), term(2), 50 * mm), "1997") == FROM
    assert (
        passes_around(600 * MPa, lambda s, f: pins.require_pins(s, pin(4, True, f), term(2), 50 * mm), "1997") == FROM
    )


@pytest.mark.parametrize(("last", "thinnest", "expected"), [(80, 25, 48), (80, 60, 60), (30, 25, 30)])
def test_penetration(last, thinnest, expected):
    assert pins.least_penetration(blank("2022"), 4 * mm, last * mm, thinnest * mm) == close_to(expected * mm)


def test_splitting():
    sizes = 60 * mm, 200 * mm, 100 * mm
    assert pins.splitting(blank("1997"), timber(), *sizes) == close_to(8000 * N)
    assert pins.splitting(blank("2022"), timber(), *sizes) == close_to(0.5 * 840 * sqrt(200) * N)
    assert passes_around(100 * mm, lambda s, he: pins.splitting(s, timber(), *sizes[:2], he), "1997") == FROM


def test_a_line_is_long_from_the_ninth_pin():
    assert says_around("all_count", 8, pins.effective_count, "2022") == UP_TO


@pytest.mark.parametrize(
    ("d", "factor"),
    [
        (6.2, 1.95), (9.5, 1.68), (12.5, 1.52), (16, 1.41), (19, 1.33), (22, 1.27), (25, 1.19), (31, 1.14), (38, 1.1),
        (44, 1.07), (50, 1),
    ],
)  # fmt: skip
def test_1997_a_pin_just_past_a_row_takes_the_next(d, factor):
    strength(sheet := blank("1997"), 20, 40, angle=90 * deg, d=d + 0.01)
    assert steps(sheet, "alpha_e") == close_to(factor)


@pytest.mark.parametrize(("planes", "angle", "doubtful"), [(2, None, False), (1, None, False), (2, 30 * deg, True)])
def test_2022_only_shear_along_the_grain_is_confirmed(planes, angle, doubtful):
    strength(sheet := blank("2022"), 30, 60, planes, angle)
    assert ("unconfirmed" in said(sheet)) == doubtful


def test_spacings_of_a_bolt_at_60_degrees():
    found = pins.least_spacings(blank("2022"), pin(), 60 * deg, is_pulled=False)
    assert list(vars(found).values()) == close_to(
        [55 * mm, 40 * mm, (10 + 30 * sqrt(3)) * mm, (20 + 10 * sqrt(3)) * mm]
    )


def test_an_unstated_steel_is_class_4_6_in_a_bolt_and_gains_nothing_past_yield_in_a_nail():
    fu = 4 * 100
    assert {"bolt": (0.6 * fu, fu), "nail": (600, 600)} == pins.LEAST_STEEL
