"""Expected values are sections 11, 13 and 15 worked out here, and Catelan and Bulhosa (UFES, 2023), 7.2.1."""

from math import exp

import pytest
from clauses import (
    ABOVE,
    BELOW,
    FROM,
    NBR6118_YEARS,
    UP_TO,
    around,
    blank,
    close_to,
    failures,
    in_each,
    passes_around,
    said,
    steps,
)

from memcalc.formula import term
from memcalc.formula.units import MPa, cm, cm2, cm4, kN, kNm, m
from memcalc.standards.nbr6118 import columns
from memcalc.standards.nbr6118.materials import Concrete


def test_least_sizes_and_table_13_1():
    assert passes_around(14 * cm, lambda sheet, side: columns.size_factor(sheet, side, 600 * cm2)) == FROM
    assert passes_around(360 * cm2, lambda sheet, Ac: columns.size_factor(sheet, 19 * cm, Ac)) == FROM
    table = {14: 1.25, 15: 1.2, 16: 1.15, 17: 1.1, 18: 1.05, 19: None, 25: None}
    assert {side: columns.size_factor(blank(), side * cm, 600 * cm2) for side in table} == close_to(table)


def test_lengths_and_slenderness():
    sheet = blank()
    lengths = [columns.equivalent_length(sheet, 3 * m, clear, 20 * cm) for clear in (None, 250 * cm, 290 * cm)]
    assert [*lengths, columns.cantilever_length(sheet, 3 * m)] == close_to([3 * m, 2.7 * m, 3 * m, 6 * m])
    assert [columns.slenderness(sheet, 3 * m, 20 * cm, circular) for circular in (False, True)] == close_to(
        [51.96152, 60]
    )


@pytest.mark.parametrize(
    ("limit", "rule", "answers"),
    [
        (200, columns.admits_slenderness, UP_TO),
        (90, columns.needs_general_method, ABOVE),
        (140, lambda s, slender: columns.slenderness_factor(s, slender) is None, UP_TO),
        (35, columns.least_has_second_order, ABOVE),
        (50, lambda s, slender: columns.has_second_order(s, slender, term(50)), ABOVE),
        (20 * kNm, lambda s, MA: columns.is_below_least(s, MA, 20 * kNm), BELOW),
    ],
)
def test_limits(limit, rule, answers):
    assert around(limit, rule) == answers


def test_the_factor_of_a_very_slender_column():
    assert columns.slenderness_factor(blank(), term(175)) == close_to(1.25)


@pytest.mark.parametrize(
    ("one", "other", "MA", "MB"),
    [
        (None, None, 0, 0),
        (0, 0, 0, 0),
        (None, -30, 30, 0),
        (30, 10, 30, 10),
        (10, -30, 30, -10),
        (-30, -10, 30, 10),
        (-0.5, 0.2, 0.5, -0.2),
    ],
)
def test_end_moments(one, other, MA, MB):
    given = [M if M is None else M * kNm for M in (one, other)]
    assert columns.end_moments(blank(), *given) == close_to((MA * kNm, MB * kNm))


@in_each(NBR6118_YEARS)
@pytest.mark.parametrize(
    ("MB", "pinned", "cantilever"), [(40, 1, 1), (20, 0.8, 0.95), (-10, 0.5, 0.875), (-40, 0.4, 0.85)]
)
def test_alpha_b(year, MB, pinned, cantilever):
    sheet = blank(year)
    assert columns.pinned_factor(sheet, 40 * kNm, MB * kNm) == close_to(pinned)
    assert columns.cantilever_factor(sheet, 40 * kNm, MB * kNm) == close_to(cantilever if year == "2014" else 1)
    assert columns.uniform_factor(sheet, "alpha_b") == close_to(1)


@pytest.mark.parametrize(("MA", "alpha_b", "limit"), [(40, 1, 35), (40, 0.5, 55), (240, 0.4, 90)])
def test_limit_slenderness(MA, alpha_b, limit):
    assert columns.limit_slenderness(blank(), MA * kNm, 1000 * kN, 20 * cm, term(alpha_b)) == close_to(limit)


