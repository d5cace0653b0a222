"""Expected values are the rules of 17.3.5 and 18.3, worked out here."""

import pytest
from clauses import FROM, UP_TO, around, blank, close_to, in_each, passes_around, steps

from memcalc.formula import term
from memcalc.formula.units import MPa, cm, cm2, deg, kN, m, mm
from memcalc.standards.nbr6118 import beam_detailing as rules


@pytest.mark.parametrize(
    ("bar", "aggregate", "across", "between_layers"), [(10, 9.5, 20, 20), (25, 19, 25, 25), (10, 50, 60, 25)]
)
def test_clear_gaps_and_the_bars_that_fit(bar, aggregate, across, between_layers):
    def count(sheet, bw):
        return rules.bars_per_layer(sheet, bw, 30 * mm, 5 * mm, bar * mm, aggregate * mm)

    assert around((70 + 4 * bar + 3 * across) * mm, count) == close_to([3, 4, 4])
    count(sheet := blank(), 30 * cm)
    assert steps(sheet, "a_h") == close_to(across * mm)
    assert rules.layer_gap(sheet, bar * mm, aggregate * mm) == close_to(between_layers * mm)


@pytest.mark.parametrize(
    ("limit", "rule", "passes"),
    [
        (4, lambda s, count: rules.bars_fit(s, count, term(4)), UP_TO),
        (5 * cm, lambda s, distance: rules.may_be_lumped(s, distance, 50 * cm), UP_TO),
        (2 * cm2, lambda s, placed: rules.has_least_steel(s, placed, 2 * cm2), FROM),
        (2 * (cm2 / m), lambda s, placed: rules.has_least_stirrups(s, placed, 2 * (cm2 / m)), FROM),
        (5 * mm, lambda s, stirrup: rules.stirrup_diameter(s, stirrup, 20 * cm, False), FROM),
        (20 * mm, lambda s, stirrup: rules.stirrup_diameter(s, stirrup, 20 * cm, False), UP_TO),
        (12 * mm, lambda s, stirrup: rules.stirrup_diameter(s, stirrup, 20 * cm, True), UP_TO),
        (11 * mm, lambda s, stirrup: rules.stirrup_diameter(s, stirrup, 11 * cm, True), UP_TO),
        (20 * cm, lambda s, spacing: rules.spacing_rule(s, "corner_bar", spacing, 20 * cm), UP_TO),
        (8 * mm, lambda s, bar: rules.holds_corner(s, bar, 8 * mm), FROM),
        (100 * kN, lambda s, force: rules.tie_steel(s, force, 400 * MPa, 2.5 * cm2), UP_TO),
        (15 * cm, lambda s, needed: rules.anchorage_fits(s, needed, 15 * cm), UP_TO),
    ],
)
def test_limits(limit, rule, passes):
    assert passes_around(limit, rule) == passes


def test_skin_steel():
    assert around(60 * cm, lambda sheet, h: rules.skin_steel(sheet, 20 * cm, h) is None) == UP_TO
    assert [rules.skin_steel(blank(), bw * cm, 80 * cm) for bw in (20, 60)] == close_to([1.6 * cm2, 4 * cm2])
    assert [rules.skin_spacing(blank(), d * cm) for d in (57, 90)] == close_to([19 * cm, 20 * cm])


@pytest.mark.parametrize(("Vd", "d", "spacing"), [(10, 50, 50), (20, 90, 80), (20.01, 50, 30), (20.01, 90, 35)])
def test_spacing_of_legs(Vd, d, spacing):
    assert rules.greatest_leg_spacing(blank(), Vd * kN, 100 * kN, d * cm) == close_to(spacing * cm)


@pytest.mark.parametrize(("spacing", "bar", "held"), [(10, 10, 10), (30, 10, 12), (30, 20, 20)])
def test_stirrups_hold_compression_bars(spacing, bar, held):
    assert rules.holding_spacing(blank(), spacing * cm, bar * mm) == close_to(held * cm)


@pytest.mark.parametrize(("theta", "resistance"), [(None, 140), (30 * deg, 50 + 90 * 3**0.5)])
def test_resistance_of_the_stirrups_placed(theta, resistance):
    def check(sheet, Vd):
        rules.shear_resistance(sheet, Vd, 50 * kN, 5 * (cm2 / m), 50 * cm, 400 * MPa, theta)

    assert passes_around(resistance * kN, check) == UP_TO


@pytest.mark.parametrize(
    ("Vd", "theta", "shift"),
    [(40, None, 40), (50, None, 40), (80, None, 40), (250, None, 25), (250, 30 * deg, 20 * 3**0.5)],
)
def test_shift_of_the_moment_diagram(Vd, theta, shift):
    assert rules.shift(blank(), 50 * kN, Vd * kN, 40 * cm, theta) == close_to(shift * cm)


@in_each(["2014", "2023", "2026"])
def test_tie_force(year):
    assert rules.tie_force(blank(year), 30 * cm, 40 * cm, 120 * kN, None) == close_to(90 * kN)
    with_moment = 120 if year == "2026" else 90
    assert rules.tie_force(blank(year), 30 * cm, 40 * cm, 120 * kN, 1080 * (kN * cm)) == close_to(with_moment * kN)


@pytest.mark.parametrize(("needed", "bar", "length"), [(15, 10, 15), (5, 10, 8), (5, 6.3, 6)])
def test_anchorage_at_an_end(needed, bar, length):
    assert rules.end_anchorage(blank(), needed * cm, 5 * bar * mm, bar * mm) == close_to(length * cm)


def test_other_lengths():
    sheet = blank()
    assert rules.inner_anchorage(sheet, 12.5 * mm) == close_to(12.5 * cm)
    assert rules.steel_for_room(sheet, 2 * cm2, 50 * cm, 14 * cm, term(0.7)) == close_to(5 * cm2)
    assert rules.cut_off(sheet.scratch(), "l", 100 * cm, 30 * cm, 45 * cm) == close_to(175 * cm)
