"""Footings, against Bastos's first example and arithmetic written out here."""

import io
import math

import ezdxf
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import failed, refusal, result, run_project

from memcalc.report.dxf import write_dxf

MATERIALS = {"concrete": "C25", "exposure": "II"}
USUAL = {"hx": "40 cm", "hy": "40 cm", "Nk": "400 kN", "allowable": "300 kPa"}
SIZED = {"lx": "2 m", "ly": "2 m", "h": "60 cm"}
REFERRED = dict.fromkeys(["hx", "hy", "Nk"])


def project(*others, actions=None, **keys):
    given = {key: value for key, value in (USUAL | keys).items() if value is not None}
    header = {"actions": actions} if actions else {}
    return run_project(*others, {"id": "S", "type": "foundation.footing", **MATERIALS, **given}, **header)


def footing(*others, **keys):
    return project(*others, **keys)["S"]


def has(item, **expected):
    """Each expected result is a number and its unit."""
    for name, (value, unit) in expected.items():
        assert result(item, name, unit) == pytest.approx(value, rel=2e-3), name


def log(*blows, soil="argila", **keys):
    layers = [{"to": f"{len(blows)} m", "soil": soil}]
    return {"id": "L", "type": "foundation.spt", "blows": list(blows), "layers": layers, **keys}


def test_bastos_example_1():
    keys = {"hx": "80 cm", "hy": "20 cm", "Nk": "1250 kN", "weight": "125 kN", "allowable": "260 kPa"}
    item = footing(**keys, h="70 cm", d="65 cm", edge_h="25 cm")
    has(item, lx=(265, "cm"), ly=(205, "cm"), Mdx=(360.5, "kN*m"), Mdy=(389.2, "kN*m"))
    has(item, Asx_req=(15.01, "cm^2"), Asy_req=(16.2, "cm^2"), tau_Sd=(1.346, "MPa"), tau_Rd2=(4.34, "MPa"))
    # A prism, and a frustum by Simpson's rule.
    has(item, concrete_volume=(5.4325 * 0.25 + 0.45 / 6 * (5.4325 + 4 * 1.75 * 1.15 + 0.85 * 0.25), "m^3"))
    assert item.ok


def test_partial_contact_fails_where_the_linear_formula_would_pass():
    keys = {"lx": "3 m", "ly": "2 m", "h": "90 cm", "weight": "0 kN", "allowable": "430 kPa"}
    item = footing(**keys, Nk="900 kN", Mkx="540 kN*m", Mky="-180 kN*m")
    has(item, sigma_max=(449, "kPa"), contact=(0.837, ""))
    assert failed(item) == ["soil_stress"]


def test_two_thirds_of_the_base_stay_pressed():
    item = footing(**SIZED, weight="0 kN", Mkx="228 kN*m", allowable="400 kPa")
    has(item, contact=(3 * (1 - 0.57) / 2, ""), sigma_max=(800 / (1.29 * 2), "kPa"))
    assert failed(item) == ["pressed_share"]


@pytest.mark.parametrize("keys", [{"Mkx": "500 kN*m"}, {"Nk": "-100 kN"}])
def test_a_base_with_no_equilibrium_fails(keys):
    assert "equilibrium" in failed(footing(**SIZED, **keys))


@pytest.mark.parametrize("sign", ["", "-"])
def test_a_horizontal_force_adds_to_the_moment_whatever_its_sign(sign):
    item = footing(**SIZED, weight="0 kN", Mkx="40 kN*m", Hkx=f"{sign}20 kN", stub="40 cm")
    has(item, sigma_max=(100 + 60 * 6 / 8, "kPa"))
    # The trapezoid from 203 kPa at the edge, over 86 cm.
    has(item, Mdx=((2 * 203 + 203 - 63 * 0.86) * 2 * 0.86**2 / 6, "kN*m"))


