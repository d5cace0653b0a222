"""Expected values come from Ruckert (UFLA, 2019), from Bares's tables and from statics worked out here."""

import itertools
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from slab_support import AREA, HELD, LINE, SIDES, M, assert_results, edge, keys, project, slab, strips
from support import ROOT, failed, refusal, result, run_text

from memcalc.report.formats import memorial

WALL = {"unit_weight": "13 kN/m^3", "thickness": "15 cm", "height": "3 m", "length": "9 m"}
RUCKERT = {"h": "10 cm", "poisson": "0.15", "g": "1.3 kN/m^2", "q": "2 kN/m^2", "bar": "8 mm"}


@pytest.mark.parametrize(
    ("code", "lx", "ly", "short", "long", "end"),
    [("pFFF", "320 cm", "520 cm", "x", "y", "top"), ("FFpF", "520 cm", "320 cm", "y", "x", "left")],
)
def test_ruckerts_slab_either_way_round(code, lx, ly, short, long, end):
    item = slab(code, lx=lx, ly=ly, **RUCKERT)
    tabled = {f"mu_{short}_neg": 10.02, f"mu_{long}_neg": 8.02, f"mu_{long}": 2.31, f"M{short}_neg": (-8.33, M)}
    assert_results(item, rel=0.04, **tabled, **{f"As{short}_neg_req": (2.81, AREA)}, a_i=(0.084, "cm"))
    assert_results(item, pd=(8.12, "kN/m^2"), a_lim=(1.28, "cm"), **{f"Rg_{end}": (3.855, LINE)})
    assert_results(item, **{f"d{short}": (7.1, "cm"), f"d{long}": (6.3, "cm"), f"s{short}": (20, "cm")})
    assert item.ok


def test_bastoss_slab_with_two_fixed_edges():
    """P. S. S. Bastos, Lajes de Concreto (UNESP, 2023), slab L2, from a public transcription of his figures."""
    item = slab("FpFp", lx="586 cm", ly="606 cm", g="1.28 kN/m^2", poisson="0.15")
    assert_results(item, Mx_neg=(-1.4 * 14.75, M), My_neg=(-1.4 * 14.25, M), Mr=(9.23, M), rel=0.04)
    assert_results(item, a_total=(0.85, "cm"), a_lim=(2.34, "cm"), Rq_left=(11.25 * 1.5 / 5.78, LINE), rel=0.04)
    assert item.ok


def test_a_pinned_square():
    item = slab(ly="4 m", h="10 cm", poisson="0.15", bar="6.3 mm")
    assert_results(item, mu_x=4.23, mu_y=4.23, alpha=4.76, Mx_neg=(0, M), Rq_left=(1.5, LINE), rel=4e-3)
    assert_results(item, Asx_min=(0.67 * 1.5, AREA), dx=(7.185, "cm"), Vd=(1.4 * 4, LINE), wk=(0, "mm"))


@pytest.mark.parametrize(
    ("code", "sagging", "hogging", "alpha"),
    [("pppp", 1 / 8, 0, 15.63), ("Fppp", 9 / 128, 1 / 8, 6.5), ("FFFp", 1 / 24, 1 / 12, 3.125)],
)
def test_a_long_slab_may_be_a_beam_strip(code, sagging, hogging, alpha):
    item, load = slab(code, lx="3 m", ly="7 m", beam_strip=True), 1.4 * 4.5 * 3**2
    assert_results(item, Mx=(sagging * load, M), Mx_neg=(-hogging * load, M), alpha=alpha, Asx_min=(1.8, AREA))
    assert result(item, "Asy_min", AREA) >= 0.9
    assert result(item, "sy", "cm") > 20


@pytest.mark.parametrize(("ly", "moment", "deflection"), [("6 m", 11.89, 0.01223), ("8 m", 12.35, 0.01282)])
def test_a_long_slab_is_a_plate_unless_asked(ly, moment, deflection):
    """Timoshenko and Woinowsky-Krieger, table 8."""
    assert_results(slab(lx="2 m", ly=ly, poisson="0.3"), mu_x=moment, alpha=1200 * 0.91 * deflection)


