"""Members that take the bars of an analysis: `forces: {from: …}`."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support import CURRENT_EDITIONS, failed, project_text, refusal, result, run_project, run_text

from memcalc.items.members.group import bars as group

ACTIONS = [
    {"name": "G", "action": "permanent", "gamma": "1.4"},
    {"name": "Q", "action": "variable", "gamma": "1.5", "psi0": "0.7", "psi1": "0.6", "psi2": "0.4"},
    {"name": "W", "action": "variable", "category": "wind"},
]
STEEL = {"profile": "W 310 x 38.7", "grade": "A572-50"}
COLD = {"profile": "Ue 200 x 75 x 25 x 3", "grade": "A36"}
WOOD = {"timber": "native D40", "b": "10 cm", "h": "25 cm"}
SERVICE = {"duration": "long", "moisture_class": "1"}
MATERIALS = {"steel": (STEEL, {}), "cold_formed": (COLD, {}), "timber": (WOOD, SERVICE)}


def frame(nodes, supports, bars, loads, section=STEEL, **keys):
    """`bars` are named after their nodes, as in `AB`."""
    return {
        "id": "F",
        "type": "analysis.frame",
        "self_weight": False,
        "nodes": {name: [f"{x} m" for x in point] for name, point in nodes.items()},
        "supports": supports,
        "bars": {name: {"from": name[0], "to": name[1], **own} for name, own in dict(bars).items()},
        "loads": loads,
        **section,
        **keys,
    }


def plain(*names):
    return {name: {} for name in names}


def span(loads, section=STEEL, **keys):
    return frame({"A": (0, 0), "B": (6, 0)}, {"A": "pin", "B": "roller"}, plain("AB"), loads, section, **keys)


def member(kind="steel", bars=(), source="F", **keys):
    return {"id": "M", "type": f"{kind}.member", "forces": {"from": source, "bars": list(bars)}, **keys}


def run(*items, actions=ACTIONS):
    return run_project(*items, standards=CURRENT_EDITIONS, actions=actions)["M"]


def step(item, name):
    return next(step.line.value for step in item.steps if step.name == name and not step.quiet)


def warns(item, words):
    return any(words in warning for warning in item.warnings)


UNIFORM = [{"action": "G", "bar": "AB", "q": "4 kN/m"}, {"action": "Q", "bar": "AB", "q": "2 kN/m"}]


def test_a_simple_span_gives_its_section_its_length_its_moment_and_its_cb():
    item = run(span(UNIFORM), member(deflection={"use": "floor beam"}))
    assert result(item, "length", "m") == 6
    assert result(item, "fy", "MPa") == 345
    assert step(item, "M_x_Sd") == approx((1.4 * 4 + 1.5 * 2) * 36 / 8 * 1e3, rel=1e-3)
    assert result(item, "Cb") == approx(12.5 / (2.5 + 6 * 0.75 + 4), rel=2e-3)
    assert result(item, "ratio_shear_y") * result(item, "VyRd", "kN") == approx(8.6 * 3, rel=1e-3)
    assert result(item, "deflection", "m") == approx(5 * 6e3 * 6**4 / (384 * 200e9 * 8581e-8), rel=1e-3)
    assert not item.warnings


@pytest.mark.parametrize(("Lb", "Cb"), [("length / 2", 1.30), ("2 m", 1.014), ("length / 4", 1.06), ("7 m", 1)])
def test_the_cb_of_the_governing_stretch_is_that_of_the_aisc_table(Lb, Cb):
    slender = {"profile": "W 310 x 21.0", "grade": "A572-50"}
    assert result(run(span(UNIFORM, slender), member(Lb=Lb)), "Cb") == approx(Cb, abs=0.006)


def test_a_cantilever_has_no_gradient_and_deflects_from_its_root():
    bars, load = plain("AB", "CB"), [{"action": "G", "node": "C", "P": "5 kN"}]
    model = frame({"A": (0, 0), "B": (1, 0), "C": (3, 0)}, {"A": "fixed"}, bars, load)
    item = run(model, member(deflection={"use": "floor beam"}))
    assert result(item, "Cb") == 1
    assert result(item, "deflection", "m") == approx(5e3 * 27 / (3 * 200e9 * 8581e-8), rel=1e-3)
    assert result(item, "deflection_limit", "m") == approx(6 / 350)


@pytest.mark.parametrize(("supports", "limit"), [({}, 6 / 350), ({"C": "fixed", "D": "fixed"}, 3 / 350)])
def test_a_cross_beam_supports_an_end_only_if_it_carries_it(supports, limit):
    nodes = {"A": (0, 0, 0), "B": (3, 0, 0), "C": (3, -1, 0), "D": (3, 1, 0)}
    model = frame(nodes, {"A": "fixed", **supports}, plain("AB", "CB", "BD"), UNIFORM)
    item = run(model, member(bars=["AB"], deflection={"use": "floor beam"}))
    assert result(item, "deflection_limit", "m") == approx(limit)
    assert (result(item, "Cb") == 1) == (not supports)


@pytest.mark.parametrize("kind", MATERIALS)
def test_nodes_that_hold_nothing_do_not_shorten_a_member(kind):
    section, keys = MATERIALS[kind]
    keys = keys or {"deflection": {"use": "floor beam"}}
    loads = [load | {"bar": bar} for load in UNIFORM for bar in ("AC", "DC", "DB")]
    nodes = {"A": (0, 0), "C": (1.5, 0), "D": (3, 0), "B": (6, 0)}
    divided = frame(nodes, {"A": "pin", "B": "roller"}, plain("AC", "DC", "DB"), loads, section)
    whole, parts = (run(model, member(kind, **keys)) for model in (span(UNIFORM, section), divided))
    assert parts.utilisation == approx(whole.utilisation, rel=3e-3)
    for name, unit in (("deflection", "mm"), ("deflection_limit", "mm"), ("total_mass", "kg")):
        assert result(parts, name, unit) == approx(result(whole, name, unit), rel=1e-3)


def test_uplift_takes_the_bracing_of_the_bottom_flange():
    model = span([UNIFORM[0], {"action": "W", "bar": "AB", "q": "-8 kN/m"}])
    item = run(model, member(Lb="0 m", Lb_bottom="6 m"))
    assert step(item, "M_x_Sd") == approx((4 - 1.4 * 8) * 36 / 8 * 1e3, rel=1e-3)
    assert result(item, "MxRd", "kN*m") == approx(result(run(span(UNIFORM), member()), "MxRd", "kN*m"), rel=1e-3)
    light = member(profile="W 200 x 15.0", Lb="0 m")
    assert warns(run(model, light), "Lb_bottom")


def test_buckling_pairs_the_greatest_compression_with_the_greatest_moment():
    loads = [{"bar": "AB", "q": "20 kN/m"}, {"node": "B", "My": "10 kN*m"}]
    bare = {"E": "200 GPa", "A": "50 cm^2", "I": "8000 cm^4"}
    column = frame({"A": (0, 0), "B": (0, 4)}, {"A": "pin", "B": {"holds": ["ux"]}}, plain("AB"), loads, bare)
    item = run(column, member(**STEEL), actions=[])
    assert (step(item, "N_c_Sd"), abs(step(item, "M_x_Sd"))) == approx((80e3, 10e3))
    assert result(item, "B1_x") == approx(1 / (1 - 80e3 / (np.pi**2 * 200e9 * 8581e-8 / 16)))
    assert not item.warnings


def portal(section=STEEL, wind=3, gravity=5, mirrored=False, bars=("AB", "BC", "CD"), **keys):
    side = -1 if mirrored else 1
    nodes = {"A": (0, 0), "B": (0, 3), "C": (side * 5, 3.5), "D": (side * 5, 0)}
    loads = [
        {"action": "G", "bar": bars[1], "q": f"{gravity} kN/m"},
        {"action": "Q", "node": "C", "P": "20 kN"},
        {"action": "W", "bar": bars[0], "qx": f"{side * wind} kN/m"},
        {"action": "W", "bar": bars[1], "q": "-4 kN/m"},
    ]
    return frame(nodes, {"A": "fixed", "D": "pin"}, plain(*bars), loads, section, **keys)


def test_only_first_order_forces_take_b1_and_warn_of_sway():
    second, first = (run(portal(**keys), member(bars=["CD"])) for keys in ({}, {"order": "first"}))
    assert "B1_x" not in second.results
    assert result(first, "B1_x") > 1
    assert (warns(first, "primeira ordem"), warns(second, "primeira ordem")) == (True, False)


@settings(max_examples=4)
@given(st.sampled_from(list(MATERIALS)), st.integers(-6, 6).filter(bool), st.integers(1, 12))
def test_mirroring_the_frame_or_reversing_its_bars_changes_no_verdict(kind, wind, gravity):
    section, keys = MATERIALS[kind]
    ways = ({}, {"mirrored": True}, {"bars": ("BA", "CB", "DC")})
    first, *others = (run(portal(section, wind, gravity, **way), member(kind, Lb="2 m", **keys)) for way in ways)
    for other in others:
        assert (other.ok, other.utilisation) == (first.ok, approx(first.utilisation, rel=2e-3))


@pytest.mark.parametrize("kind", MATERIALS)
def test_the_governing_forces_typed_by_hand_give_the_same_ratio(kind):
    section, keys = MATERIALS[kind]
    keys = keys | ({"duration": "permanent"} if kind == "timber" else {"second_order": True})
    taken = run(portal(section), member(kind, ["CD"], **keys))
    typed = {"Nc": f"{step(taken, 'N_c_Sd')} N", "Mx": f"{step(taken, 'M_x_Sd')} N*m", "length": "3.5 m"}
    typed |= {} if kind == "timber" else {"Cb": f"{step(taken, 'C_b'):.5f}"}
    by_hand = run({"id": "M", "type": f"{kind}.member", **section, **keys, **typed})
    assert by_hand.utilisation == approx(taken.utilisation, rel=1e-4)


@pytest.mark.parametrize("kind", MATERIALS)
def test_the_search_finds_what_checking_every_place_finds(kind, monkeypatch):
    searched = group.worst_rows

    def compared(batches, *, in_full):
        worst, of_bar, of_check = searched(batches, in_full=in_full), {}, {}
        for batch in batches:
            demands = batch.demands
            for row in batch.rows:
                for check, found in batch.judge(np.abs(demands.forces[row]), demands.Cb[row]).items():
                    of_check[check] = max(found, of_check.get(check, found))
                    of_bar[demands.bar.name] = max(found, of_bar.get(demands.bar.name, found))
        for own, every in ((worst.of_bar, of_bar), (worst.of_check, of_check)):
            used = {name: found[1] for name, found in every.items() if found[1]}
            assert {name: own[name][0][1] for name in used} == approx(used, abs=1e-5)
        seen.append(len(of_bar))
        return worst

    seen = []
    monkeypatch.setattr(group, "worst_rows", compared)
    section, keys = MATERIALS[kind]
    run(portal(section), member(kind, ["BC", "CD"], Lb="1.3 m", Lb_bottom="length / 2", **keys))
    assert seen == [2]


def test_timber_takes_the_kmod_of_each_combination():
    loads = [UNIFORM[0], {"action": "W", "bar": "AB", "q": "1 kN/m"}]
    item = run(span(loads, WOOD), member("timber", duration="instantaneous", moisture_class="1", Lb="0 m"))
    stress = 1.4 * 4e3 * 36 / 8 / (0.1 * 0.25**2 / 6)
    assert result(item, "ratio_bending") == approx(stress / (0.6 * 40e6 / 1.4), rel=1e-3)


def test_timber_deflects_under_the_rare_and_the_quasi_permanent_combinations():
    item = run(span(UNIFORM, WOOD), member("timber", b="10 cm", h="30 cm", **SERVICE))
    per_load = 5 * 6**4 / (384 * 14500e6 * 0.1 * 0.3**3 / 12)
    assert result(item, "deflection_inst", "m") == approx(6e3 * per_load, rel=1e-3)
    assert result(item, "deflection", "m") == approx(1.6 * (4e3 + 0.4 * 2e3) * per_load, rel=1e-3)
    assert warns(item, "10 × 25 cm")


def test_a_deflection_may_take_one_kind_of_combination():
    item = run(span(UNIFORM), member(deflection={"limit": "length / 300", "combination": "frequent"}))
    assert result(item, "deflection", "m") == approx(5 * 5.2e3 * 6**4 / (384 * 200e9 * 8581e-8), rel=1e-3)
    assert result(item, "deflection_limit", "mm") == approx(20)


def test_two_rafters_deflect_as_one_span():
    model = {"id": "F", "type": "analysis.frame", **STEEL, "loads": [{"action": "G", "bars": ["beams"], "q": "3 kN/m"}]}
    model["portal"] = {"span": "12 m", "height": "4 m", "rise": "1 m"}
    trace = run_project(
        model, member(bars=["beams"], deflection={"use": "roof beam"}), standards=CURRENT_EDITIONS, actions=ACTIONS
    )
    assert result(trace["M"], "deflection_limit", "m") == approx(2 * 37**0.5 / 250, rel=1e-4)
    assert trace["M"].results["deflection"].value == approx(-result(trace["F"], "uz_C", "m"), rel=0.03)


def truss(**keys):
    shape = {"pattern": "pratt", "span": "12 m", "panels": "6", "depth": "1 m"}
    loads = [{"action": "G", "bars": ["roof"], "q": "4 kN/m", "on_nodes": True}]
    tube = {"profile": "TC 88,9 x 4", "grade": "A36", "self_weight": False}
    return {"id": "F", "type": "analysis.frame", "truss": shape, "loads": loads, **tube, **keys}


def test_a_chord_warns_until_its_bracing_is_given():
    assumed, braced = (run(truss(), member(bars=["top_chord"], **keys)) for keys in ({}, {"KLy": "2 m"}))
    assert assumed.ok
    assert step(assumed, "N_c_Sd") == approx(1.4 * 4e3 * 144 / 8, rel=0.02)
    assert (warns(assumed, "KLy"), warns(braced, "KLy")) == (True, False)
    assert result(braced, "length", "m") == 12


def test_a_slack_tie_is_not_checked_in_compression():
    rod = {"profile": "BR 16", "tension_only": True}
    bars = {"AB": {}, "BC": {}, "CD": {}, "AC": rod, "DB": rod}
    nodes, load = {"A": (0, 0), "B": (0, 3), "C": (4, 3), "D": (4, 0)}, [{"action": "W", "node": "B", "Fx": "10 kN"}]
    item = run(frame(nodes, {"A": "pin", "D": "pin"}, bars, load, truss=True), member(bars=["AC", "DB"]))
    assert item.ok
    assert "NcRd" not in item.results
    assert step(item, "N_t_Sd") == approx(1.4 * 10e3 * 5 / 4, rel=1e-3)


def test_the_lightest_profile_passes_and_says_that_another_was_analysed():
    keys = {"Lb": "2 m", "deflection": {"use": "floor beam"}}
    item = run(span(UNIFORM), member(profile="lightest W", **keys))
    loads = {"Mx": "38.7 kN*m", "Vy": "25.8 kN", "Cb": "1.014", "deflection": {"use": "floor beam", "q": "6 kN/m"}}
    by_hand = run(
        {
            "id": "M",
            "type": "steel.member",
            "profile": "lightest W",
            "grade": "A572-50",
            "length": "6 m",
            **keys,
            **loads,
        }
    )
    assert item.ok
    assert result(item, "Ix", "cm^4") == result(by_hand, "Ix", "cm^4")
    assert warns(item, "W 310 x 38,7")


def test_each_span_of_a_beam_is_a_bar():
    beam = {"id": "F", "type": "analysis.beam", "spans": ["5 m", "5 m"], "E": "200 GPa", "I": "1000 cm^4"}
    item = run(beam | {"loads": [{"q": "8 kN/m"}]}, member(**STEEL, deflection={"use": "floor beam"}), actions=[])
    assert step(item, "M_x_Sd") == approx(-8e3 * 25 / 8)
    assert result(item, "deflection", "m") == approx(8e3 * 5**4 / (184.6 * 200e9 * 8581e-8), rel=3e-3)


def table(*rows):
    text = "\n".join(["Frame;Station;OutputCase;StepType;P;V2;V3;T;M2;M3", *rows])
    return {"id": "F", "type": "forces.table", "units": "kN, m", "text": text}


@pytest.mark.parametrize("kind", MATERIALS)
def test_a_table_gives_the_same_by_either_key(kind):
    rows = table("1;2;ELU;;-20;-3;0;0;0;0", "1;5;ELU;;-20;-3;0;0;0;9")
    keys = MATERIALS[kind][0] | MATERIALS[kind][1]
    taken = run(rows, member(kind, **keys))
    released = run(rows, member(kind, **keys, length="3 m", forces={"table": "F"}))
    assert taken.utilisation == approx(released.utilisation)


ENVELOPE = table(*(f"1;{x};ENV;{row}" for x in (0, 3) for row in ("Max;-100;0;0;0;0;60", "Min;-900;0;0;0;0;-5")))


def test_the_least_axial_force_of_an_envelope_acts_with_its_greatest_moment():
    item = run(ENVELOPE, member(**STEEL))
    assert (step(item, "N_c_Sd"), step(item, "M_x_Sd")) == (900e3, 60e3)


def test_a_concrete_column_pairs_the_rows_of_an_envelope_too():
    keys = {
        "id": "M",
        "type": "concrete.column",
        "concrete": "C30",
        "exposure": "II",
        "along_2": "hx",
        "cover": "3 cm",
        "hx": "40 cm",
        "hy": "20 cm",
    }
    keys |= {"le": "3 m", "forces": {"table": "F"}}
    paired = table(*(f"1;{x};{row}" for x in (0, 3) for row in ("A;;-900;0;0;0;0;60", "B;;-100;0;0;0;0;60")))
    assert run(ENVELOPE, keys).utilisation == approx(run(paired, keys).utilisation)


def test_the_load_cases_of_a_table_fail_the_member():
    item = run(table("1;0;DEAD;;-20;0;0;0;0;0", "1;3;DEAD;;-20;0;0;0;0;0"), member(**STEEL))
    assert failed(item) == ["analysis"]
    assert warns(item, "DEAD")


def test_load_cases_stay_unsound_through_a_member_that_hands_them_on():
    rows = table("1;0;DEAD;;-20;0;0;0;0;0", "1;3;DEAD;;-20;0;0;0;0;0")
    first = {"id": "P", "type": "steel.member", **STEEL, "length": "3 m", "forces": {"table": "F"}}
    assert failed(run(rows, first, member(source="P"))) == ["analysis"]


def test_typed_forces_are_effects_too():
    sets = [{"name": "a", "Nc": "200 kN", "Mx": "30 kN*m"}, {"name": "b", "Nt": "900 kN", "My": "-5 kN*m"}]
    typed = {"id": "F", "type": "steel.member", **STEEL, "length": "4 m", "combinations": sets}
    trace = run_project(typed, member(), standards=CURRENT_EDITIONS)
    assert trace["M"].utilisation == approx(trace["F"].utilisation)


def test_a_mechanism_fails_its_members():
    model = span(UNIFORM) | {"supports": {"A": "pin"}}
    assert failed(run(model, member())) == ["analysis"]


@pytest.mark.parametrize(
    ("model", "keys", "words"),
    [
        (truss(sections={"web": {"profile": "TC 48,3 x 3,6"}}), member(), "different values of profile"),
        (span(UNIFORM), member(bars=["AC"]), "AB"),
        (span(UNIFORM), member("timber", **SERVICE), "timber"),
        (span(UNIFORM), member(Mx="1 kN*m"), "Mx"),
        (span(UNIFORM, WOOD), member("timber", **SERVICE, deflection={"g": "1 kN/m"}), "come from the analysis"),
        (ENVELOPE, member(**STEEL, deflection={"use": "purlin"}), "gives no deflections"),
    ],
)
def test_refusals(model, keys, words):
    assert words in refusal(run, model, keys)


@pytest.mark.parametrize("kind", MATERIALS)
def test_it_speaks_english(kind):
    section, keys = MATERIALS[kind]
    keys = keys or {"deflection": {"use": "roof beam"}}
    text = project_text(
        portal(section), member(kind, Lb="1 m", Lb_bottom="length", **keys), standards=CURRENT_EDITIONS, actions=ACTIONS
    )
    assert any(
        "acts there together" in each or "act there together" in each
        for each in run_text(text, language="en")["M"].assumptions
    )


@pytest.mark.parametrize("kind", ["steel", "timber"])
def test_a_bar_laid_flat_deflects_along_its_width(kind):
    section, keys = MATERIALS[kind]
    flat = span([{"action": "G", "bar": "AB", "q": "0.9 kN/m"}], section, sections={"AB": {"rotation": "90 deg"}})
    item = run(flat, member(kind, **keys or {"deflection": {"limit": "10 mm", "camber": "10 mm"}}))
    EI = 200e9 * 727e-8 if kind == "steel" else 14.5e9 * 0.25 * 0.1**3 / 12
    name = "deflection" if kind == "steel" else "deflection_inst"
    assert result(item, name, "m") == approx(5 * 900 * 6**4 / (384 * EI), rel=0.002)
    assert not item.ok


def test_a_flat_channel_deflects_no_less_than_its_gross_section_and_a_reversed_piece_changes_nothing():
    def sag(*bars):
        nodes, turned = {"A": (0, 0), "B": (1, 0), "C": (3, 0)}, {name: {"rotation": "90 deg"} for name in bars}
        flat = frame(nodes, {"A": "pin", "C": "roller"}, turned, [{"action": "G", "bars": bars, "q": "1 kN/m"}], COLD)
        item = run(flat, member("cold_formed", deflection={"use": "purlin"}))
        return result(item, "deflection", "m") * 200e9 * result(item, "Ief", "m^4")

    assert sag("AB", "BC") == approx(5 * 1000 * 3**4 / 384, rel=0.01)
    assert sag("BA", "BC") == approx(5 * 1000 * 3**4 / 384, rel=0.01)


@pytest.mark.parametrize(("column", "passes"), [("CD", False), ("DC", True)])
def test_a_column_whose_braces_fall_on_its_inner_flange_warns(column, passes):
    nodes = {"A": (0, 0), "B": (0, 8), "C": (10, 8), "D": (10, 0)}
    portal = frame(nodes, {"A": "pin", "D": "pin"}, plain("AB", "BC", column), [{"bar": "BC", "q": "14 kN/m"}])
    item = run(portal, member(bars=[column], KLy="1 m", KLz="1 m", Lb="1 m", Lb_bottom="8 m", Cb="1"))
    assert item.ok == warns(item, "mesa interna") == passes


def test_a_member_repeats_a_failed_drift_and_loads_that_ignore_the_actions():
    def post(force, **keys):
        return frame({"A": (0, 0), "B": (0, 4)}, {"A": "fixed"}, plain("AB"), [{"node": "B", "Fx": force, **keys}])

    # H/300 = 13.3 mm is reached under 3 EI × 13.3 mm/H³ = 10.7 kN.
    assert not run(post("10 kN", action="W"), member()).warnings
    assert warns(run(post("11.5 kN", action="W"), member()), "excede o limite")
    assert warns(run(post("10 kN"), member()), "sem ponderação")
    assert not run_project(post("10 kN"), member(), standards=CURRENT_EDITIONS)["M"].warnings


@pytest.mark.parametrize("kind", ["steel", "timber"])
def test_a_truss_sags_by_the_strain_of_its_bars_whatever_their_inertia(kind):
    nodes = {"A": (0, 0), "B": (4, 0), "C": (8, 0), "D": (4, 3)}
    section, keys = MATERIALS[kind]
    loads = [{"action": "G", "node": "D", "P": "60 kN"}]
    truss = frame(nodes, {"A": "pin", "C": "roller"}, plain("AB", "BC", "AD", "DC", "BD"), loads, section, truss=True)
    larger = {"profile": "W 530 x 92.0", "deflection": {"use": "roof beam"}}
    item = run(truss, member(kind, ["AB", "BC"], **keys | {"b": "20 cm", "h": "40 cm"} if keys else larger))
    EA, name = (200e9 * 49.7e-4, "deflection") if kind == "steel" else (14.5e9 * 0.025, "deflection_inst")
    assert result(item, name, "m") == approx(2 * (50e3**2 * 5 + 40e3**2 * 4) / (60e3 * EA), rel=0.003)


def test_a_member_of_another_material_than_the_bar_warns():
    concrete = span([{"bar": "AB", "q": "5 kN/m"}], {"concrete": "C25", "b": "20 cm", "h": "50 cm"})
    assert warns(run(concrete, member(**STEEL)), "(C25)")
    beam = {**member(concrete="C25", bw="20 cm", h="50 cm", exposure="II"), "type": "concrete.beam"}
    assert warns(run(span([{"action": "G", "bar": "AB", "q": "5 kN/m"}]), beam), "W 310")