def test_sliding():
    limit = 400 * math.tan(math.radians(20)) / 2.352
    keys = {**SIZED, "weight": "0 kN", "phi": "30 deg", "Hkx": f"{0.6 * limit:.2f} kN"}
    assert footing(**keys, Hky=f"{0.79 * limit:.2f} kN").ok
    assert failed(footing(**keys, Hky=f"{0.81 * limit:.2f} kN")) == ["sliding"]
    assert footing(**keys, Hky=f"{0.81 * limit:.2f} kN", tied=True).ok


def test_uplift_sizes_a_light_sheds_footing_and_gives_it_top_bars():
    """The weight must reach 1.68 × 79 - 29 = 103.7 kN, which 1.85 m a side gives and 1.80 m (98.8 kN) does not."""
    item = footing(Nk="-50 kN", Uk="79 kN", depth="1.5 m")
    has(item, lx=(185, "cm"), weight=(1.85**2 * (25 * 0.5 + 18), "kN"))
    has(item, Mdx_top=((1.4 * 79 - 29) / 1.85 * 0.785**2 / 2, "kN*m"))
    assert item.ok
    assert not item.warnings
    assert footing(Nk="-50 kN").warnings


def test_water_lightens_the_footing():
    keys = {"Nk": "-50 kN", "Uk": "79 kN", "depth": "1.5 m", "lx": "185 cm", "ly": "185 cm", "h": "50 cm"}
    assert footing(**keys).ok
    assert failed(footing(**keys, water="1 m")) == ["uplift_c1"]
    assert failed(footing(log(9, 9, 9, 9, 9, 9, water="1 m"), **keys, log="L")) == ["uplift_c1"]


def test_only_the_winds_combinations_take_its_rise():
    keys = {**SIZED, "Nk": None, "weight": "0 kN", "allowable": "100 kPa", "wind_rise": "15 %"}
    assert footing(**keys, combinations=[{"Nk": "400 kN"}, {"Nk": "455 kN", "wind": True}]).ok
    assert not footing(**keys, combinations=[{"Nk": "405 kN"}, {"Nk": "455 kN", "wind": True}]).ok


def test_the_log_gives_the_mean_count_down_to_twice_the_width():
    keys = {**SIZED, "allowable": None, "log": "L", "depth": "1 m"}
    has(footing(log(1, 8, 10, 12, 14, 50), **keys), sigma_adm=(220, "kPa"))
    assert failed(footing(log(9, 9, 9, 9), **keys)) == ["log_reaches"]
    assert "least_count" in failed(footing(log(4, 4, 4, 4, 4), **keys))
    assert failed(footing(log(9, 9, 9, 9, 9, soil="aterro"), **keys)) == ["sound_ground"]
    assert footing(log(9, 15, 2, 15, 15), **keys).warnings
    assert footing(log(6, 6, 6, 6, 6), **SIZED, log="L", depth="1 m").warnings


def test_a_design_on_hopeless_ground_fails():
    assert not footing(log(2, 2, 2, 2), allowable=None, log="L").ok


def test_vesic_with_water_at_the_base():
    item = footing(**SIZED, allowable=None, phi="30 deg", depth="1 m", water="1 m")
    has(item, sigma_adm=((18 * 18.4 * 1.577 + 0.5 * 8 * 2 * 22.4 * 0.6) / 3, "kPa"))
    assert any("recalques" in text for text in item.not_checked)


def test_a_flexible_footing_is_checked_in_shear_and_punching():
    item = footing(lx="3 m", ly="3 m", h="35 cm", d="30 cm", Nk="1000 kN", bar="16 mm", spacing="10 cm")
    inside, rho = 0.16 + 4 * 0.4 * 0.6 + math.pi * 0.36, 20.11 / 3000
    has(item, tau_Sd_punching=(1400 * (1 - inside / 9) / ((1.6 + 1.2 * math.pi) * 0.3), "kPa"))
    has(item, tau_Rd1=(0.13 * (1 + (20 / 30) ** 0.5) * (2500 * rho) ** (1 / 3), "MPa"), Vdx=(1400 / 9, "kN/m"))
    assert failed(item) == ["punching"]
    lowest = footing(Nk="1000 kN", allowable="120 kPa", rigid=False)
    assert lowest.ok
    assert result(lowest, "h", "cm") < (result(lowest, "lx", "cm") - 40) / 3