def test_shear_is_the_reaction_and_its_peak_only_warns():
    item = slab("pFFF", lx="320 cm", ly="520 cm", **RUCKERT)
    assert_results(item, Vd=(10.03, LINE), rel=0.01)
    heavy = slab(lx="1.2 m", ly="1.2 m", q="90 kN/m^2")
    assert_results(heavy, Vd=(1.4 * 93 * 0.3, LINE), Vd_peak=(1.4 * 93 * 0.6, LINE))
    assert heavy.ok
    assert sum("faixa mais profunda" in warning for warning in heavy.warnings) == 4


def test_a_cantilever_with_a_parapet():
    tips = {"g_tip": "1 kN/m", "q_tip": "2 kN/m", "Mq_tip": "1 kN*m/m"}
    item = slab("F---", lx="1.2 m", q="2.5 kN/m^2", **tips)
    stiffness = 24150e3 * 0.12**3 / 12
    deflection = (3.75 * 1.2**4 / 8 + 1.6 * 1.2**3 / 3 + 0.3 * 1.2**2 / 2) / stiffness
    assert_results(item, gamma_n=1.35, Mx_neg=(-1.35 * 1.4 * (5.5 * 0.72 + 3.6 + 1), M), mu_x_neg=50, Asx=(0, AREA))
    assert_results(item, Rg_left=(4.6, LINE), Rq_left=(5, LINE), Rg_right=(0, LINE), Mg_left=(-3.36, M))
    assert_results(item, a_i=(deflection, "m"), a_lim=(0.96, "cm"), Vd=(1.35 * 1.4 * 9.6, LINE), h_min=(10, "cm"))
    assert_results(slab("---F", ly="1.2 m", h="20 cm"), gamma_n=1, My_neg=(-1.4 * 6.5 * 0.72, M))


def test_2026_gives_a_cantilever_bottom_steel_for_its_permanent_load():
    before, after = (slab("F---", year, lx="2 m", h="16 cm", g="2 kN/m^2", bar="10 mm") for year in (2023, 2026))
    x = 13 / 0.8 * (1 - math.sqrt(1 - 2 * 16.8 / (0.85 * 2.5 / 1.4 * 13**2)))
    assert_results(before, Asx=(0, AREA))
    assert_results(after, Asx_req=(1680 / (43.48 * (13 - 0.4 * x)), AREA), Mx=(0, M))
    assert "NBR 6118:2026 20.6" in after.unconfirmed
    # A beam's first mode is 3.516·√(EI/(m·l⁴)); the printed bound lies below it.
    exact = 3.516 * math.sqrt(24150e3 * result(after, "I_eq", "m^4/m") / (6.45 / 9.81 * 2**4)) / (2 * math.pi)
    assert 0.75 * exact < result(after, "frequency", "Hz") < exact


def test_a_long_free_edge_is_carried_by_twisting():
    item = slab("ppp-", lx="5 m", ly="1.5 m")
    assert result(item, "Mxy", M) > result(item, "Mx", M)
    assert result(item, "Asy", AREA) * 43.48 * result(item, "dy", "cm") > 100 * result(item, "Mxy", M)
    d, Md = result(item, "dx", "cm"), result(item, "Mx", M)
    lever = d / 2 * (1 + math.sqrt(1 - 2 * Md / (0.85 * 2.5 / 1.4 * d**2)))
    assert_results(item, Asx_req=(100 * Md / (43.48 * lever), AREA))
    assert result(item, "Asx_req", AREA) < result(item, "Asx_twist", AREA) <= result(item, "Asx", AREA)
    assert_results(item, a_lim=(300 / 250, "cm"), Rg_top=(0, LINE))


def test_clear_spans_anchorage_and_quantities():
    spans = {"lx": None, "ly": None, "clear_lx": "3 m", "clear_ly": "5 m"}
    item = slab(**spans, h="10 cm", bar="8 mm", support_width="20 cm", edge_widths={"top": "15 cm"})
    assert_results(item, lx=(3.06, "m"), ly=(5.06, "m"), concrete_volume=(1.5, "m^3"), formwork_area=(15, "m^2"))
    along_x, along_y, *on_top = item.materials.bars
    assert (along_x.count, along_x.length, along_y.count) == (25, 3.35, 15)
    assert along_y.length == pytest.approx(5 + 0.175 + 0.125, abs=0.01)
    assert len(on_top) == 4
    assert item.ok
    assert failed(slab(**spans, bar="10 mm", support_width="9 cm"))[0] == "anchorage_esq"
    assert any("largura não informada" in text for text in slab().not_checked)


