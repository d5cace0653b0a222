"""Expected values are the rules of 10.2.3, worked out here in kN and cm."""

import pytest
from clauses import BELOW, UP_TO, around, blank, close_to, passes_around, refusal_of, says_around

from memcalc.formula import term
from memcalc.formula.units import MPa, cm, kN, mm
from memcalc.standards.nbr14762 import welds


def test_thicker_sheets_are_not_covered():
    assert around(4.75 * mm, lambda _, t: refusal_of(welds.thin_enough, t)) == [None, None, "too_thick"]


@pytest.mark.parametrize(
    ("L", "transverse", "force"),
    [
        (4, True, 32 / 1.55),
        (4, False, 0.8 * 32 / 1.65),
        (4.9, False, 0.755 * 39.2 / 1.65),
        (5, False, 15),
        (10, False, 30),
    ],
)
@pytest.mark.parametrize("count", [None, 3])
def test_base_metal(L, transverse, force, count):
    fillets = welds.Fillets(2 * mm, 3 * mm, L * cm, count and term(count))
    assert welds.base_metal(blank(), fillets, 400 * MPa, transverse) == close_to((count or 1) * force * kN)


def weld_metal(sheet, t, leg=4 * mm):
    return welds.weld_metal(sheet, welds.Fillets(t, leg, 5 * cm, term(2)), welds.electrode_strength(sheet, "E60"))


def test_the_weld_metal_counts_above_2_5_mm():
    assert around(2.5 * mm, weld_metal) == close_to([None, None, 2 * 0.75 * 0.28 * 5 * 41.5 / 1.65 * kN])
    assert says_around("small_leg", 2 * mm, lambda sheet, leg: weld_metal(sheet, 2 * mm, leg)) == BELOW


@pytest.mark.parametrize(("weld", "limit"), [(None, 20), (15 * kN, 15), (25 * kN, 20)])
def test_the_weaker_metal_governs(weld, limit):
    assert passes_around(limit * kN, lambda sheet, force: welds.check(sheet, force, 20 * kN, weld)) == UP_TO
