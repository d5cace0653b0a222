"""Slabs that must not pass, and properties of every slab. Expected values are statics worked out here."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from slab_support import AREA, HELD, LINE, M, assert_results, edge, keys, project, slab, strips
from support import failed, refusal, result

NARROW = {"ly": "4.5 m", "g": "1.5 kN/m^2", "support_width": "12 cm"}
WALL = {"unit_weight": "13 kN/m^3", "thickness": "14 cm", "height": "2.5 m", "length": "4 m"}
WEIGHT = 13 * 0.14 * 2.5


@pytest.mark.parametrize(
    ("h", "added"),
    [("16 cm", 2 + 0.8 + 6.4), ("12 cm", math.pi * 4.8 / 2 + 1.6 - 2.8)],
    ids=["a right angle 9.2 cm high", "a semicircle 5.6 cm high"],
)
def test_a_hook_is_the_one_that_fits_between_the_covers(h, added):
    item = slab(**NARROW, h=h, bar="8 mm", sx="10 cm", sy="10 cm")
    length = 100 * result(item, "clear_lx", "m") + 2 * (9.5 + added)
    assert item.materials.bars[0].length == math.ceil(length) / 100
    assert item.ok


def test_a_hook_that_does_not_fit_fails_and_designed_bars_avoid_it():
    assert failed(slab(**NARROW, h="10 cm", bar="8 mm")) == [f"hook_fits_{at}" for at in ("esq", "dir", "inf", "sup")]
    wide, narrow = (slab(lx="3 m", h="10.5 cm", q="7 kN/m^2", support_width=t) for t in ("20 cm", "12 cm"))
    assert (result(wide, "bar", "mm"), result(narrow, "bar", "mm")) == pytest.approx((8, 6.3))
    assert "hook_fits_esq" not in failed(narrow)


def test_given_bars_past_the_ductility_limit_fail():
    """Ø12.5 at 9 cm is 13.64 cm²/m: x = 13.64 x 43.48 / (1.518 x 80) = 4.882 cm of 8.875."""
    item = slab(bar="12.5 mm", sx="9 cm")
    (check,) = (check for check in item.checks if not check.ok)
    assert (check.name, check.ratio) == ("placed_ductility", pytest.approx(4.882 / 8.875 / 0.45, rel=1e-3))
    joined = project(*strips(), edge(left="L1", right="L2", rule="greater", bar="12.5 mm", s="7 cm"))["E"]
    assert failed(joined) == ["placed_ductility"]


def test_the_utilisation_of_a_designed_slab_is_that_of_its_steel():
    item = slab(lx="3 m", ly="3 m", h="16 cm", q="20 kN/m^2", bar="8 mm")
    force, d = result(item, "Asy", AREA) * 43.478, result(item, "dy", "cm")
    resisted = force * (d - force / (2 * 0.85 * 2.5 / 1.4 * 100)) / 100
    assert item.utilisation >= result(item, "My", M) / resisted * 0.999 > 0.9


def balcony(code="F---", **wall):
    return slab(code, lx="1.5 m", ly="4 m", h="13 cm", g="1 kN/m^2", q="2.5 kN/m^2", walls=[WALL | wall])


@pytest.mark.parametrize(
    ("wall", "line", "arm"),
    [({}, WEIGHT, 1.43), ({"at": "0.5 m"}, WEIGHT, 0.5), ({"length": "2 m"}, WEIGHT, 1.43),
     ({"length": "1 m"}, WEIGHT / 1.43, 1.43), ({"length": "7 m"}, WEIGHT * 7 / 4, 1.43)],
)  # fmt: skip
def test_a_wall_on_a_cantilever_stands_at_the_tip_unless_placed(wall, line, arm):
    item, length = balcony(**wall), float((WALL | wall)["length"].split()[0])
    assert_results(item, Mx_neg=(-1.3 * 1.4 * (6.75 * 1.125 + line * arm), M), Mg_left=(-4.25 * 1.125 - line * arm, M))
    assert_results(item, Rg_left=(4.25 * 1.5 + WEIGHT * length / 4, LINE))
    sag = (4.25 + 0.3 * 2.5) * 1.5**4 / 8 + line * arm**2 * (4.5 - arm) / 6
    assert_results(item, a_i=(sag / (24150e3 * result(item, "I_eq", "m^4/m")), "m"))
    assert not item.warnings


def test_a_wall_on_a_plate_that_works_as_a_cantilever_keeps_its_moment():
    assert_results(balcony("F-p-"), gk=(4.25 + 2 * WEIGHT * 1.43 / 1.5**2, "kN/m^2"))


def test_a_wall_s_place_must_lie_on_a_cantilever():
    assert "cantilever spans" in refusal(balcony, at="2 m")
    assert "only on a cantilever" in refusal(balcony, "pppp", at="1 m")


def behind_a_balcony(code="pppp", *more, tip="5 kN/m", **changes):
    common = {"concrete": "C30", "ly": "7 m", "h": "14 cm", "g": "1 kN/m^2", "support_width": "20 cm"}
    overhang = common | {"lx": "1.5 m", "q": "2.5 kN/m^2", "g_tip": tip, "q_tip": "2 kN/m"}
    items = [keys(code, "L", **common | changes), keys("F---", "B", **overhang), edge(left="L", right="B")]
    items += [keys("-F--", "C", **overhang), edge("F", left="C", right="L")] if more else []
    return project(*items)


BALCONY_MD = 1.25 * 1.4 * (7 * 1.125 + 7 * 1.5)


def reach(item):
    return next(step.line.value for step in item.steps if step.name == "l_sup_1")


def test_top_bars_cover_a_slab_that_hogs_throughout_and_its_far_edge_lifts():
    item = behind_a_balcony(lx="2.8 m")["E"]
    assert reach(item) == pytest.approx(2.8 - 2 * 0.042 - 0.025)
    assert_results(item, R_far_1=(4.5 * 1.4 - BALCONY_MD / 2.8, LINE))
    assert_results(item, Rg_added=((4.5 * 1.125 + 7.5) / 2.8, LINE), Rq_added=((2.5 * 1.125 + 3) / 2.8, LINE))
    assert ["levantar" in warning for warning in item.warnings] == [True]


def test_top_bars_pass_the_point_of_zero_moment():
    item = behind_a_balcony(lx="5 m")["E"]
    beyond = 1.5 * result(item, "d", "m") + 10 * result(item, "bar", "m")
    assert reach(item) == pytest.approx(2 * BALCONY_MD / (4.5 * 5) + beyond)
    assert not item.warnings


def test_a_balcony_at_each_end_hogs_the_whole_slab_between():
    """4.5 x 5² / 8 = 14 kN·m/m is less than the 32 at both ends."""
    assert reach(behind_a_balcony("pppp", "both", lx="5 m")["E"]) == pytest.approx(5 - 2 * 0.042 - 0.025)


@pytest.mark.parametrize("lx", [4, 5, 7])
def test_the_strip_covers_the_hogging_of_the_plate(lx):
    """Levy's series for a pinned plate under its load and a uniform moment along one edge, on its centre line."""
    item = behind_a_balcony(lx=f"{lx} m")["E"]
    x, moment = np.linspace(0, lx, 401), 0
    for n in range(1, 40, 2):
        k, share = n * math.pi / 7, 4 / (n * math.pi)
        near, far = np.exp(-k * x), np.exp(-k * (lx - x))
        w = np.array([near, k * x * near, far, k * (lx - x) * far])
        curvature = k**2 * (w - 2 * np.array([0 * x, near, 0 * x, far]))
        sag = 4.5 * share / k**4
        amplitudes = np.linalg.solve(
            [w[:, 0], w[:, -1], curvature[:, 0], curvature[:, -1]], [-sag, -sag, BALCONY_MD * share, 0]
        )
        moment += (0.2 * k**2 * (amplitudes @ w + sag) - amplitudes @ curvature) * math.sin(n * math.pi / 2)
    assert x[moment < -1e-3].max() < reach(item) + 0.042