def test_a_cracked_span_uses_bransons_inertia():
    item = slab(lx="4.5 m", ly="10 m", bar="10 mm", sx="10 cm", g="2 kN/m^2", beam_strip=True)
    Ma, Mr, steel = 5.45 * 4.5**2 / 8, 1.5 * 2565 * 0.12**2 / 6, 210 / 24.15 * 7.854
    x = (math.sqrt(steel**2 + 200 * steel * 9) - steel) / 100
    inertia = (Mr / Ma) ** 3 * 14400 + (1 - (Mr / Ma) ** 3) * (100 * x**3 / 3 + steel * (9 - x) ** 2)
    immediate = 5 / 384 * 0.0545 * 450**4 / (2415 * inertia)
    assert_results(item, I_eq=(inertia, "cm^4/m"), a_i=(immediate, "cm"), a_total=(2.323 * immediate, "cm"))
    assert "total_deflection" in failed(item)


def test_shear_resistance():
    item = slab(bar="8 mm", sx="10 cm", sy="10 cm")
    assert_results(item, VRd1=(320.6 * (1.6 - 0.091) * (1.2 + 40 * 5.027 / 910) * 0.091, LINE))
    capped, stronger = (result(slab(concrete=name, bar="10 mm"), "VRd1", LINE) for name in ("C60", "C90"))
    assert stronger == pytest.approx(capped)


def test_bars_are_closed_up_for_the_cracks():
    wire = {"steel": "CA-60", "bar": "9.5 mm", "concrete": "C40", "exposure": "IV", "h": "20 cm", "g": "12 kN/m^2"}
    ribbed, plain = (slab(year=year, lx="4 m", ly="9 m", **wire) for year in (2014, 2023))
    assert result(plain, "sx", "cm") < result(ribbed, "sx", "cm")
    assert 0.15 < result(plain, "wk", "mm") <= 0.2


def test_thick_bars_may_lie_farther_apart_since_2023():
    spacings = [result(slab(year=year, h="25 cm", bar="20 mm"), "sx", "cm") for year in (2014, 2023)]
    assert spacings == pytest.approx([20, 30])


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"h": "7.5 cm", "lx": "2 m"}, "thickness"),
        ({"h": "11 cm", "heavy_vehicles": True}, "thickness"),
        ({"h": "9 cm", "occupancy": "garage", "lx": "2 m"}, "thickness"),
        ({"cover": "20 mm"}, "cover"),
        ({"top_cover": "10 mm"}, "finished_cover"),
        ({"concrete": "C20"}, "concrete_class"),
        ({"bar": "16 mm"}, "greatest_bar"),
        ({"sx": "25 cm", "bar": "10 mm"}, "greatest_spacing_x"),
        ({"sx": "20 cm", "bar": "5 mm"}, "enough_steel"),
        ({"q": "45 kN/m^2"}, "single_reinforcement"),
        ({"q": "500 kN/m^2"}, "equilibrium"),
        ({"lx": "1.2 m", "ly": "1.2 m", "q": "190 kN/m^2"}, "shear"),
        ({"lx": "7 m", "ly": "7 m", "h": "15 cm", "walls": [WALL]}, "wall_deflection"),
    ],
)  # fmt: skip
def test_fails(changes, check):
    item = slab(**changes)
    assert check in failed(item)
    assert "Rg_left" in item.results


@pytest.mark.parametrize(
    ("code", "changes", "words"),
    [
        ("p-p-", {}, "do not hold"),
        ("pppp", {"lx": None}, "clear_lx"),
        ("pppp", {"clear_lx": "3 m"}, "clear_lx"),
        ("pppp", {"lx": None, "clear_lx": "3 m"}, "support_width"),
        ("pppp", {"occupancy": None}, "variable load"),
        ("pppp", {"poisson": "0.5"}, "below 0.5"),
        ("pppp", {"g_tip": "1 kN/m"}, "tip loads"),
        ("pppp", {"lx": "4 cm"}, "twice the thickness"),
        ("pppp", {"ly": "500 m"}, "times the other"),
        ("pppp", {"h": "5 cm"}, "no room"),
        ("pppp", {"bar": "9 mm"}, "commercial"),
    ],
)
def test_refuses(code, changes, words):
    assert words in refusal(slab, code, **changes)


