"""Published values are from Catelan and Bulhosa (UFES, 2023, 7.3), after Kimura and a commercial program."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import failed, refusal, result, run_item

KIMURA = {"concrete": "C30", "exposure": "I", "length": "300 cm", "thickness": "20 cm", "le": "3 m", "bar": "20 mm"}
KIMURA |= {"Nd": "8680 kN", "Md_in": "2100 kN*m", "Md_out": "84 kN*m", "method": "stiffness", "d_prime": "4.63 cm"}
SECOND = {"length": "200 cm", "Nd": "5600 kN", "Md_out": "39.2 kN*m"}


def wall(**keys):
    return run_item("concrete.wall", **(KIMURA | keys))


def by_strip(item, name, unit=""):
    return [result(item, f"{name}_strip{n + 1}", unit) for n in range(round(result(item, "strips")))]


def test_kimura_wall_passes_whole_and_fails_in_its_end_strips():
    item = wall(bars_per_face=16)
    assert result(item, "M1min_out", "kN*m") == pytest.approx(182.3, abs=0.05)
    assert result(item, "Mtot_out", "kN*m") == pytest.approx(294, abs=0.5)
    assert by_strip(item, "N", "kN") == pytest.approx([2408, 2072, 1736, 1400, 1064])
    assert failed(item) == ["strip_bending_1"]


def test_kimura_final_layout_by_spacings():
    item = wall(spacings=["10 cm", "15 cm", "20 cm"])
    assert by_strip(item, "As", "cm^2") == pytest.approx([2 * n * math.pi for n in (6, 4, 3, 4, 6)])
    assert item.ok
    assert wall(spacings=[f"{s} cm" for s in (10, 15, 20, 15, 10)]).utilisation == item.utilisation
    placed = math.pi * result(item, "stirrup", "cm") ** 2 / 4 / result(item, "stirrup_spacing", "m")
    assert 0.25 * math.pi / 0.1007 <= placed < 0.28 * math.pi / 0.1007


def test_the_second_wall():
    item = wall(**SECOND, bars_per_face=20)
    assert result(item, "N_strip1", "kN") == pytest.approx(2580.9, rel=1e-3)
    assert not item.ok
    stronger = wall(**SECOND, bars_per_face=24, bar="25 mm", d_prime="5 cm")
    assert stronger.ok
    assert any("4 %" in warning for warning in stronger.warnings)


def test_a_strip_takes_0_6_only_under_the_least_moment():
    def total(N, equivalent):
        b = 0.04 * N - N * 9 / 320 - equivalent
        return (-b + math.sqrt(b**2 + 4 * N * 0.04 * equivalent)) / 2

    assert result(wall(), "Mtot_strip1", "kN*m") == pytest.approx(total(2408, 0.6 * 2408 * 0.021))
    assert result(wall(Md_out="300 kN*m"), "Mtot_strip1", "kN*m") == pytest.approx(total(2408, 60))
    reversed_ends = wall(Md_out=None, Md_out_top="260 kN*m", Md_out_base="-260 kN*m")
    assert result(reversed_ends, "Mtot_strip1", "kN*m") == pytest.approx(total(2408, 0.6 * 2408 * 0.021))


@settings(max_examples=6)
@given(st.integers(110, 400), st.floats(0.3, 0.7), st.floats(-0.2, 0.2))
def test_designed_strips_are_symmetric_and_in_equilibrium(length, nu, eccentricity):
    N = round(nu * 2.14 * 20 * length)
    M = round(N * eccentricity * length / 100)
    item = wall(length=f"{length} cm", Nd=f"{N} kN", Md_in=f"{M} kN*m", bar=None, d_prime=None, method=None)
    areas = by_strip(item, "As", "cm^2")
    assert item.ok
    assert areas == pytest.approx(areas[::-1])
    assert sum(areas) == pytest.approx(result(item, "As", "cm^2"))
    assert sum(by_strip(item, "N", "kN")) == pytest.approx(N)


def test_one_bar_fewer_in_an_outer_designed_strip_fails():
    counts = [round(area / (2 * math.pi)) for area in by_strip(wall(), "As", "cm^2")][:3]
    for fewer in range(2):
        spacings = [f"60 cm / {count - (index == fewer)}" for index, count in enumerate(counts)]
        assert not wall(spacings=spacings).ok


def test_a_stocky_wall_has_no_strips():
    item = wall(thickness="32 cm", bar=None, d_prime=None)
    assert result(item, "strips") == 0
    assert item.ok


SLENDER = {"le": "6 m", "Md_in": None, "Md_out": None, "bars_per_face": 15, "d_prime": "5 cm"}


def test_a_slender_wall_takes_the_general_method_and_a_strip_is_the_column_of_its_size():
    """Evenly loaded strips of equal steel are each a fifth of the wall, whose whole section is solved by itself."""
    item = wall(**SLENDER | {"bars_per_face": None}, spacings=["20 cm"] * 3, Nd="2000 kN", method="general")
    assert item.ok
    assert by_strip(item, "Mtot", "kN*m") == pytest.approx([result(item, "Mtot_out", "kN*m") / 5] * 5, rel=1e-4)
    assert result(item, "Mtot_strip1", "kN*m") > 400 * 0.021 * 1.3


def test_a_strip_that_buckles_fails_though_the_whole_wall_is_stable():
    item = wall(**SLENDER | {"Md_in": "2200 kN*m"}, Nd="3000 kN", method="general")
    assert "stability_1" in failed(item)
    assert "stability" not in failed(item)


def test_a_wall_does_not_pass_by_growing_past_the_approximate_process():
    keys = SLENDER | {"Nd": "3600 kN", "Md_in": "1500 kN*m", "bar": "10 mm", "bars_per_face": 20, "method": "worst"}
    assert "strip_bending_1" in failed(wall(**keys | {"le": "5.19 m"}))
    assert "strip_bending_1_red" in failed(wall(**keys | {"le": "5.21 m"}))


def test_the_general_method_that_a_slender_wall_suggests_waives_the_shortened_strips():
    keys = SLENDER | {"Nd": "3600 kN", "Md_in": "1500 kN*m", "bar": "10 mm", "bars_per_face": 20, "le": "5.21 m"}
    suggesting, general = wall(**keys | {"method": "worst"}), wall(**keys | {"method": "general"})
    assert any("method: general" in text for text in suggesting.assumptions)
    assert not any("method: general" in text for text in [*general.assumptions, *general.warnings])
    assert not [check.name for check in general.checks if check.name.endswith("_red")]


def test_the_general_method_of_a_lightly_loaded_strip_is_the_secant_formula():
    """Uncracked and nearly linear: E is the parabola's first slope, 2·1.1·fcd/εc2, and the forces are over γf3."""
    item = wall(Nd="500 kN", Md_in=None, Md_out="12 kN*m", bars_per_face=15, d_prime="5 cm", method="general")
    EI = 2 * 1.1 * 30e3 / 1.4 / 0.002 * 0.6 * 0.2**3 / 12 + 210e6 * 6 * math.pi * 1e-4 * 0.05**2
    growth = 1 / math.cos(1.5 * math.sqrt(100 / 1.1 / EI)) - 1
    assert result(item, "Mtot_strip3", "kN*m") / 2.4 - 1 == pytest.approx(growth, rel=0.03)


