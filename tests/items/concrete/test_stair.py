"""Expected values are published examples and statics worked out here."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import CURRENT_EDITIONS, failed, refusal, result, run_item, run_project

KEYS = {
    "concrete": "C25", "exposure": "I", "riser": "17.5 cm", "going": "28 cm", "flight": "2.06 m", "landing": "1.3 m",
    "width": "1.2 m", "h": "12 cm", "g": "1 kN/m^2", "occupancy": "shared_stairs",
}  # fmt: skip
COSINE = 28 / math.hypot(28, 17.5)
FLIGHT, LANDING = 25 * (0.12 / COSINE + 0.0875) + 1, 4


def stair(**keys):
    return run_item("concrete.stair", standards=CURRENT_EDITIONS, **KEYS | keys)


def test_costa_s_flight_between_two_landings():
    sizes = {"riser": "17 cm", "going": "30 cm", "bottom_landing": "0.86 m", "flight": "2.1 m", "landing": "0.86 m"}
    item = stair(**sizes, h="10 cm", d="8 cm", g="1.5 kN/m^2", bar="10 mm", spacing="10 cm")
    assert result(item, "gk", "kN/m^2") == pytest.approx(6.5, rel=0.002)
    assert result(item, "Vd", "kN/m") == pytest.approx(1.4 * 16, rel=0.002)
    assert result(item, "Md", "kN*m/m") == pytest.approx(22.97, rel=0.002)
    assert result(item, "As_req", "cm^2/m") == pytest.approx(7.75, rel=0.02)
    assert result(item, "VRd1", "kN/m") == pytest.approx(62.05, rel=0.01)


def test_oliveira_s_loads():
    assert result(stair(going="30 cm"), "gk", "kN/m^2") == pytest.approx(6.66, rel=0.001)


def test_a_flight_deflects_more_than_its_plan():
    item = stair(landing=None)
    stiffness = 0.8625 * 5600 * 5 * 1e3 * 0.12**3 / 12
    level = 5 / 384 * (FLIGHT + 0.4 * 3) * 2.06**4 / stiffness
    assert result(item, "a_i", "m") == pytest.approx(level / COSINE, rel=1e-4)


@pytest.mark.parametrize(("keys", "landings"), [({"shape": "U", "well": "12 cm"}, 2.1), ({"shape": "L"}, 2)])
def test_the_reactions_of_a_turning_stair_hold_its_load(keys, landings):
    item = stair(**keys, second_flight="1.5 m", h="12 cm")
    held = sum(result(item, f"Rg_{end}", "kN/m") for end in ("bottom", "landing", "landing_2", "top"))
    assert held == pytest.approx(FLIGHT * (2.06 + 1.5) + LANDING * 1.3 * landings)
    assert result(item, "risers") == 8 + 6


def test_the_second_flight_of_an_L_lies_on_the_first():
    assert result(stair(shape="L", bar="10 mm"), "d", "cm") == pytest.approx(12 - 2 - 1 - 0.5)


def test_bars_cross_where_a_flight_ends_and_bend_where_it_starts():
    slope = round(math.degrees(math.acos(COSINE)), 2)
    bars = stair(bottom_landing="0.8 m", h="16 cm").materials.bars
    assert [[leg.angle for leg in bar.shape.legs] for bar in bars[:2]] == [[0, slope, 0], [slope, 0]]
    assert all(bar.shape for bar in bars)


def test_the_least_thickness_passes_and_one_less_fails():
    h = round(result(item := stair(h=None, flight="3.4 m"), "h", "cm"))
    assert item.ok
    assert failed(stair(h=f"{h - 1} cm", flight="3.4 m"))


@pytest.mark.parametrize(
    "keys",
    [
        {"bar": "6.3 mm", "spacing": "15 cm"},
        {"d": "11 cm"},
        {"support_width": "7 cm"},
        {"h": "7 cm"},
        {"h": "5 cm"},
        {"fire": "120 min", "cover": "20 mm"},
    ],
    ids=str,
)
def test_what_cannot_be_built_or_does_not_hold_fails(keys):
    assert not stair(**keys).ok


def test_fire_raises_a_cover_that_is_not_given():
    assert result(item := stair(fire="90 min", h=None), "cover", "mm") == pytest.approx(30)
    assert item.ok


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"shape": "U", "landing": None}, "landing"),
        ({"riser": "30 cm"}, "riser"),
        ({"flight": "2.06 cm"}, "flight"),
        ({"landing": "30 cm"}, "landing"),
        ({"well": "10 cm"}, "well"),
        ({"h": None, "d": "9 cm"}, "d"),
        ({"top_landing": "1 m"}, "top_landing"),
    ],
)
def test_refusals(keys, key):
    assert f" {key}: " in refusal(stair, **keys)


def test_a_takeoff_counts_its_concrete():
    trace = run_project({"id": "E", "type": "concrete.stair", **KEYS}, {"id": "T", "type": "takeoff", "parts": ["E"]})
    volume = 1.2 * (2.06 * (FLIGHT - 1) / 25 + 1.3 * 0.12)
    assert result(trace["T"], "concrete_volume", "m^3") == pytest.approx(volume)


@settings(max_examples=8)
@given(st.integers(12, 30), st.integers(6, 20), st.integers(10, 16))
def test_mirroring_changes_nothing_and_more_load_never_helps(flight, landing, h):
    keys = {"flight": f"{flight}0 cm", "h": f"{h} cm", "bar": "10 mm", "spacing": "12 cm"}
    up, down = stair(**keys, landing=f"{landing}0 cm"), stair(**keys, landing=None, bottom_landing=f"{landing}0 cm")
    assert result(up, "a_total", "cm") == pytest.approx(result(down, "a_total", "cm"))
    assert result(up, "Rg_top", "kN/m") == pytest.approx(result(down, "Rg_bottom", "kN/m"))
    assert up.ok == down.ok
    assert up.ok or not stair(**keys, landing=f"{landing}0 cm", g="3 kN/m^2").ok


@pytest.mark.parametrize(("occupancy", "load"), [("residential", 2.5), ("office", 3), ("movable_seating", 5)])
def test_a_stair_takes_at_least_the_load_of_a_stair(occupancy, load):
    assert result(stair(occupancy=occupancy), "qk", "kN/m^2") == pytest.approx(load)
    assert stair(occupancy=occupancy, q=f"{load - 0.5} kN/m^2").warnings
