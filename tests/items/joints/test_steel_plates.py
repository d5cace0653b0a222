"""Base plates and end plates under typed forces. Expected values are published or worked out here."""

from math import pi, sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import CURRENT_EDITIONS, FIRST_EDITIONS, failed, refusal, result, run_item, run_project

BASE = {
    "profile": "PS 200 x 200 x 12.5 x 8", "grade": "A36", "concrete": "C25", "area_ratio": "4", "lx": "360 mm",
    "ly": "230 mm", "rods": "4", "rod": "19 mm", "edge": "40 mm",
}  # fmt: skip
FREE = dict.fromkeys(["lx", "ly", "rods", "rod", "edge"])
KNEE = {
    "profile": "PS 410 x 150 x 10 x 6.3", "grade": "A36", "bolt": "20 mm", "t": "19 mm", "width": "170 mm",
    "gauge": "90 mm", "to_flange": "35 mm", "edge": "35 mm", "leg": "8 mm",
}  # fmt: skip
quick = settings(max_examples=12, deadline=None, derandomize=True)


def base(standards=CURRENT_EDITIONS, **keys):
    return run_item("steel.base_plate", standards=standards, **BASE | keys)


def knee(standards=CURRENT_EDITIONS, **keys):
    return run_item("steel.end_plate", standards=standards, **KNEE | keys)


def test_gerdau_manual_base_of_a_w_310_x_52():
    sizes = {"profile": "W 310 x 52", "lx": "450 mm", "ly": "300 mm", "rod": "16 mm", "edge": "30 mm", "t": "31.5 mm"}
    assert result(base(FIRST_EDITIONS, **sizes, Nc="1833 kN"), "t_req", "mm") == pytest.approx(31.5, rel=0.001)


@pytest.mark.parametrize("standards", [FIRST_EDITIONS, CURRENT_EDITIONS])
def test_the_rods_of_a_pinned_base_go_inside_where_they_would_crowd_the_flanges(standards):
    sizes = FREE | {"profile": "W 310 x 52", "lx": "450 mm", "ly": "300 mm"}
    assert base(standards, **sizes, Nc="1000 kN").ok
    assert not base(standards, **sizes, Nc="1000 kN", layout="outside").ok


def test_a_pinned_base_and_its_friction():
    item = base(Nc="500 kN", Vy="100 kN")
    assert item.ok
    assert result(item, "t_req", "mm") == pytest.approx(85 * sqrt(2 * 500e3 / (360 * 230) * 1.1 / 250))
    assert (result(item, "t", "mm"), result(item, "VRd", "kN")) == pytest.approx((22.4, 0.45 * 500 / 1.35))


def test_thin_rods_fail_and_are_thickened_when_left_out():
    item = base(Nc="100 kN", Mx="60 kN*m")
    assert len(failed(item)) == 1
    assert (result(item, "FtSd", "kN"), result(item, "t_req", "mm")) == pytest.approx((72.3, 35.5), abs=0.06)
    assert base(Nc="100 kN", Mx="60 kN*m", **FREE).ok


def test_uplift_leaves_no_friction():
    assert not base(Nt="40 kN", Vy="10 kN", shear="friction").ok
    washers, key = base(Nt="40 kN", Vy="10 kN"), base(Nt="40 kN", Vy="150 kN")
    assert washers.ok
    assert key.ok
    assert result(key, "VRd", "kN") >= 150 > result(washers, "VRd", "kN")


def test_results_are_the_worst_of_all_combinations():
    item = base(combinations=[{"Nc": "700 kN"}, {"Nt": "80 kN"}])
    assert (result(item, "FtSd", "kN"), result(item, "sigma_cSd", "MPa")) == pytest.approx((20, 700e3 / (360 * 230)))


def test_a_compression_that_helps_is_doubted():
    assert base(Nc="300 kN", Vy="90 kN", shear="friction").warnings
    assert not base(Nc="300 kN", Vy="50 kN", shear="friction").warnings


def test_rods_between_the_flanges_take_uplift_but_no_large_moment():
    inside = FREE | {"profile": "W 310 x 38.7", "layout": "inside", "rod": "19 mm"}
    assert result(base(**inside, Nt="80 kN"), "t_req", "mm") == pytest.approx(
        sqrt(80e3 * 74.2 * 1.1 / ((80 + 1.75 * 74.2) * 250))
    )
    assert not base(**inside, Nc="20 kN", Mx="15 kN*m").ok


@pytest.mark.parametrize(
    "keys",
    [
        {"edge": "30 mm"},
        {"rods": "8"},
        {"embedment": "200 mm"},
        {"rods": "2"},
        {"leg": "3 mm"},
        {"layout": "inside", "pitch": "5 mm", "Nt": "9 kN"},
    ],
)
def test_a_base_that_cannot_be_built_fails(keys):
    assert not base(Nc="100 kN", **keys).ok


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"lx": "150 mm"}, "lx"), ({"lx": "260 mm", "layout": "outside"}, "lx"), ({"rods": "5"}, "rods"),
        ({"area_ratio": "0.5"}, "area_ratio"),
        ({"profile": "TR 100 x 100 x 4"}, "profile"), ({"grade": None}, "grade"), ({"rod": "60 mm"}, "rod"),
        ({"Nc": None, "combinations": [{"My": "3 kN*m"}]}, "My"), ({"neglect": ["T"]}, "neglect"),
    ],
)  # fmt: skip
def test_refusals_name_the_key(keys, key):
    assert f"{key}:" in refusal(base, **{"Nc": "100 kN"} | keys)