def test_the_height_anchors_the_starters():
    assert failed(footing(**SIZED, column_bar="20 mm")) == ["starters_p"]
    has(footing(column_bar="20 mm", column_bars=4), h=(85, "cm"))


def test_given_bars_and_depths_are_verified():
    assert "least_steel_x" in failed(footing(**SIZED, bar="8 mm", spacing="20 cm"))
    assert failed(footing(**SIZED, d="58 cm")) == ["depth_is_real"]


def test_a_wall():
    item = footing(hx="20 cm", hy=None, Nk=None, qk="200 kN/m", weight="10 kN", allowable="150 kPa")
    has(item, lx=(140, "cm"), ly=(100, "cm"), h=(40, "cm"), Mdx=(200 * 0.63**2 / 2, "kN*m"))
    assert item.ok


def test_a_boundary_footing_and_its_strap():
    keys = {"hx": "30 cm", "Nk": "550 kN", "lx": "130 cm", "weight": "0 kN", "allowable": "200 kPa"}
    item = footing(**keys, strap={"span": "4 m", "inner_Nk": "850 kN"})
    R1 = 550 * 4 / 3.5
    q = 1.4 * R1 / 1.3
    has(item, R1=(R1, "kN"), R2=(850 - (R1 - 550) / 2, "kN"), ly=(245, "cm"))
    has(item, Md_strap=(770**2 / (2 * q) - 770 * 0.15, "kN*m"), Vd_strap=(770 - 0.3 * q, "kN"))
    assert item.ok
    assert failed(footing(**keys, strap={"span": "4 m", "inner_Nk": "70 kN"})) == ["inner_lift"]
    assert failed(footing(**keys, depth="1 m", strap={"span": "4 m"})) == ["boundary_depth"]
    bent = footing(**keys, Mkx="-35 kN*m", strap={"span": "4 m"})
    has(bent, R1=(R1 + 10, "kN"), pull=(R1 - 540, "kN"), relief=((R1 - 560) / 2, "kN"))


def test_a_typed_column_gives_its_forces_sizes_and_bars_without_its_own_factor():
    column = {"id": "P", "type": "concrete.column", **MATERIALS, "hx": "50 cm", "hy": "15 cm", "height": "2.5 m"}
    column |= {"Nk": "300 kN", "Mkx": "20 kN*m", "bar": "12.5 mm"}
    item = footing(column, **REFERRED, **SIZED, weight="0 kN", forces={"from": "P"})
    has(item, sigma_max=(75 + 20 * 6 / 8, "kPa"), tau_Sd=(420 / (1.3 * 0.54), "kPa"), lb_starters=(47.1, "cm"))
    stronger = footing(column | {"steel": "CA-50 AR"}, **REFERRED, forces={"from": "P"})
    has(stronger, lb_starters=(47.1 * 700 / 500, "cm"))


ACTIONS = [
    {"name": "G", "action": "permanent", "category": "general"},
    {"name": "Q", "action": "variable", "category": "commercial"},
    {"name": "W", "action": "variable", "category": "wind"},
]


def posts(**section):
    """Two cantilevers of 3 m. The wind pushes and lifts the first."""
    loads = [
        {"action": "G", "nodes": ["A1", "B1"], "P": "200 kN"},
        {"action": "Q", "node": "A1", "P": "100 kN"},
        {"action": "Q", "node": "B1", "P": "50 kN"},
        {"action": "W", "node": "A1", "Fx": "10 kN", "P": "-20 kN"},
    ]
    return {
        "id": "F", "type": "analysis.frame", **section, "self_weight": False, "order": "first", "loads": loads,
        "nodes": {f"{name}{n}": [x, f"{3 * n} m"] for name, x in (("A", "0 m"), ("B", "5 m")) for n in (0, 1)},
        "bars": {name: {"from": f"{name}0", "to": f"{name}1"} for name in "AB"},
        "supports": {"A0": "fixed", "B0": "fixed"},
    }  # fmt: skip