def test_the_tip_of_a_balcony_sinks_with_the_rotation_of_its_support():
    trace = behind_a_balcony(lx="2.8 m")
    Ma = (4.5 + 0.3 * 2.5) * 1.125 + (5 + 0.3 * 2) * 1.5
    inertia = next(step.line.value for step in trace["E"].steps if step.name == "I_eq")
    rotation = (Ma * 2.8 / 3 - result(trace["L"], "Rg_right", LINE) * 2.8**2 / 12) / (26838e3 * inertia)
    assert_results(trace["E"], a_tip=(2.323 * (result(trace["B"], "a_i", "m") + 1.5 * rotation), "m"))
    heavy = behind_a_balcony(lx="2.8 m", tip="7 kN/m")
    assert (heavy["B"].ok, failed(heavy["E"])) == (True, ["total_deflection"])


def test_an_unloaded_cantilever_gives_only_its_permanent_moment_as_fixity():
    trace = behind_a_balcony("pFpp", lx="3.4 m", ly="7 m", tip="1 kN/m", beam_strip=True)
    assert_results(trace["E"], relief_1=(1.4 * 6 * 3.4**2 / 8 - (4.5 * 1.125 + 1.5), M))


def test_a_short_slab_beside_a_long_one_hogs_farther_than_a_quarter():
    item = project(*strips(first="2.4 m", second="4 m"), edge(left="L1", right="L2"))["E"]
    assert reach(item) == pytest.approx(2 * 0.8 * 12.6 / (6.3 * 2.4) + 1.5 * 0.091 + 0.08)