@quick
@given(
    st.integers(-200, 600), st.integers(0, 90), st.integers(0, 120), st.sampled_from([FIRST_EDITIONS, CURRENT_EDITIONS])
)
def test_a_chosen_base_passes_whatever_the_signs(N, M, V, editions):
    axial = {"Nc" if N > 0 else "Nt": f"{abs(N) + 1} kN"}
    one, mirrored = (base(editions, **FREE, **axial, Mx=f"{s * M} kN*m", Vy=f"{s * V} kN") for s in (1, -1))
    assert one.ok
    assert result(one, "mass", "kg") == result(mirrored, "mass", "kg")


@quick
@given(st.integers(-150, 900), st.integers(1, 60), st.sampled_from([FIRST_EDITIONS, CURRENT_EDITIONS]))
def test_more_load_never_mends_a_base(N, M, editions):
    key = "Nc" if N > 0 else "Nt"
    light, heavy = (base(editions, t="25 mm", **{key: f"{k * abs(N)} kN"}, Mx=f"{k * M} kN*m") for k in (1, 1.5))
    assert light.ok or not heavy.ok


def test_gerdau_manual_end_plate_of_a_w_460_x_89():
    """Its bolts resist 401 kN·m, with an area of 4.909 cm² and fub = 825 MPa; those of 25 mm have 725 MPa."""
    item = run_item("steel.end_plate", profile="W 460 x 89", grade="A572-50", bolt="25 mm", Mx="401 kN*m")
    assert result(item, "FtSd", "kN") / result(item, "FtRd", "kN") == pytest.approx(825 / 725, rel=0.002)


def test_each_sign_pulls_its_own_flange():
    hogging, sagging = (knee(extended="top", Mx=f"{M} kN*m", Nt="40 kN") for M in (-100, 100))
    assert result(hogging, "FtSd", "kN") == pytest.approx((250 + 20) / 4)
    assert result(sagging, "FtSd", "kN") == pytest.approx((250 + 20) * 400 / 360 / 2)
    assert (hogging.ok, sagging.ok) == (True, False)


def test_shear_and_prying_share_the_bolts():
    item = knee(Mx="100 kN*m", Vy="400 kN", leg=None)
    Ab = pi * 100 * 0.83 / 1.35
    assert result(item, "FtRd", "kN") == pytest.approx(0.75 * Ab * sqrt(1 - (50 / (0.45 * Ab)) ** 2))
    assert result(item, "t_req", "mm") == pytest.approx(sqrt(4 * 25 * 62.5e3 * 1.1 / (85 * 400 * (2 - 22 / 85))))


def test_a_weak_column_fails_unless_it_is_reinforced():
    joint = {"column": "W 310 x 52", "Mx": "-130 kN*m", "leg": None}
    reinforced = knee(**joint, column_ends=False)
    assert reinforced.ok
    assert result(reinforced, "V_panel", "kN") == pytest.approx(325)
    assert {"stiffener"} <= set(reinforced.results)
    assert not knee(**joint, stiffener="0 mm").ok
    assert not knee(**joint, column_ends=False, both_sides=True, doubler="0 mm").ok


def test_bolts_that_do_not_fit_fail():
    assert not knee(Mx="10 kN*m", gauge="150 mm").ok
    assert not knee(Mx="10 kN*m", profile="W 150 x 13", to_flange="60 mm").ok
    assert "stiffener:" in refusal(knee, Mx="10 kN*m", stiffener="8 mm")


@quick
@given(st.integers(-180, 180), st.integers(0, 150), st.sampled_from([FIRST_EDITIONS, CURRENT_EDITIONS]))
def test_an_end_plate_turned_over_has_the_same_verdict_and_more_load_never_helps(M, V, editions):
    def tried(side, k):
        return knee(editions, extended=side, Mx=f"{k * M} kN*m", Vy=f"{k * V} kN", Nt=f"{abs(k) * 10} kN")

    top, bottom = tried("top", 1), tried("bottom", -1)
    assert top.utilisation == pytest.approx(bottom.utilisation)
    assert top.ok or not tried("top", 1.3).ok


def test_a_takeoff_counts_plates_and_rods():
    one = {"id": "B", "type": "steel.base_plate", **BASE, "t": "25 mm", "Nc": "100 kN"}
    trace = run_project(
        one, {"id": "T", "type": "takeoff", "parts": [{"item": "B", "count": "3"}]}, standards=CURRENT_EDITIONS
    )
    volume = 360 * 230 * 25 + 4 * pi * 9.5**2 * (450 + 25 + 150)
    assert result(trace["T"], "steel_mass", "kg") == pytest.approx(3 * volume * 7850e-9)


def test_rods_go_between_the_flanges_of_a_plate_with_no_room_outside():
    """Pfeil, 9.10.5: two rods, and a plate 25 mm beyond the column all round."""
    keys = {"profile": "PS 300 x 300 x 9.5 x 8", "grade": "MR250", "concrete": "C20", "area_ratio": "4"}
    keys |= {"lx": "350 mm", "ly": "350 mm", "rods": "2", "rod": "22 mm", "Nc": "1120 kN"}
    left_out, given = (run_item("steel.base_plate", **keys, layout=layout) for layout in (None, "inside"))
    assert left_out.ok
    assert result(left_out, "sigma_cSd", "MPa") == pytest.approx(1120e3 / 350**2, rel=0.001)
    assert result(left_out, "t_req", "mm") == result(given, "t_req", "mm")
    assert result(left_out, "FtSd", "kN") == 0
