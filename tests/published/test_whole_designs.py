"""Whole designs for which no published example was found, worked from the standards' formulas apart from memcalc."""

from math import cos, hypot, pi, radians, sin, sqrt

import numpy as np
import pytest
from scipy.optimize import brentq
from support import CURRENT_EDITIONS, failed, result, run_item

TIMBER = {"standards": CURRENT_EDITIONS, "duration": "long", "moisture_class": 2}


def near(value, within=1e-3):
    return pytest.approx(value, rel=within)


def ratios(item, name):
    return [check.ratio for check in item.checks if check.name.startswith(name)]


def strip_resistance(width, bars, force):
    """In kN·m: a strip 20 cm thick of C30, with `bars` of 16 mm on each face, whose concrete crushes."""
    depths, steel = np.arange(0.01, 20, 0.02), np.array([4.5, 15.5])

    def forces(x):
        strains = np.clip(3.5 * (1 - depths / x), 0, 2)
        concrete = 0.85 * 3 / 1.4 * (1 - (1 - strains / 2) ** 2) * 0.02 * width
        layers = np.clip(21 * 3.5 * (1 - steel / x), -50 / 1.15, 50 / 1.15) * bars * pi * 0.64
        return concrete.sum() + layers.sum(), (concrete @ (10 - depths) + layers @ (10 - steel)) / 100

    return forces(brentq(lambda x: forces(x)[0] - force, 1, 20))[1]


@pytest.mark.parametrize(
    ("shape", "forces", "blade", "centre", "width", "le"),
    [
        ("L", (7000, 2500, 900), "web", (270, 10), 60, 4 / (1 + (4 / 3 / 3) ** 2)),
        ("U", (12_000, 4000, 2000), "flange", (290, 175), 50, 4 / (1 + (4 / 2 / 3) ** 2)),
    ],
)
def test_the_most_compressed_strip_of_a_folded_wall(shape, forces, blade, centre, width, le):
    Nd, Mx, My = forces
    item = run_item(
        "concrete.wall", standards=CURRENT_EDITIONS, concrete="C30", exposure="II", shape=shape, length="300 cm",
        flange="200 cm", thickness="20 cm", height="4 m", bar="16 mm", d_prime="4.5 cm", spacings=["20 cm"] * 2,
        senses="given", method="curvature", Nd=f"{Nd} kN", Md_in=f"{Mx} kN*m", Md_out=f"{My} kN*m",
    )  # fmt: skip
    x, y = np.meshgrid(np.arange(0.5, 300), np.arange(0.5, 200))
    inside = (y < 20) | (x < 20) | ((x > 280) & (shape == "U"))
    cells = np.array([x[inside], y[inside]])
    area, gradient = inside.sum(), np.linalg.solve(np.cov(cells, bias=True), [100 * Mx, 100 * My])
    force = (Nd + gradient @ (centre - cells.mean(axis=1))) / area * 20 * width
    curvature = 0.005 / 0.2 / (force / (20 * width * 3 / 1.4) + 0.5)
    moment = force * (0.6 * (0.015 + 0.03 * 0.2) + le**2 / 10 * curvature)
    assert result(item, f"ratio_{blade}") == near(moment / strip_resistance(width, 3, force))


def glulam_arch(**keys):
    sizes = {
        "b": "14 cm",
        "h": "60 cm",
        "length": "9 m",
        "KLy": "3 m",
        "glulam": {"lamella": "30 mm", "radius": "10 m"},
    }
    return run_item("timber.member", **TIMBER, timber="glulam graded C30", **sizes | keys)


KMOD_GLULAM = 0.7 * 0.9 * 0.95 * (1 - 2000 * 0.003**2)


def test_a_curved_glulam_member():
    loads = {"g": "2.5 kN/m", "q": "2.4 kN/m"}
    item = glulam_arch(Lb="4.5 m", Nc="60 kN", Mx="70 kN*m", My="2 kN*m", Vy="32 kN", deflection=loads)
    fc, fm, ft, fv = (KMOD_GLULAM * strength for strength in (23 / 1.4, 30 / 1.4, 18 / 1.4, 4 / 1.8))
    relative = 900 * sqrt(12) / 60 / pi * sqrt(23 / 8000)
    k = 0.5 * (1 + 0.1 * (relative - 0.3) + relative**2)
    buckling = 60 / 84 * (k + sqrt(k**2 - relative**2)) / fc
    assert result(item, "ratio_stability") == near(buckling + (70 / 8.4 + 0.7 * 2 / 1.96) / fm)
    assert result(item, "ratio_shear") == near(1.5 * 32 / 84 / fv)
    assert ratios(item, "radial") == [near(1.5 * 70 / (84 * 10) / (0.06 * ft))]
    assert result(item, "deflection", "mm") == near(1.8 * (2.5 + 0.3 * 2.4) * 5 / 384 * 9000**4 / (12_000 * 252e7))


