"""19.5: the contours against integration along them, and each limit of the punching steel."""

import math

import numpy as np
import pytest
from clauses import FROM, NBR6118_YEARS, UP_TO, blank, close_to, in_each, passes_around

from memcalc.formula.units import ONE, MPa, cm, cm2, kN, m, mm
from memcalc.standards.nbr6118 import punching, punching_contours, punching_steel, slabs
from memcalc.standards.nbr6118.materials import Steel


def along(position, c1, c2, r, arms):
    """Points of a contour and the length that each stands for. `arms` are what it keeps of the two sides."""
    share = (np.arange(2000) + 0.5) / 2000
    turn, (x, y) = share * math.pi / 2, (c1 / 2, c2 / 2)
    top = c1 if position == "interior" else arms[0]
    side = arms[1] if position == "corner" else c2
    flat, upright = (x - top * share, y + r + 0 * share, top), (x + r + 0 * share, y - side * share, side)
    bend = x + r * np.cos(turn), y + r * np.sin(turn), r * math.pi / 2
    parts = [flat, upright, bend]
    if position != "corner":
        parts += [(u, -v, length) for u, v, length in (flat, bend)]
    if position == "interior":
        parts += [(-u, v, length) for u, v, length in (upright, bend, parts[-1])]
    return np.hstack([np.array([u, v, length / 2000 + 0 * share]) for u, v, length in parts])


@pytest.mark.parametrize("position", punching_contours.POSITIONS)
@pytest.mark.parametrize("r", [0, 0.3, 0.8])
def test_contours_against_integration(position, r):
    sheet = blank()
    column = punching_contours.support(sheet, position, 70 * cm, 30 * cm, 15 * cm)
    found = punching_contours.contour(sheet, column, r * m if r else None)
    x, y, step = along(position, 0.7, 0.3, r, (0.225, 0.15))
    assert found.perimeter.value == pytest.approx(step.sum())
    for offset, at in zip(found.offsets, (x, y), strict=True):
        assert offset is None or offset.value == pytest.approx(at @ step / step.sum(), rel=1e-5)
    assert sum(map(bool, found.offsets)) == (punching_contours.POSITIONS.index(position) if r else 0)
    x, y, step = along(position, 0.7, 0.3, r, (0.7, 0.3))
    assert [W.value for W in found.moduli] == pytest.approx([abs(x) @ step, abs(y) @ step], rel=1e-5)


@pytest.mark.parametrize(("position", "second"), [("interior", 0.7), ("edge", 0.6), ("corner", 0.7)])
def test_share_of_the_second_moment(position, second):
    assert punching_contours.support(blank(), position, 30 * cm, 60 * cm, 15 * cm).shares == close_to((0.45, second))


@in_each(NBR6118_YEARS)
def test_size_factor_is_capped_from_2023(year):
    assert punching.size_factor(blank(year), 5 * cm) == close_to(3 if year == "2014" else 2)
    assert punching.size_factor(blank(year), 80 * cm) == close_to(1.5)


@pytest.mark.parametrize(
    ("h", "stirrups", "studs"), [(12, 250, 300), (18, 277.75, 300), (25, 342.5, 342.5), (40, 500 / 1.15, 500 / 1.15)]
)
def test_stress_of_the_legs(h, stirrups, studs):
    sheet = blank()
    found = [punching_steel.leg_stress(sheet, Steel(sheet, "CA-50", "w"), h * cm, kind) for kind in (False, True)]
    assert found == close_to([stirrups * MPa, studs * MPa])


def test_steel_in_a_ring():
    ring = 0.5 * MPa, 400 * cm, 15 * cm, 300 * MPa
    assert punching_steel.concrete_share(blank(), 0.65 * MPa) == close_to(0.5 * MPa)
    assert punching_steel.needed_area(blank(), 0.8 * MPa, *ring) == close_to(4 * cm2)
    assert punching_steel.needed_area(blank(), 0.4 * MPa, *ring) == close_to(0 * cm2)
    assert passes_around(0.8 * MPa, lambda s, x: punching_steel.with_steel(s, x, *ring, 4 * cm2)) == UP_TO
    assert punching_steel.bracing_area(blank(), 600 * kN, 20 * cm, 15 * cm, 300 * MPa) == close_to(5 * cm2)


def test_limits_of_the_arrangement():
    rule, d = punching_steel.arrangement, 20 * cm
    assert passes_around(15 * cm, lambda s, x: rule(s, d, x, 3 * ONE, d)) == UP_TO
    assert passes_around(3, lambda s, x: rule(s, d, 10 * cm, x, d)) == FROM
    assert passes_around(40 * cm, lambda s, x: rule(s, d, 10 * cm, 3 * ONE, x)) == UP_TO
    assert passes_around(10 * mm, lambda s, x: punching_steel.stirrup_size(s, x, 20 * cm)) == UP_TO
    assert passes_around(1 * MPa, lambda s, x: punching_steel.beyond_the_steel(s, x, 1 * MPa)) == UP_TO
    assert passes_around(16 * cm, slabs.flat_thickness) == FROM
    assert punching_steel.farthest_first_ring(d) == close_to(10 * cm)
    assert punching_steel.outer_distance(blank(), 10 * cm, 15 * cm, 4 * ONE, d) == close_to(95 * cm)
    assert punching_contours.opening_reach(blank(), d) == close_to(160 * cm)


@in_each(NBR6118_YEARS)
def test_against_collapse(year):
    rules = punching_steel
    assert rules.collapse_area(blank(year), 140 * kN, None, 300 * MPa) == close_to(7 * cm2)
    assert rules.collapse_area(blank(year), 140 * kN, 100 * kN, 300 * MPa) == close_to(6 * cm2)
    assert passes_around(6 * cm2, lambda s, x: rules.against_collapse(s, 6 * cm2, x, 2 * ONE), year) == FROM
    assert passes_around(2, lambda s, x: rules.against_collapse(s, 6 * cm2, 7 * cm2, x), year) == FROM
    assert rules.collapse_reach(blank(year), 20 * cm, None, 30 * cm) == close_to(70 * cm)
    assert rules.collapse_reach(blank(year), 20 * cm, 90 * cm, 30 * cm) == close_to(
        (120 if year == "2026" else 70) * cm
    )