def under(*items, **forces):
    return footing(*items, actions=ACTIONS, **REFERRED, **SIZED, weight="0 kN", forces=forces)


def test_a_frame_gives_every_combination_of_several_supports():
    """Q leads with 0.6 W, or W with 0.7 Q: the second gives 250 kN and 36 kN·m at the base, the first 288 and 21.6."""
    frame = posts(concrete="C25", b="20 cm", h="50 cm")
    item = under(frame, **{"from": "F"})
    has(item, sigma_max=(250 / 4 + 36 * 6 / 8, "kPa"), tau_Sd=(450 / (1.4 * 0.54), "kPa"))
    (sliding,) = (check for check in item.checks if check.name.startswith("sliding"))
    assert sliding.ratio == pytest.approx(14 * 1.4 / ((200 / 1.2 - 28) * math.tan(math.radians(20))), rel=1e-3)
    has(under(frame, **{"from": "F", "supports": "B0"}), sigma_max=(250 / 4, "kPa"))


def test_a_column_of_a_frame_turns_the_reactions_to_its_own_axes():
    frame = posts(concrete="C25", b="20 cm", h="50 cm")
    column = {"id": "P", "type": "concrete.column", **MATERIALS, "forces": {"from": "F", "bars": "A"}}
    direct, through = under(frame, **{"from": "F", "supports": "A0"}), under(frame, column, **{"from": "P"})
    has(through, sigma_max=(89.5, "kPa"), Mdy=(result(direct, "Mdx", "kN*m"), "kN*m"))
    assert "lb_starters" in through.results


def test_a_base_plate_passes_its_support_on():
    plate = {"id": "B", "type": "steel.base_plate", "forces": {"from": "F"}, "plate_grade": "A36", "concrete": "C25"}
    item = under(posts(profile="W 310 x 97", grade="A572-50"), plate, **{"from": "B"})
    has(item, sigma_max=(89.5, "kPa"))
    assert "holds_rods" in [check.name for check in item.checks]


def test_a_beam_gives_its_reactions():
    loads = [{"q": "40 kN/m", "action": "permanent"}, {"q": "20 kN/m", "action": "variable"}]
    beam = {"id": "V", "type": "analysis.beam", "spans": ["4 m", "4 m"], "loads": loads}
    item = footing(beam, Nk=None, **SIZED, weight="0 kN", forces={"from": "V"})
    has(item, sigma_max=(1.25 * 60 * 4 / 4, "kPa"), tau_Sd=(420 / (1.6 * 0.54), "kPa"))


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"allowable": None}, "give the soil"),
        ({"Nk": None}, "give the loads"),
        ({"hy": None}, "column's sides"),
        ({"combinations": [{"Nk": "1 kN"}]}, "combinations"),
        ({"qk": "10 kN/m"}, "qk"),
        ({"lx": "30 cm"}, "less than"),
        ({"d": "50 cm"}, "give h too"),
        ({"h": "50 cm", "edge_h": "60 cm"}, "cannot exceed"),
        ({"phi": "80 deg"}, "at most"),
        ({"strap": {"span": "50 cm"}}, "apart"),
    ],
)
def test_refusals(keys, said):
    assert said in refusal(footing, **keys)


def test_the_dxf_has_its_bars():
    document = ezdxf.read(io.StringIO(write_dxf(project()).decode()))
    assert any(text.dxf.text.startswith("N1 ") for text in document.modelspace().query("TEXT"))


