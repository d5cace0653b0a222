"""Expected values come from arithmetic written out here, or from integrating the pressures over thin slices."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import failed, refusal, result, run_item

WALL = {
    "concrete": "C25", "exposure": "II", "height": "4 m", "stem": "30 cm", "base": "3.4 m", "base_h": "40 cm",
    "toe": "60 cm", "gamma": "18 kN/m^3", "phi": "30 deg", "base_friction": "30 deg", "allowable": "150 kPa",
}  # fmt: skip
GRAVITY = {"wall": "gravity", "height": "2 m", "stem": "1.7 m", "stem_top": "50 cm"} | dict.fromkeys(
    ["base", "base_h", "toe"]
)


def wall(**keys):
    return run_item("foundation.retaining_wall", **WALL | keys)


def near(value):
    return pytest.approx(value, rel=2e-3, abs=0.02)


def test_a_cantilever_by_hand():
    item = wall(d_stem="26 cm")
    assert item.ok
    assert not item.warnings
    assert result(item, "thrust", "kN/m") == near(48 + 80 / 3)
    assert result(item, "overturning") == near(426.35 / 117.33)
    assert result(item, "sliding") == near(223 * math.tan(math.pi / 6) / 74.67)
    assert result(item, "sigma_max", "kPa") == near(105.0)
    assert result(item, "Md_stem", "kN*m/m") == near(1.4 * (46.656 + 43.2))
    assert result(item, "As_stem_req", "cm^2/m") == near(11.91)
    assert result(item, "concrete_volume", "m^3") == near(0.3 * 3.6 + 3.4 * 0.4)
    assert any("estabilidade global" in text for text in item.not_checked)


def slices(start, end, count=4000):
    step = (end - start) / count
    return start + step * (np.arange(count) + 0.5), step


def by_slices(B, toe, slope, cohesion, water, q):
    """Of `WALL` with saturated soil of 20 kN/m³: the thrust, both factors, and the three design moments."""
    beta, phi, back = math.radians(slope), math.radians(30), toe + 0.3
    root = math.sqrt(math.cos(beta) ** 2 - math.cos(phi) ** 2)
    Ka = math.cos(beta) * (math.cos(beta) - root) / (math.cos(beta) + root)

    def thrust(foot, top):
        y, dy = slices(foot, top)
        u = 10 * np.maximum(water - y, 0)
        soil = np.maximum(Ka * (q + 18 * (top - y) + 0.2 * u - u) - 2 * cohesion * math.sqrt(Ka), 0)
        push = (soil * math.cos(beta) + u) * dy
        return push.sum(), (push * (y - foot)).sum(), soil.sum() * dy * math.sin(beta)

    Eh, Me, Ev = thrust(0, 4 + (B - back) * math.tan(beta))
    x, dx = slices(0, B, round(B * 2000))
    fill = 18 * (3.6 + (x - back) * math.tan(beta)) + 2 * max(water - 0.4, 0)
    weight, uplift = 10 + np.where(x > back, fill, np.where(x > toe, 90, 0)), 10 * water * x / B
    overturning = ((weight * x).sum() * dx + Ev * B) / (Me + (uplift * x).sum() * dx)
    sliding = ((weight - uplift).sum() * dx + Ev) * math.tan(phi) / Eh
    toes, heels = [], []
    for gamma_g, loaded in [(1.4, 0), (1.4, 1), (1, 0), (1, 1)]:
        down = gamma_g * weight + 1.4 * (loaded * q * (x > back) - uplift)
        N = down.sum() * dx + 1.4 * Ev
        at = ((down * x).sum() * dx + 1.4 * (Ev * B - Me)) / N
        soil = 1 + 12 * (at - B / 2) * (x - B / 2) / B**2
        if not B / 3 <= at <= 2 * B / 3:
            soil = np.maximum(3 * at - x if at < B / 3 else x - (3 * at - 2 * B), 0)
        net = down - soil * N / (soil.sum() * dx)
        toes.append((-net * np.maximum(toe - x, 0)).sum() * dx)
        heels.append((net * np.maximum(x - back, 0)).sum() * dx + 1.4 * Ev * (B - back))
    return Eh, overturning, sliding, 1.4 * thrust(0.4, 4)[1], max(toes, key=abs), max(heels, key=abs)


@pytest.mark.parametrize(
    "case",
    [
        (3.4, 0.6, 0, 0, 0, 20),
        (3.6, 0.8, 15, 0, 0, 20),
        (3.4, 0.6, 0, 10, 0, 20),
        (4.2, 1, 10, 5, 2, 20),
        (4.2, 1, 0, 15, 3.5, 0),
        (4.5, 1, 0, 12, 4, 0),
        (2.3, 0.6, 0, 0, 0.3, 20),
        (2.9, 2.1, 0, 0, 0, 10),
    ],
)
def test_against_thin_slices(case):
    B, toe, slope, cohesion, water, q = case
    item = wall(
        base=f"{B} m", toe=f"{toe} m", slope=f"{slope} deg", cohesion=f"{cohesion} kPa", water=f"{water} m",
        surcharge=f"{q} kPa", gamma_sat="20 kN/m^3",
    )  # fmt: skip
    names = {"thrust": "kN/m", "overturning": "", "sliding": ""} | dict.fromkeys(
        ["Md_stem", "Md_toe", "Md_heel"], "kN*m/m"
    )
    assert [result(item, *each) for each in names.items()] == near(list(by_slices(*case)))


def test_friction_is_two_thirds_of_the_soils_unless_given():
    item = wall(base_friction=None)
    assert result(item, "sliding") == near(1.087)
    assert not item.ok
    assert result(wall(base_friction=None, phi_base="45 deg"), "sliding") == near(1.724)
    assert result(wall(adhesion="10 kPa"), "sliding") == near(1.724 + 34 / 74.67)


def test_the_key_is_the_shallowest_that_holds():
    """The friction lacks 112 − 81.2 kN, and half of 3·18·z²/2 gives them from z = 1.51 m."""
    item = wall(base_friction=None, key=True, passive="80 cm")
    assert item.ok
    assert result(item, "key_depth", "cm") == near(75)
    assert result(item, "sliding") == near((81.17 + 13.5 * 1.55**2) / 74.67)
    assert not wall(base_friction=None, key_depth="70 cm", passive="80 cm").ok
    assert "key_depth" not in wall(key=True).results


def test_a_thin_stem_takes_its_added_factor():
    item = wall(height="1.5 m", stem="15 cm", base="1.8 m", base_h="20 cm", toe="30 cm")
    assert result(item, "Md_stem", "kN*m/m") == near(1.2 * 1.4 * (1.3**3 + 20 / 6 * 1.3**2))


def test_the_wall_with_no_surcharge_may_press_its_heel_the_most():
    item = wall(height="2 m", base="3.4 m", toe="2.6 m", surcharge="5 kPa")
    N, moment = 34 + 12 + 14.4, 34 * 1.7 + 12 * 2.75 + 14.4 * 3.15 - 8
    assert result(item, "sigma_max", "kPa") >= N / 3.4 * (1 + 6 * (moment / N - 1.7) / 3.4) - 1e-6


@pytest.mark.parametrize(
    "keys",
    [
        {"base": "1 m", "toe": "20 cm"},
        {"stem": "12 cm"},
        {"base_h": "12 cm"},
        {"stem": "5 cm"},
        {"d_stem": "29 cm"},
        {"allowable": "100 kPa"},
        {"water": "4 m"},
        {"toe": None, "bar": "25 mm"},
    ],
)
def test_unsound_walls_fail(keys):
    assert failed(wall(**keys))


def test_doubtful_input_warns():
    assert wall(surcharge="5 kPa").warnings
    held = wall(cohesion="30 kPa")
    assert held.warnings
    assert "sliding" not in held.results


@pytest.mark.parametrize(("batter", "weight", "moment"), [("front", 52.8, 57.84), ("back", 74.4, 60.0)])
def test_a_gravity_wall_by_hand(batter, weight, moment):
    item = wall(**GRAVITY, batter=batter)
    assert result(item, "weight", "kN/m") == near(weight)
    assert result(item, "overturning") == near(moment / (8 + 40 / 3))


def test_the_plain_toe_of_a_gravity_wall_may_break():
    sound = GRAVITY | {"height": "2.5 m", "base": "2.8 m", "toe": "60 cm", "base_h": "50 cm"}
    assert wall(**sound).ok
    assert any("tension" in name for name in failed(wall(**sound | {"base_h": "15 cm"})))


def test_long_walls_lap_their_bars():
    assert result(wall(length="30 m"), "steel_mass", "kg") > 3 * 0.99 * result(wall(length="10 m"), "steel_mass", "kg")


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"slope": "30 deg"}, "slope"),
        ({"base": "80 cm"}, "base"),
        ({"base_h": None}, "base_h"),
        ({"base_h": "4 m"}, "base_h"),
        ({"water": "5 m"}, "water"),
        ({"stem_top": "40 cm"}, "stem_top"),
        ({"phi": "80 deg"}, "phi"),
        ({"phi_base": "25 deg"}, "base_friction"),
        ({"gamma_sat": "15 kN/m^3"}, "gamma_sat"),
        (GRAVITY | {"key": True}, "key"),
    ],
)
def test_refusals_name_their_key(keys, key):
    assert key in refusal(wall, **keys)


@settings(max_examples=6, deadline=None, derandomize=True)
@given(st.integers(0, 40), st.integers(1, 30), st.integers(0, 20), st.integers(0, 12))
def test_more_surcharge_never_helps(surcharge, more, slope, cohesion):
    soil = {"slope": f"{slope} deg", "cohesion": f"{cohesion} kPa"}
    light, heavy = (wall(surcharge=f"{q} kPa", **soil) for q in (surcharge, surcharge + more))
    assert result(heavy, "sliding") < result(light, "sliding")
    assert result(heavy, "overturning") < result(light, "overturning")
    assert light.ok or not heavy.ok


def test_das_s_example_with_a_sloping_fill():
    """Principles of Foundation Engineering, example 8.1, in feet and pounds: 24.986 kip/ft bear on the base."""
    feet = {"height": 20.75, "stem": 2.5, "stem_top": 1.5, "base": 12.5, "base_h": 2.75, "toe": 4}
    sizes = {key: f"{0.3048 * size:.4f} m" for key, size in feet.items()}
    soil = {"gamma": "18.379 kN/m^3", "phi": "34 deg", "slope": "10 deg", "surcharge": "0 kPa"}
    item = wall(**sizes, **soil, gamma_wall="23.563 kN/m^3", base_friction="12 deg", adhesion="28.73 kPa")
    found = [result(item, "Ka"), result(item, "overturning"), result(item, "sliding"), result(item, "sigma_max", "kPa")]
    assert found == pytest.approx([0.294, 3.47, 1.59, 116.9], rel=5e-3)


def test_a_wall_that_leans_on_cohesion_or_on_a_rough_base_warns():
    """15 kPa of cohesion leave 16 of the 74.7 kN/m, and 5 kPa leave 52."""
    assert wall(cohesion="15 kPa").warnings
    assert not wall(cohesion="5 kPa").warnings
    assert wall(base_friction="35 deg").warnings
    assert not wall(base_friction="35 deg", phi_base="38 deg").warnings
