"""Expected values are the tables of kmod and αn, and the design strengths worked out here."""

import pytest
from clauses import ABOVE, NBR7190_YEARS, around, blank, close_to, in_each, said, says_around
from timbers import timber, wood

from memcalc.formula import term
from memcalc.formula.units import MPa, cm, deg
from memcalc.standards.nbr7190 import actions, strengths
from memcalc.standards.nbr7190.strengths import Service


def kmod(year, duration="long", moisture_class=1, category=1, softwood=False):
    return strengths.modification_factor(blank(year), Service(duration, moisture_class, category), softwood)


@pytest.mark.parametrize(
    ("year", "by_moisture", "second_grade"), [("1997", [1, 1, 0.8, 0.8], 0.8), ("2022", [1, 0.9, 0.8, 0.7], 1)]
)
def test_modification_factors(year, by_moisture, second_grade):
    table = {"permanent": 0.6, "long": 0.7, "medium": 0.8, "short": 0.9, "instantaneous": 1.1}
    assert {duration: kmod(year, duration) for duration in table} == close_to(table)
    assert [kmod(year, moisture_class=n) for n in (1, 2, 3, 4)] == close_to([0.7 * factor for factor in by_moisture])
    assert [kmod(year, category=2), kmod(year, softwood=True)] == close_to([0.7 * second_grade] * 2)


@pytest.mark.parametrize("category", [1, 2])
def test_categories_are_named_in_1997_and_gone_in_2022(category):
    for year, sentence, told in [("1997", f"k_mod3_{category}", True), ("2022", "no_categories", category == 1)]:
        strengths.modification_factor(sheet := blank(year), Service("long", 1, category), False)
        assert (sentence in said(sheet)) == told


@pytest.mark.parametrize(
    ("year", "given", "ft", "fm"),
    [
        ("1997", {}, 20, 20),
        ("1997", {"ft0k": 36 * MPa}, 14, 14),
        ("1997", {"ft0k": 72 * MPa, "fmk": 90 * MPa}, 28, 20),
        ("2022", {}, 20, 20),
        ("2022", {"ft0k": 36 * MPa}, 18, 18),
        ("2022", {"ft0k": 72 * MPa}, 36, 20),
        ("2022", {"ft0k": 36 * MPa, "fmk": 60 * MPa}, 18, 30),
    ],
)
@pytest.mark.parametrize("needed", ["", "ft", "fm", "fv", "Eef"])
def test_design_values_and_which_the_page_shows(year, given, ft, fm, needed):
    found = strengths.design_values(sheet := blank(year), wood(**given), Service("long", 1, 1), [needed])
    assert [found.fc0, found.fc, found.ft, found.fm, found.fv, found.Eef] == close_to(
        [f * MPa for f in (20, 20, ft, fm, 3.5, 14000)]
    )
    shown = {"": set(), "ft": {"f_t0_d"}, "fm": {"f_m_d"}, "fv": {"f_v0_d"}, "Eef": {"E_0_ef"}}[needed]
    if (year, needed) == ("1997", "fm"):
        shown = {"f_t0_d", "f_m_d"} if given else {"f_t0_d"}
    assert said(sheet) & {"f_t0_d", "f_m_d", "f_v0_d", "E_0_ef"} == shown
    assert ("unused_values" in said(sheet)) == (year == "1997" and "fmk" in given)
    assert ("tension_as_compression" in said(sheet)) == (year == "1997" and not given and needed in ("ft", "fm"))


def test_characteristic_modulus():
    found = [strengths.characteristic_modulus(blank("2022"), wood(E05=E05)) for E05 in (None, 9000 * MPa)]
    assert found == close_to([14000 * MPa, 9000 * MPa])


@in_each(NBR7190_YEARS)
@pytest.mark.parametrize(
    ("alpha_n", "fc90k", "strength"), [(None, None, 5), (term(1.3), None, 6.5), (None, 6 * MPa, 3), (None, 12 * MPa, 5)]
)
def test_strength_across_the_grain(year, alpha_n, fc90k, strength):
    assert strengths.strength_across_grain(blank(year), timber(fc90k=fc90k), alpha_n) == close_to(strength * MPa)


def test_the_table_of_alpha_n():
    lengths, factors = [1, 2, 3, 4, 5, 7.5, 10], [2, 1.7, 1.55, 1.4, 1.3, 1.15, 1.1, 1]
    for row, length in enumerate(lengths):
        found = around(length * cm, lambda sheet, loaded: strengths.spreading_factor(sheet, loaded, 20 * cm))
        assert found == close_to([factors[row], factors[row], factors[row + 1]])
    assert around(7.5 * cm, lambda sheet, from_end: strengths.spreading_factor(sheet, 5 * cm, from_end)) == close_to(
        [1, 1.3, 1.3]
    )
    assert strengths.spreading_factor(blank(), 5 * cm, None) == close_to(1)


@pytest.mark.parametrize(
    ("needed", "shown"), [("", set()), ("ft", {"f_t90_d", "f_t_alpha_d"}), ("fm", {"f_t90_d", "f_m_alpha_d"})]
)
def test_sloping_grain(needed, shown):
    def sloping(sheet, angle):
        return strengths.with_sloping_grain(sheet, timber(), angle, [needed])

    found = sloping(sheet := blank(), 30 * deg)
    expected = [1 / (0.75 / along + 0.25 / across) * MPa for along, across in [(20, 5), (10, 0.6), (25, 0.6)]]
    assert [found.fc, found.ft, found.fm] == close_to(expected)
    assert said(sheet) & {"f_t90_d", "f_t_alpha_d", "f_m_alpha_d"} == shown
    assert says_around("f_c_alpha_d", 6 * deg, sloping) == ABOVE


def test_a_relieving_permanent_load():
    assert [actions.favourable_factor(blank(year)) for year in NBR7190_YEARS] == close_to([0.9, 1])