@settings(max_examples=12, deadline=None, derandomize=True)
@given(st.integers(-80, 2000).filter(bool), st.integers(0, 150), st.integers(0, 60), st.integers(0, 25))
def test_a_design_passes_is_the_smallest_and_ignores_mirroring(N, Mx, My, H):
    def loads(sign):
        return {"Nk": f"{N} kN", "Mkx": f"{sign * Mx} kN*m", "Mky": f"{sign * My} kN*m", "Hkx": f"{sign * H} kN"}

    item = footing(**loads(1), depth="2 m")
    side = round(result(item, "lx", "cm"))
    assert item.ok
    assert round(result(footing(**loads(-1), depth="2 m"), "lx", "cm")) == side
    smaller = {"lx": f"{side - 5} cm", "ly": f"{side - 5} cm", "h": f"{max(5 * math.ceil((side - 45) / 15), 20)} cm"}
    assert not footing(**loads(1), depth="2 m", **smaller).ok


@settings(max_examples=8, deadline=None, derandomize=True)
@given(st.integers(100, 1500), st.integers(0, 300), st.sampled_from([1.1, 2]))
def test_greater_loads_never_turn_a_failure_into_a_pass(N, M, factor):
    first, second = (
        footing(**SIZED, bar="10 mm", spacing="12.5 cm", Nk=f"{k * N:.0f} kN", Mkx=f"{k * M:.0f} kN*m")
        for k in (1, factor)
    )
    assert first.ok or not second.ok


def test_the_moment_counts_on_the_columns_perimeter():
    """On 30 × 30 cm, K = 0.6 and Wp = 1350 cm². With d = 45 cm the force alone is far from τRd2 = 4.34 MPa."""
    keys = {"hx": "30 cm", "hy": "30 cm", "lx": "170 cm", "ly": "170 cm", "h": "52 cm", "d": "45 cm", "Nk": "900 kN"}
    item = footing(**keys, Mkx="160 kN*m", allowable="600 kPa")
    mean = 1260 / (120 * 45)
    has(item, tau_Sd=(mean, "kN/cm^2"), tau_Sd_C=(mean + 0.6 * 22400 / (1350 * 45), "kN/cm^2"))
    assert failed(item) == ["diagonal_compression"]


@pytest.mark.parametrize("typed", [{"Nd": "56 kN"}, {"Nk": "40 kN", "Nd": "560 kN"}])
def test_forces_that_disagree_are_each_taken_alone(typed):
    item = footing(**SIZED, **typed)
    has(item, sigma_max=(400 / 4 + 15, "kPa"), Mdx=(560 / 2 * 0.86**2 / 2, "kN*m"))
    assert item.warnings


def test_a_reversed_design_force_fails():
    assert not footing(**SIZED, Nd="-560 kN").ok


def test_forces_that_agree_stay_quiet():
    assert not footing(Nd="540 kN", Mkx="10 kN*m", Mdx="15 kN*m").warnings


def test_the_part_that_lifts_may_be_absent():
    has(footing(**SIZED, Nk="100 kN", Uk="300 kN"), sigma_max=(400 / 4 + 15, "kPa"))


def test_a_given_weight_holds_down_no_more_than_the_footing_and_its_fill():
    """They weigh 4 × (25 × 0.6 + 18 × 0.9) = 124.8 kN, which holds 74.3 kN."""
    assert footing(**SIZED, Nk="-74 kN", weight="300 kN").ok
    assert failed(footing(**SIZED, Nk="-75 kN", weight="300 kN")) == ["uplift"]


def test_half_the_straps_free_length_bears_on_the_footing():
    item = footing(lx="1 m", ly="2 m", h="60 cm", strap={"span": "4 m", "bw": "45 cm", "h": "80 cm"})
    has(item, weight=(25 * (2 * 0.6 + 0.45 * 0.8 * 3.2 / 2), "kN"))


def test_the_base_is_no_rougher_than_its_soil():
    assert "base_friction" in refusal(footing, phi="20 deg", base_friction="30 deg")


def test_an_allowable_stress_in_megapascals_for_kilopascals_is_refused():
    assert "Check its unit" in refusal(footing, allowable="300 MPa")
    assert footing(allowable="3 MPa").warnings