def test_warns():
    wall = {"masonry": "clay_block", "thickness": "9 cm", "height": "2.7 m", "length": "1 m"}
    item = slab("Fppp", lx="0.9 m", q="9 kN/m^2", occupancy=None, walls=[wall], sy_neg="10 cm")
    assert len(item.warnings) == 4


@pytest.mark.parametrize(("code", "year"), list(zip(HELD[::2], itertools.cycle([2026, 2014]), strict=False)))
def test_any_edges_balance_the_load_and_pass(code, year):
    item = slab(code, year, lx="1.6 m", ly="2 m", h="14 cm", support_width="20 cm")
    lengths = dict(zip(SIDES, (2, 2, 1.6, 1.6), strict=True))
    assert sum(result(item, f"Rq_{side}", LINE) * lengths[side] for side in SIDES) == pytest.approx(1.5 * 3.2)
    assert item.ok


@settings(max_examples=15)
@given(st.sampled_from(HELD), st.integers(100, 700), st.integers(100, 700), st.integers(0, 12))
def test_units_change_nothing_and_more_load_needs_no_less_steel(code, lx, ly, q):
    base = slab(code, lx=f"{lx} cm", ly=f"{ly} cm", q=f"{q} kN/m^2", h="16 cm", bar="10 mm")
    heavier = slab(code, lx=f"{lx / 100} m", ly=f"{ly * 10} mm", q=f"{q + 1} kPa", h="0.16 m", bar="1 cm")
    for mesh in ("x", "y", "x_neg", "y_neg"):
        assert result(heavier, f"M{mesh}", M) == pytest.approx(result(base, f"M{mesh}", M) * (q + 5) / (q + 4))
        if heavier.ok:
            assert result(heavier, f"As{mesh}", AREA) >= result(heavier, f"As{mesh}_req", AREA)
            assert result(heavier, f"As{mesh}_req", AREA) >= result(base, f"As{mesh}_req", AREA)


# Shared edges. Long slabs keep the arithmetic that of beams: 6.3 kN/m² on propped spans.


@pytest.mark.parametrize(
    ("second", "rule", "moment"),
    [
        ("2 m", "mean", 0.8 * 12.6),
        ("3.6 m", "mean", (12.6 + 10.206) / 2),
        ("2 m", "greater", 12.6),
        ("4 m", "mean", 12.6),
    ],
)
def test_reconciles_the_moments(second, rule, moment):
    item = project(*strips(second=second), edge(left="L1", right="L2", rule=rule))["E"]
    assert_results(item, Md=(-moment, M), relief_1=(12.6 - moment, M), relief_2=(0, M))
    if moment < 12.6:
        assert_results(item, M_span_1=(9 / 128 * 6.3 * 16 + (12.6 - moment) / 2, M))
    assert item.ok


def test_the_bars_over_an_edge_are_counted_once():
    apart, joined = project(*strips()), project(edge(left="L1", right="L2", rule="greater"), *strips())
    assert [len(apart[name].materials.bars) - len(joined[name].materials.bars) for name in ("L1", "L2")] == [1, 1]
    (row,) = joined["E"].materials.bars
    # 1 m and lb = 30.1 cm into L1. L2 hogs for 2 x 12.6 / (6.3 x 2) = 2 m, its whole span, so 192.8 - 2.5 cm into it.
    # Then the beam, and two legs of 7 cm, for 3.363 cm²/m every 14 cm along 8.928 m.
    assert (row.length, row.count) == (3.55, 64)
    masses = sum(result(joined[name], "steel_mass", "kg") for name in ("L1", "L2", "E"))
    assert joined.totals[0].rows[-1][-1].value == pytest.approx(masses)