def test_a_slender_wall_is_designed_and_fails_beyond_200():
    assert wall(le="6 m", Nd="2500 kN", Md_in="600 kN*m", bar=None, d_prime=None).ok
    assert failed(wall(le="12 m", Nd="100 kN", Md_in=None)) == ["greatest_slenderness"]


def test_a_strip_in_tension_is_checked():
    item = wall(Nd="1000 kN", Md_in="3000 kN*m", bars_per_face=10)
    assert result(item, "N_strip5", "kN") == pytest.approx(200 - 960)
    assert "tension_5" in failed(item)


def test_transverse_steel_and_shear_in_plane():
    assert "transverse_steel" in failed(wall(bars_per_face=30, stirrup="6.3 mm", stirrup_spacing="20 cm"))
    item = wall(bars_per_face=30, Vd_in="1200 kN")
    assert result(item, "VRd2_in", "kN") == pytest.approx(0.27 * 0.88 * 3 / 1.4 * 20 * 240)
    assert result(item, "Asw_req_in", "cm^2/m") > 0
    assert item.ok


def test_the_horizontal_bars_may_take_the_cover_that_a_stronger_concrete_frees():
    keys = {"exposure": "II", "spacings": ["10 cm", "15 cm", "20 cm"]}
    item = wall(**keys)
    assert item.ok
    assert result(item, "stirrup", "mm") == pytest.approx(8)
    assert failed(wall(**keys, cover="3 cm")) == ["transverse_steel"]


def test_the_signer_is_told_when_a_strip_takes_0_6():
    assert "NBR 6118:2014 15.9.3" in wall(bars_per_face=16).unconfirmed
    assert "NBR 6118:2014 15.9.3" not in wall(bars_per_face=16, Md_out="300 kN*m").unconfirmed


def test_the_height_serves_as_the_equivalent_length():
    assert result(wall(le=None, height="3 m", bars_per_face=16), "Mtot_out", "kN*m") == pytest.approx(294, abs=0.5)


def test_high_strength_steel_saves_bars():
    item = wall(compare_steels=True)
    assert result(item, "As_CA50", "cm^2") == result(item, "As", "cm^2")
    assert result(item, "As_saved", "cm^2") > 0


def test_an_overloaded_wall_still_reports_its_strips():
    item = wall(Nd="30000 kN")
    assert not item.ok
    assert result(item, "N_strip3", "kN") == pytest.approx(6000)
    assert "MRd_strip1" not in item.results


@pytest.mark.parametrize(
    ("keys", "named"),
    [
        ({"length": "60 cm"}, "concrete.column"),
        ({"length": "35 m"}, "length"),
        ({"spacings": ["10 cm", "15 cm"]}, "spacings"),
        ({"spacings": ["10 cm", "15 cm", "20 cm", "20 cm", "20 cm"]}, "spacings"),
        ({"spacings": ["1 mm"] * 3}, "spacings"),
        ({"spacings": ["10 cm"] * 3, "bars_per_face": 16}, "spacings"),
        ({"Nd": None}, "Nd"),
        ({"le": None}, "height"),
    ],
)
def test_refusals(keys, named):
    assert named in refusal(wall, **keys)