def test_a_published_standard_column():
    sheet, Nd, h, le = blank(), 1400 * kN, 20 * cm, 280 * cm
    least, nu = columns.least_moment(sheet, Nd, h), columns.relative_force(sheet, Nd, 1000 * cm2, 30 / 1.4 * MPa)
    by_curvature = columns.by_curvature(sheet, "M_min", least, least, columns.curvature_moment(sheet, Nd, nu, h, le))
    by_stiffness = columns.by_stiffness(sheet, "M_min", least, least, Nd, h, le)
    assert [least, nu, by_curvature, by_stiffness] == close_to([29.4 * kNm, 0.6533, 53.19 * kNm, 44.61 * kNm], rel=1e-4)


def test_the_curvature_is_capped_under_a_light_force():
    assert columns.curvature_moment(blank(), 400 * kN, term(0.3), 20 * cm, 3 * m) == close_to(9 * kNm)


def test_the_direct_form_solves_the_equation_in_kappa():
    total = columns.by_stiffness(blank(), "M_d", 30 * kNm, 35 * kNm, 1000 * kN, 20 * cm, 4 * m).to(kNm)
    assert total == pytest.approx(30 / (1 - 12 * 20**2 / (120 * 32 * (1 + 5 * total / 200))))


def test_no_total_is_below_the_end_moment():
    sheet = blank()
    assert [columns.by_curvature(sheet, "M_d", 20 * kNm, 50 * kNm, M2 * kNm) for M2 in (10, 40)] == close_to(
        [50 * kNm, 60 * kNm]
    )
    assert columns.by_stiffness(sheet, "M_d", 20 * kNm, 50 * kNm, 500 * kN, 20 * cm, 3 * m) == close_to(50 * kNm)


@pytest.mark.parametrize(
    ("le", "cantilever", "lean"), [(3, False, 200), (6.25, False, 250), (16, False, 300), (16, True, 200)]
)
def test_accidental_eccentricity(le, cantilever, lean):
    assert columns.accidental_eccentricity(blank(), le * m, cantilever) == close_to(le / 2 / lean * m)


def creep(sheet, Nsg):
    """Eci is 28 GPa, so Ne is 2800 kN."""
    return columns.creep_eccentricity(sheet, Concrete(sheet, "C25"), 25000 * cm4, 5 * m, Nsg, 16 * kNm, 1 * cm, term(2))


def test_creep_eccentricity():
    assert creep(blank(), 800 * kN) == close_to(3 * (exp(0.8) - 1) * cm)
    assert creep(blank(), 2330 * kN) is not None
    for Nsg, failure in [(2340, "e_cc"), (2800, "creep_buckling"), (3000, "creep_buckling")]:
        assert creep(sheet := blank(), Nsg * kN) is None
        assert failures(sheet) == [failure]


@pytest.mark.parametrize(("year", "fck", "eta_c"), [("2014", 50, 1), ("2023", 40, 1), ("2026", 50, 0.8 ** (1 / 3))])
def test_peak_stresses(year, fck, eta_c):
    sheet, strength = blank(year), eta_c * fck / 1.4
    concrete = Concrete(sheet, f"C{fck}")
    assert columns.peak_stress(sheet, concrete) == close_to(0.85 * strength * MPa)
    assert columns.deformation_law(sheet, concrete) == close_to((1.1 * strength * MPa, 1.1))
    assert ("brittle_deformation" in said(sheet)) == (eta_c < 1)


@pytest.mark.parametrize(("circular", "alpha"), [(False, 1.2), (True, 1)])
def test_interaction(circular, alpha):
    def check(sheet, Mx):
        columns.interaction(sheet, (Mx, 15 * kNm), (100 * kNm, 50 * kNm), columns.interaction_exponent(sheet, circular))

    assert passes_around(100 * (1 - 0.3**alpha) ** (1 / alpha) * kNm, check) == UP_TO


@pytest.mark.parametrize(
    ("name", "source", "coefficient"), [("M_min", "from_least", "B_min"), ("M_d", "from_first_order", "B")]
)
def test_a_total_says_which_moment_it_grew_from(name, source, coefficient):
    total = columns.by_stiffness(sheet := blank(), name, 30 * kNm, 35 * kNm, 1000 * kN, 20 * cm, 4 * m)
    assert total.about.details["source"].key == source
    assert steps(sheet, coefficient) == close_to(-40 * (kN * m**2))


def test_a_wall_is_longer_than_five_times_its_thickness():
    assert around(100 * cm, lambda _, length: columns.is_wall(length, 20 * cm)) == ABOVE


def test_lasting_forces_lose_their_factors():
    assert columns.lasting_forces(blank(), term(0.8), 700 * kN, 35 * kNm, term(1.4)) == close_to((400 * kN, 20 * kNm))
