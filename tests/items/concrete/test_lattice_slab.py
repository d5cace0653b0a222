"""Expected values are closed forms, worked out here, and the tests of a public program."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import CURRENT_EDITIONS, failed, refusal, result, run_item, run_project

KEYS = {
    "concrete": "C25", "exposure": "I", "occupancy": "residential", "span": "4.2 m", "h": "16 cm", "width": "5 m",
    "lattice": "TR 12645", "filler_weight": "0 kN/m^2", "g": "1 kN/m^2",
}  # fmt: skip
G = 25 * (0.04 + 0.09 * 0.12 / 0.42) + 1
WALL = {"unit_weight": "10 kN/m^3", "thickness": "12 cm", "height": "2.5 m"}
WEIGHT = 3


def slab(**keys):
    return run_item("concrete.lattice_slab", standards=CURRENT_EDITIONS, **KEYS | keys)


def continuous(*spans, **keys):
    return slab(span=None, spans=[f"{span} m" for span in spans], **keys)


def test_hyperframe_s_joist():
    item = slab(span="4 m", d="14.5 cm", steel="CA-60", filler_weight="0.6064 kN/m^2")
    assert result(item, "Md", "kN*m") == pytest.approx(5.5852, rel=1e-4)
    assert result(item, "As_req", "cm^2") == pytest.approx(0.7543, rel=1e-3)
    assert result(item, "Rg_left", "kN/m") == pytest.approx(6.4986, rel=1e-4)


def test_the_chords_count_by_their_strength_but_stiffen_by_their_area():
    item = slab(d="14 cm", n_bars=2, bar="6.3 mm")
    chords, bars = math.pi * 0.5**2 / 2, math.pi * 0.63**2 / 2
    assert result(item, "As", "cm^2") == pytest.approx(1.2 * chords + bars)
    steel = 210 / 24.15 * (chords + bars)
    x = (math.sqrt(steel**2 + 2 * 42 * steel * 14) - steel) / 42
    load = (G + 0.3 * 1.5) * 0.42
    share = (1.2 * 0.2565 * 5727 / 10.87 / (load * 4.2**2 / 8 * 100)) ** 3
    inertia = share * 5727 + (1 - share) * (42 * x**3 / 3 + steel * (14 - x) ** 2)
    sag = 5 / 384 * load / 100 * 420**4 / (2415 * inertia) * 2.323
    assert result(item, "a_total", "cm") == pytest.approx(sag, rel=2e-3)
    assert result(item, "camber", "cm") == pytest.approx(1)
    assert item.ok
    assert failed(slab(d="14 cm", n_bars=2, bar="6.3 mm", camber="0 cm")) == ["total_deflection"]


def test_two_spans_take_the_live_load_in_turn():
    item = continuous(4, 4)
    assert result(item, "Md_neg", "kN*m") == pytest.approx(-1.4 * (G + 1.5) * 0.42 * 16 / 8)
    end = 4 * (3 / 8 * G + 7 / 16 * 1.5)
    assert result(item, "Md", "kN*m") == pytest.approx(1.4 * 0.42 * end**2 / (2 * (G + 1.5)))
    assert result(item, "Rg_support2", "kN/m") == pytest.approx(1.25 * G * 4)
    assert result(item, "Rq_right", "kN/m") == pytest.approx(7 / 16 * 1.5 * 4)


def test_top_bars_cross_a_span_that_hogs_all_along_and_its_support_lifts():
    item = continuous(5, 1.2, h="20 cm", lattice="TR 16745", support_width="20 cm")
    top = next(bar for bar in item.materials.bars if len(bar.shape.legs) == 2 and bar.length > 1.5)
    assert top.shape.legs[0].length > 1.2 + 0.2 * 5
    assert any("3" in warning for warning in item.warnings)


@pytest.mark.parametrize(("width", "strip"), [("5 m", 0.125 * 5), ("20 m", 4.2 / 4), (None, 4.2 / 4)])
def test_the_side_beams_take_their_share_and_relieve_nothing(width, strip):
    item = slab(direction="y", width=width)
    assert result(item, "Rg_left", "kN/m") == pytest.approx(G * strip)
    assert result(item, "Rq_top", "kN/m") == pytest.approx(1.5 * 2.1)


def test_a_wall_across_is_a_point_load_whose_deflection_no_camber_mends():
    item = slab(walls=[{**WALL, "direction": "across", "at": "2.1 m"}])
    assert result(item, "Md", "kN*m") == pytest.approx(1.4 * 0.42 * ((G + 1.5) * 4.2**2 / 8 + WEIGHT * 4.2 / 4))
    assert "wall_deflection" in failed(item)


def test_a_wall_along_has_its_own_rib_and_reaches_the_beams():
    item = slab(walls=[{**WALL, "direction": "along"}])
    added = WEIGHT + 25 * 0.09 * (0.16 - (G - 1) / 25)
    assert result(item, "Rg_left", "kN/m") == pytest.approx(2.1 * (G + added / 5))
    assert result(item, "Md", "kN*m") == pytest.approx(1.4 * 0.42 * (G + 1.5) * 4.2**2 / 8)
    assert "wall_deflection_n1" in failed(item)


@pytest.mark.parametrize("keys", [{"lattice": None}, {"lattice": None, "lattices": ["TR 08644", "TR 12645"]}], ids=str)
def test_the_least_height_passes_and_one_less_fails(keys):
    h = round(result(item := slab(**keys, h=None, span="5 m", support_width="15 cm"), "h", "cm"))
    assert item.ok
    assert failed(slab(**keys, h=f"{h - 1} cm", span="5 m", support_width="15 cm"))


def test_only_the_heights_on_offer_are_tried():
    assert result(slab(h=None, heights=["20 cm", "12 cm", "17 cm"]), "h", "cm") == pytest.approx(17)


def test_a_wide_topping_is_designed_in_bending():
    item = slab(lattice=None, h="25 cm", rib="14 cm", spacing="80 cm", topping="5 cm")
    assert item.ok
    assert any(check.name == "bending_resistance_capa" for check in item.checks)


@pytest.mark.parametrize(
    ("keys", "check"),
    [
        ({"lattice": "TR 16745"}, "lattice_fits"),
        ({"n_bars": 0}, "bending_check"),
        ({"n_bars": 5, "bar": "8 mm"}, "bars_fit"),
        ({"camber": "2 cm"}, "camber"),
        ({"d": "15 cm"}, "cover"),
        ({"span": "1.5 m", "q": "25 kN/m^2"}, "shear"),
        ({"span": "2 m", "n_bars": 0, "support_width": "10 cm"}, "anchorage_tr"),
        ({"topping": "3 cm"}, "topping"),
        ({"fire": "30 min"}, "fire_size"),
    ],
    ids=str,
)
def test_what_cannot_be_built_or_does_not_hold_fails(keys, check):
    assert check in failed(slab(**keys))


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"lattice": "H12"}, "lattice"),
        ({"span": "4.2 cm"}, "span"),
        ({"spacing": "80 cm"}, "spacing"),
        ({"n_bars": 2}, "n_bars"),
        ({"walls": [{**WALL, "direction": "across"}]}, "at"),
        ({"walls": [{**WALL, "direction": "across", "at": "5 m"}]}, "at"),
    ],
)
def test_refusals(keys, key):
    assert f"{key}: " in refusal(slab, **keys)


def test_quantities_reach_a_takeoff_and_long_bars_are_lapped():
    keys = KEYS | {"span": "3.8 m", "width": "14 m"}
    trace = run_project(
        {"id": "L", "type": "concrete.lattice_slab", **keys}, {"id": "T", "type": "takeoff", "parts": ["L"]}
    )
    assert result(trace["T"], "concrete_volume", "m^3") == pytest.approx(3.8 * 14 * (G - 1) / 25)
    assert trace["L"].ok
    assert all(bar.shape and bar.length <= 12 for bar in trace["L"].materials.bars)


@settings(max_examples=6)
@given(st.lists(st.integers(15, 50), min_size=2, max_size=3))
def test_mirroring_changes_nothing_and_more_load_never_helps(tenths):
    spans, bars = [n / 10 for n in tenths], {"n_bars": 1, "bar": "8 mm", "support_width": "20 cm"}
    one, other = continuous(*spans, **bars), continuous(*spans[::-1], **bars)
    assert one.ok == other.ok
    assert result(one, "Rg_left", "kN/m") == pytest.approx(result(other, "Rg_right", "kN/m"))
    held = sum(result(one, f"Rg_support{n + 1}", "kN/m") for n in range(len(spans) + 1))
    assert held == pytest.approx(G * sum(spans))
    assert one.ok or not continuous(*spans, **bars, g="3 kN/m^2").ok