def verified(code, lx, ly, q, spacing, factor=1):
    spacings = dict.fromkeys(("sx", "sy", "sx_neg", "sy_neg"), f"{spacing} cm")
    loads = {"g": f"{factor} kN/m^2", "q": f"{factor * q} kN/m^2"}
    return slab(code, lx=f"{lx} cm", ly=f"{ly} cm", bar="10 mm", support_width="20 cm", **spacings, **loads)


SLABS = st.tuples(
    st.sampled_from(HELD), st.integers(100, 550), st.integers(100, 550), st.integers(1, 10), st.integers(7, 20)
)


@settings(max_examples=8)
@given(SLABS, st.floats(1.01, 3))
def test_more_load_never_turns_a_failure_into_a_pass(shape, factor):
    assert verified(*shape).ok or not verified(*shape, factor).ok


@settings(max_examples=6)
@given(SLABS)
def test_mirroring_or_turning_a_slab_changes_no_verdict(shape):
    (left, right, bottom, top), lx, ly, *rest = shape
    first = verified(*shape)
    for other in (
        verified(right + left + bottom + top, lx, ly, *rest),
        verified(top + bottom + left + right, ly, lx, *rest),
    ):
        assert other.ok == first.ok
        assert other.utilisation == pytest.approx(first.utilisation, rel=1e-4)


@pytest.mark.parametrize(
    ("back", "overhang", "places"), [("lx", "-F--", ("right", "left")), ("ly", "--F-", ("below", "above"))]
)
def test_mirroring_or_turning_an_edge_changes_nothing(back, overhang, places):
    def joined(span, code, places):
        sizes = {"lx": "7 m", "ly": "7 m", "h": "14 cm", "support_width": "20 cm"}
        slabs = keys("pppp", "L", **sizes | {span: "3 m"}), keys(code, "B", **sizes | {span: "1.5 m"}, g_tip="3 kN/m")
        item = project(*slabs, edge(**dict(zip(places, "LB", strict=True))))["E"]
        return [item.ok, len(item.warnings), *(item.results[name].value for name in ("bar_length", "a_tip", "As"))]

    assert joined(back, overhang, places) == pytest.approx(joined("lx", "F---", ("left", "right")))


def test_an_ordinary_thin_slab_hooks_its_inner_layer_between_the_covers():
    """A semicircle of Ø6.3 is 7φ = 4.41 cm high, in 10 - 2 x 2.5 = 5 cm."""
    item = slab(**NARROW, lx="3.5 m", h="10 cm")
    assert item.ok and result(item, "bar", "mm") == pytest.approx(6.3)
    assert [step.line.value for step in item.steps if step.name.startswith("h_disp")] == pytest.approx([0.05] * 4)


def test_a_variable_load_below_that_of_the_occupancy_warns():
    light, least = (slab(occupancy="office", q=f"{q} kN/m^2") for q in (2, 2.5))
    assert any("NBR 6120" in text for text in light.warnings) and not least.warnings