def test_compression_adds_to_the_stress_that_tips_a_beam():
    beta = 4 / pi * 4 / 1.4 * (60 / 14) ** 1.5 / sqrt(60 / 14 - 0.63)
    limit = KMOD_GLULAM * 12_000 / (900 / 14 * beta)
    assert glulam_arch(Mx="52 kN*m", Nt="60 kN").ok
    item = glulam_arch(Mx="52 kN*m", Nc="60 kN")
    assert result(item, "ratio_lateral") == near((52 / 8.4 + 60 / 84) / limit) and failed(item) == ["lateral_stability"]


def test_a_timber_purlin_in_each_combination():
    loads = {"g": "0.55 kN/m^2", "q": "0.25 kN/m^2", "pressure": "0.2 kN/m^2", "suction": "1.1 kN/m^2"}
    purlin = {"slope": "20 deg", "spacing": "150 cm", **loads}
    item = run_item("timber.member", **TIMBER, timber="native D40", b="6 cm", h="16 cm", length="3.5 m", purlin=purlin)
    normal, along = cos(radians(20)), sin(radians(20))
    g, q = 0.55 * 1.5 + 0.072, 0.25 * 1.5 * normal

    def bending(weight, wind=0.0, point=0.0, kmod1=0.7):
        moment = weight * 3.5**2 / 8 + point * 3.5 / 4
        stress = abs(moment * normal + wind * 3.5**2 / 8) / 0.256 + 0.7 * moment * along / 0.096
        return stress / (kmod1 * 0.9 * 40 / 1.4)

    expected = [bending(1.4 * g, kmod1=0.6), bending(1.4 * g, point=1.4), bending(g, -1.4 * 1.65)]
    expected += [bending(1.4 * (g + q), 1.4 * 0.6 * 0.3), bending(1.4 * (g + 0.8 * q), 1.4 * 0.3)]
    assert sorted(ratios(item, "oblique_bending_x")) == near(sorted(expected))
    sag = 5 / 384 * 3500**4 / 14_500 * hypot(normal / 2048e4, along / 288e4)
    assert result(item, "deflection", "mm") == near(1.8 * (g + 0.6 * q) * sag)


def test_a_steel_purlin_with_two_sag_rods():
    loads = {"g": "0.12 kN/m^2", "q": "0.25 kN/m^2", "suction": "0.8 kN/m^2"}
    purlin = {"slope": "10 deg", "spacing": "150 cm", "sheeting": "screwed", "sag_rods": 2, "rows": 6, **loads}
    item = run_item("cold_formed.member", grade="ZAR345", profile="Ue 200 x 75 x 20 x 2", length="6 m", purlin=purlin)
    normal, along = cos(radians(10)), sin(radians(10))
    g, q = 0.18 + 7.537e-4 * 78.5, 0.375 * normal
    uplift = (1.4 * 1.2 - g * normal) * 4.5
    # By effective widths, Wef = 40.75 cm³; with Cb = 1.0135 over 2 m, χFLT = 0.918 and Wc,ef = 41.41 cm³.
    assert result(item, "Wef", "cm^3") == near(40.75) and result(item, "MxRd_suction", "kN*m") == near(11.922)
    assert result(item, "Mx", "kN*m") == near(1.4 * (g + q) * normal * 4.5)
    assert result(item, "Mx_suction", "kN*m") == near(uplift)
    assert result(item, "rod_force", "kN") == near(6 * 1.1 * 1.4 * (g + q) * along * 2)
    assert result(item, "deflection_wind", "mm") == near(5 / 384 * 1.2 * 6000**4 / (200e3 * 467.42e4))


def one_hinge(f1, f2, t1, d, fu):
    """In kN: the design force of Johansen's mode with one hinge, which governs both joints here."""
    ratio, yielding = f2 / f1, 0.3 * fu * d**2.6
    root = sqrt(2 * ratio * (1 + ratio) + 4 * ratio * (2 + ratio) * yielding / (f1 * d * t1**2))
    return 0.63 / 1.4 * 1.05 * f1 * t1 * d / (2 + ratio) * (root - ratio) / 1e3


def test_a_diagonal_bolted_to_a_chord():
    item = run_item(
        "timber.joint", **TIMBER, timber="native D40", side="30 mm", middle="60 mm", depth="160 mm",
        other_depth="200 mm", angle="40 deg", bolt="12.5 mm", count=4, lines=2, F="18 kN",
    )  # fmt: skip
    along, angle = 0.082 * 0.875 * 750 / 1.2, radians(40)
    inclined = along / ((0.9 + 0.015 * 12.5) * sin(angle) ** 2 + cos(angle) ** 2)
    assert result(item, "Rd", "kN") == near(4 * 2 * one_hinge(along, inclined, 30, 12.5, 400))


def test_a_nailed_splice_with_ten_in_a_line():
    item = run_item(
        "timber.joint", **TIMBER, timber="graded C24", planes=1, side="25 mm", middle="60 mm", depth="120 mm",
        nail="4.4 mm", nail_length="80 mm", count=20, lines=2, F="9 kN",
    )  # fmt: skip
    embedment = 0.082 * 0.956 * 350
    assert result(item, "Rd", "kN") == near(2 * (8 + 2 * 2 / 3) * one_hinge(embedment, embedment, 25, 4.4, 600))
