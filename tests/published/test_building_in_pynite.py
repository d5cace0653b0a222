"""α, γz and the drift of a `concrete.building`, against the same building modelled as a space frame in PyNite."""

from itertools import product

import pytest
from Pynite import FEModel3D
from support import project_text

from memcalc.project.files import Files
from memcalc.project.loading import read
from memcalc.project.running import Runner

XS, YS, STOREYS, HEIGHT = (0, 5, 10), (0, 4), 5, 3
BUILDING = {
    "id": "b", "type": "concrete.building", "concrete": "C30", "exposure": "II",
    "x": {"A": "0 m", "B": "5 m", "C": "10 m"}, "y": {1: "0 m", 2: "4 m"},
    "storeys": [{"name": "s", "height": "3 m", "repeat": STOREYS}],
    "columns": [{"hx": "20 cm", "hy": "30 cm"}], "beams": [{"bw": "15 cm", "h": "40 cm"}],
    "slabs": [{"h": "12 cm", "g": "1 kN/m^2", "occupancy": "residential"}],
    "wind": {"V0": "35 m/s", "terrain": "IV", "use": "normal", "Ca": 1.2},
}  # fmt: skip
ECS = 0.875 * 5600e3 * 30**0.5
FLOOR = 40 * (3 + 1 + 1.5) + 32 * 25 * 0.15 * 0.4
COLUMNS = 6 * 25 * 0.2 * 0.3 * HEIGHT
"""In kN: a floor's slabs, finishes, live load and beams, and a storey's columns."""
LEVELS = range(1, STOREYS + 1)


def sways(axis, loadings, columns=1.0, beams=1.0):
    """The mean sway of each floor under each list of storey forces. PyNite's Y is up, so our y is its Z."""
    model = FEModel3D()
    model.add_material("concrete", ECS, ECS / 2.4, 0.2, 0)
    model.add_section("column", 0.06, columns * 0.2 * 0.3**3 / 12, columns * 0.3 * 0.2**3 / 12, 1e-5)
    model.add_section("beam", 100, 1, beams * 0.15 * 0.4**3 / 12, 1e-5)  # rigid in the floor's plane
    places = list(product(XS, YS))
    for (x, y), n in product(places, range(STOREYS + 1)):
        model.add_node(f"{x, y, n}", x, n * HEIGHT, y)
        if not n:
            model.def_support(f"{x, y, n}", *[True] * 6)
            continue
        model.add_member(f"P{x, y, n}", f"{x, y, n - 1}", f"{x, y, n}", "concrete", "column")
        for before in {(x - 5, y), (x, y - 4)} & set(places):
            model.add_member(f"V{before, x, y, n}", f"{*before, n}", f"{x, y, n}", "concrete", "beam")
        for name, forces in loadings.items():
            model.add_node_load(f"{x, y, n}", f"F{axis}", forces[n - 1] / len(places), name)
    for name in loadings:
        model.add_load_combo(name, {name: 1})
    model.analyze_linear(check_stability=False)
    moved = {name: getattr(node, f"D{axis}") for name, node in model.nodes.items()}
    return [[sum(moved[f"{x, y, n}"][name] for x, y in places) / len(places) for n in LEVELS] for name in loadings]


@pytest.fixture(scope="module")
def found():
    text = project_text(BUILDING, standards=["NBR 6118:2026", "NBR 6123:2023"])
    runner = Runner(read(text.encode(), "test.yaml", Files(None)))
    return {key: one.value for name in ("b_frame", "b_wind") for key, one in runner.run(name).sheet.log.results.items()}


@pytest.mark.parametrize(("ours", "theirs", "angle"), [("x", "X", 0), ("y", "Z", 90)])
def test_global_stability(found, ours, theirs, angle):
    wind, top = [found[f"F{n}_{angle}"] / 1e3 for n in LEVELS], STOREYS * HEIGHT
    by_wind, by_unit_force = sways(theirs, {"wind": wind, "top": [0] * (STOREYS - 1) + [1]})
    stiffness = top**3 / (3 * by_unit_force[-1])
    # Half of the lowest columns' weight goes straight to the supports.
    alpha = top * ((STOREYS * (FLOOR + COLUMNS) - COLUMNS / 2) / stiffness) ** 0.5

    (cracked,) = sways(theirs, {"wind": wind}, 1.1 * 0.8, 1.1 * 0.4)
    added = 1.4 * ((FLOOR + COLUMNS) * sum(cracked) - COLUMNS / 2 * cracked[-1])
    gamma_z = 1 / (1 - added / sum(force * n * HEIGHT for n, force in zip(LEVELS, wind, strict=True)))
    assert found[f"alpha_{ours}"] == pytest.approx(alpha, rel=2e-3)
    assert found[f"gamma_z_{ours}"] - 1 == pytest.approx(gamma_z - 1, rel=5e-3)
    assert found[f"drift_{ours}"] == pytest.approx(0.3 * by_wind[-1], rel=2e-3)
