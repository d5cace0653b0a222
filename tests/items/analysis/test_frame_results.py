"""A grillage on vertical supports, the results that a frame publishes, and what it tells the signer."""

import pytest
from pytest import approx
from support import CURRENT_EDITIONS, failed, result, run_project

PLAIN = {"id": "F", "type": "analysis.frame", "E": "200 GPa", "A": "50 cm^2", "I": "8000 cm^4"}
EI = 16_000  # kN·m²
PLACES = {"A": (0, 3), "B": (8, 3), "C": (4, 0), "D": (4, 6), "O": (4, 3)}
CROSS = PLAIN | {
    "nodes": {name: [f"{x} m", f"{y} m", "0 m"] for name, (x, y) in PLACES.items()},
    "supports": dict.fromkeys("ABCD", "roller"),
    "bars": {name: {"from": name[0], "to": name[1]} for name in ("AO", "OB", "CO", "OD")},
    "loads": [{"node": "O", "P": "100 kN"}],
}
SPAN = {"nodes": {"A": ["0 m", "0 m"], "B": ["6 m", "0 m"]}, "bars": {"V": {"from": "A", "to": "B"}}}
SIMPLE = PLAIN | SPAN | {"supports": {"A": "pin", "B": "roller"}, "loads": [{"bar": "V", "q": "10 kN/m"}]}


def run(*items):
    return run_project(*items, standards=CURRENT_EDITIONS, language="en")[items[-1]["id"]]


@pytest.mark.parametrize("torsion", [{}, {"G": "80 GPa", "J": "1000 cm^4"}])
def test_crossed_beams_on_rollers_share_the_load_by_their_stiffness(torsion):
    item, on_long = run(CROSS | torsion), 100 * 6**3 / (6**3 + 8**3)
    assert item.ok and not item.warnings
    assert result(item, "Rz_A", "kN") == approx(on_long / 2)
    assert result(item, "uz_O", "m") == approx(-on_long * 8**3 / (48 * EI))
    assert result(item, "ry_A", "rad") == approx(on_long * 8**2 / (16 * EI))
    assert result(item, "rx_C", "rad") == approx(-(100 - on_long) * 6**2 / (16 * EI))


@pytest.mark.parametrize(
    "load", [{"node": "O", "Fx": "1 kN"}, {"node": "O", "Mz": "1 kN*m"}, {"bar": "AO", "qy": "1 kN/m"}]
)
def test_a_load_in_its_plane_finds_the_mechanism(load):
    assert failed(run(CROSS | {"loads": [*CROSS["loads"], load]})) == ["stability"]


def test_a_plane_beam_on_two_rollers_is_still_a_mechanism():
    assert failed(run(SIMPLE | {"supports": {"A": "roller", "B": "roller"}})) == ["stability"]


def test_a_simple_span_publishes_its_rotations_and_its_deflection():
    item = run(SIMPLE)
    assert [result(item, f"ry_{node}", "rad") for node in "AB"] == approx([s * 10 * 6**3 / (24 * EI) for s in (1, -1)])
    assert result(item, "f_V", "m") == approx(5 * 10 * 6**4 / (384 * EI))
    assert [result(item, name, "kN*m") for name in ("Mpos_V", "Mneg_V")] == approx([45, 0])


def test_each_action_has_its_characteristic_reactions():
    loads = [{"action": name, "bar": "V", "q": q} for name, q in (("permanent", "4 kN/m"), ("variable", "3 kN/m"))]
    item = run(SIMPLE | {"loads": loads})
    assert [result(item, f"Rz_B_{name}", "kN") for name in ("permanent", "variable")] == approx([12, 9])


@pytest.mark.parametrize(("name", "warned"), [("Ry_A", True), ("uy_B", True), ("Mz_A_min", True), ("Rz_A", False)])
def test_a_result_out_of_the_plane_is_zero_and_warns_whoever_takes_it(name, warned):
    calc = run(SIMPLE, {"id": "C", "type": "calc", "steps": [{"let": f"x = F.{name}"}]})
    assert (calc.results["x"].value == 0) == warned == any("always zero" in each for each in calc.warnings)


def test_a_concrete_frame_prints_its_constants_and_tells_the_signer_what_is_unconfirmed():
    column = {"nodes": {"A": ["0 m"] * 3, "B": ["0 m", "0 m", "3 m"]}, "bars": SPAN["bars"], "supports": {"A": "fixed"}}
    loads = [{"node": "B", "P": "100 kN"}, {"bar": "V", "dT": "15 °C"}]
    item = run({"id": "F", "type": "analysis.frame", "concrete": "C25", "D": "40 cm", **column, "loads": loads})
    assert {"alpha_T", "G_c"} <= {step.name for step in item.steps}
    assert all(clause in str(item.unconfirmed) for clause in ("11.3.3.4.1", "14.6.6.2"))


@pytest.mark.parametrize("names", [("AB", "BC"), ("BA", "CB")])
@pytest.mark.parametrize(
    ("supports", "share"), [({"A": "pin", "C": "roller"}, 5 / 384), ({"A": "fixed"}, 1 / 8), ({"C": "fixed"}, 1 / 8)]
)
def test_a_deflection_is_that_of_the_whole_span_or_cantilever(names, supports, share):
    nodes = {name: [f"{x} m", "0 m"] for name, x in zip("ABC", (0, 2, 4), strict=True)}
    bars = {name: {"from": name[0], "to": name[1]} for name in names}
    loads = [{"bars": list(names), "q": "10 kN/m"}]
    item = run(PLAIN | {"nodes": nodes, "bars": bars, "supports": supports, "loads": loads})
    assert max(result(item, f"f_{name}", "m") for name in names) == approx(share * 10 * 4**4 / EI)


def test_a_beam_between_girders_deflects_as_a_whole_past_a_crossing():
    places = {"A": (0, 0), "B": (0, 2), "C": (0, 4), "D": (6, 0), "E": (6, 2), "F": (6, 4), "O": (3, 2), "T": (3, 3)}
    nodes = {name: [f"{x} m", f"{y} m", "0 m"] for name, (x, y) in places.items()}
    bars = {name: {"from": name[0], "to": name[1]} for name in ("AB", "BC", "DE", "EF", "BO", "OE", "OT")}
    model = {"nodes": nodes, "bars": bars, "supports": dict.fromkeys("ACDF", "roller"), "G": "80 GPa", "J": "1 cm^4"}
    item = run(PLAIN | model | {"loads": [{"node": "O", "P": "10 kN"}]})
    assert result(item, "f_BO", "m") == approx(10 * 6**3 / (48 * EI))
