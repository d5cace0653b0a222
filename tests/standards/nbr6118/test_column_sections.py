"""Expected values are the rules of 17.2.2, worked out here in kN and cm."""

import pytest
from clauses import UP_TO, blank, close_to, passes_around, said

from memcalc.formula.units import MPa, cm2, kN, kNm, permil
from memcalc.standards.nbr6118 import column_sections as sections
from memcalc.standards.nbr6118.materials import Concrete, Steel


def axial(sheet, Nd, grade="CA-50"):
    return sections.axial_resistance(
        sheet, Concrete(sheet, "C35"), Steel(sheet, grade), 20 * MPa, Nd, 1000 * cm2, 23 * cm2
    )


@pytest.mark.parametrize(("grade", "limit"), [("CA-50", 2000 + 23 * 42), ("CA-25", 2500), ("CA-50", -1000)])
def test_centred_forces(grade, limit):
    assert passes_around(limit * kN, lambda sheet, Nd: axial(sheet, Nd, grade)) == UP_TO


@pytest.mark.parametrize(("Nd", "check"), [(-1e-4, "tension"), (0, "squash")])
def test_the_sense_of_the_force_chooses_the_check(Nd, check):
    axial(sheet := blank(), Nd * kN)
    assert check in said(sheet)


def test_bending():
    assert sections.ultimate_elongation(blank()) == close_to(10 * permil)
    assert passes_around(50 * kNm, lambda sheet, MSd: sections.bending(sheet, MSd, 50 * kNm)) == UP_TO
