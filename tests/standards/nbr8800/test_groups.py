"""The closed forms against sums over every bolt, and over fillets cut into short pieces. In kN and cm."""

import numpy as np
import pytest
from clauses import blank, close_to
from scipy.optimize import brentq
from steel_shapes import steel

from memcalc.formula import term
from memcalc.formula.units import cm, cm2, kN
from memcalc.standards.nbr8800 import groups


def worst(points, V, H, M):
    """The greatest force on equal points, given as complex numbers, under either sign of the moment."""
    arms = points - points.mean()
    turning = 1j * M * arms / (abs(arms) ** 2).sum()
    return max(abs((H + 1j * V) / len(points) + sign * turning).max() for sign in (1, -1))


@pytest.mark.parametrize(("rows", "lines"), [(3, 2), (4, 1), (1, 3), (2, 2)])
@pytest.mark.parametrize("M", [0, 700])
def test_the_corner_bolt(rows, lines, M):
    points = np.array([10 * line + 6j * row for row in range(rows) for line in range(lines)])
    gaps = 6 * cm if rows > 1 else None, 10 * cm if lines > 1 else None
    forces = 40 * kN, 15 * kN, M * (kN * cm) if M else None
    found = groups.worst_bolt(blank("2024"), rows, lines, *gaps, term(rows * lines), *forces)
    assert found == close_to(worst(points, 40, 15, M) * kN)


@pytest.mark.parametrize(("rows", "width"), [(1, 20), (2, 20), (4, 20), (8, 3)])
def test_the_pulled_bolt_balances_the_moment_with_the_contact(rows, width):
    """Under a unit curvature. The narrow plate presses its first rows too."""
    depths, lines, Ab = 4 + 7.5 * np.arange(rows), 2, 2.85

    def pulls(axis):
        return Ab * np.maximum(depths - axis, 0)

    axis = brentq(lambda axis: lines * pulls(axis).sum() - width * axis**2 / 2, 0, depths[-1])
    couple = lines * pulls(axis) @ (depths - axis / 3)
    pitch = 7.5 * cm if rows > 1 else None
    found = groups.pulled_bolt(blank("2024"), rows, term(lines), pitch, 4 * cm, width * cm, Ab * cm2, 900 * (kN * cm))
    assert found == close_to(900 / couple * pulls(axis)[-1] * kN)


SIDES = {"back": (0, 30j), "front": (20, 20 + 30j), "foot": (0, 20), "head": (30j, 20 + 30j)}


@pytest.mark.parametrize(
    ("shape", "sides"), [(None, "back"), ("parallel", "back front"), ("C", "back foot head"), ("box", " ".join(SIDES))]
)
def test_the_worst_corner_of_fillets(shape, sides):
    ends, step = [SIDES[side] for side in sides.split()], 0.01
    points = np.concatenate([a + (b - a) / abs(b - a) * np.arange(step / 2, abs(b - a), step) for a, b in ends])
    lines = groups.lines_of(sheet := blank("2024"), shape, 30 * cm, 20 * cm)
    found = groups.worst_flow(sheet, lines, 60 * kN, 10 * kN, 2000 * (kN * cm), None, None)
    assert found == close_to(worst(points, 60, 10, 2000) / step * (kN / cm), 1e-3)


def test_out_of_the_plane_the_uprights_take_the_shear():
    lines = groups.lines_of(sheet := blank("2024"), "box", 30 * cm, 20 * cm)
    found = groups.worst_flow(sheet, lines, 180 * kN, None, None, 100 * kN, 2700 * (kN * cm))
    assert found == close_to(5 * (kN / cm))


@pytest.mark.parametrize("hole", [0.5, 4])
def test_a_bracket_yields_or_breaks(hole):
    net = (20**3 / 12 - 3 * hole**3 / 12 - 2 * hole * 6**2) / 10
    found = groups.bracket_plate(sheet := blank("2024"), steel(sheet), 20 * cm, 1 * cm, 3, hole * cm, 6 * cm)
    shear, moment = 0.6 * min(640 / 1.1, 45 * (20 - 3 * hole) / 1.35), min(32 * 400 / 6.6, 45 * net / 1.35)
    assert found == close_to((shear * kN, moment * (kN * cm)))