def test_reliefs_at_both_ends_add_up_and_bars_are_added():
    outer = {"ly": "11 m", "lx": "2 m", "beam_strip": True}
    slabs = keys("pFpp", "L1", **outer), keys("FFpp", "L2", **outer | {"lx": "5 m"}), keys("Fppp", "L3", **outer)
    trace = project(*slabs, edge("E1", left="L1", right="L2"), edge("E2", left="L2", right="L3"))
    assert_results(trace["E2"], M_span_1=(6.3 * 25 / 24 + 0.2 * 6.3 * 25 / 12, M))
    placed = result(trace["L2"], "Asx", AREA) + result(trace["E1"], "As_added_2", AREA)
    placed += result(trace["E2"], "As_added_1", AREA)
    assert result(trace["L2"], "Asx", AREA) < 918.75 / (43.48 * 8.84) <= placed
    assert trace.ok


def test_a_cantilever_is_never_relieved():
    balcony = keys("---F", "B", ly="1.5 m")
    item = project(balcony, keys("pppp", "L"), edge(below="B", above="L"))["E"]
    assert_results(item, Md=(-1.35 * 6.3 * 1.5**2 / 2, M), relief_1=(0, M))
    assert result(item, "bar_length", "cm") > 2 * 150
    held = project(balcony, keys("ppFp", "L", q="5 kN/m^2"), edge(below="B", above="L"))["E"]
    assert failed(held) == ["cantilever_holds"]


def test_a_side_with_two_neighbours_and_a_remainder():
    small = {"lx": "3 m", "ly": "3 m", "concrete": "C30", "h": "10 cm"}
    slabs = strips()[0], keys("Fppp", "L2", **small), keys("Fppp", "L3", **small)
    trace = project(*slabs, edge("E1", left="L1", right="L2"), edge("E2", left="L1", right="L3"), language="en")
    assert_results(trace["E2"], d=(7.1, "cm"), length=(3, "m"), M_span_1=(result(trace["E1"], "M_span_1", M), M))
    assert trace["E2"].materials.bars[1].count == math.ceil(2.928 / 0.14)
    assert b"own top bars" in memorial(trace, "html", "full")


@pytest.mark.parametrize(
    ("edges", "words"),
    [
        ([edge(left="L1", above="L2")], "left and right"),
        ([edge(left="L1", right="L1")], "two different"),
        ([edge(left="L2", right="L1")], "neither slab is fixed"),
        ([edge(left="L1", right="L9")], "L9"),
        ([edge(left="L1", right="L2", length="20 m")], "add up to"),
        ([edge(left="L1", right="L2"), edge("F", left="L1", right="L2")], "add up to"),
        ([keys("-Fpp", "L3"), edge(left="L1", right="L3")], "is free"),
    ],
)
def test_refuses_an_edge(edges, words):
    assert words in refusal(project, *strips(), *edges)


def test_a_slab_that_stops_at_bending_says_what_it_left():
    assert any("flechas e detalhamento" in text for text in slab(q="500 kN/m^2").not_checked)


def test_a_study_words_the_edges():
    study = {"id": "S", "type": "study", "of": "A", "vary": {"edges.top": ["pin", "fixed"]}, "show": "Mx", "charts": []}
    page = memorial(project(keys(), study), "html", "standard").decode().partition("Parâmetros variados")[2]
    assert "engastada" in page
    assert "edges.top" not in page


def test_an_edge_fails_with_its_slab():
    assert failed(project(*strips(q="900 kN/m^2"), edge(left="L1", right="L2"))["E"]) == ["stopped"]


def test_a_finish_reaches_the_beams_of_the_example_floor():
    text = (ROOT / "projects" / "floor.yaml").read_text(encoding="utf-8")
    before, after = run_text(text), run_text(text.replace("thickness: 4 cm", "thickness: 5 cm"))
    # One more centimetre of mortar weighs 0.21 kN/m², and V3 spans 5.2 m.
    reaction = result(before["L1"], "Rg_left", LINE) * 0.21 / result(before["L1"], "gk", "kN/m^2")
    increase = result(after["V3"], "Md", "kN*m") - result(before["V3"], "Md", "kN*m")
    assert increase == pytest.approx(1.4 * reaction * 5.2**2 / 8)
    assert before.ok
