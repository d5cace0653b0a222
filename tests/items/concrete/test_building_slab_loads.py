"""What a building gives its slabs unasked: alternate panels, and the loads on a balcony's edge."""

import pytest
from support import CURRENT_EDITIONS, project_text, run_item

from memcalc.project.files import Files
from memcalc.project.loading import read
from memcalc.project.running import Runner

SLAB = {"h": "12 cm", "g": "1 kN/m^2", "occupancy": "residential"}
ROW = {
    "id": "b", "type": "concrete.building", "concrete": "C30", "exposure": "II",
    "x": {"A": "0 m", "B": "4 m", "C": "8 m", "D": "9.5 m"}, "y": {1: "0 m", 2: "4 m"},
    "storeys": [{"name": "s", "height": "3 m"}],
    "columns": [{"at": "A1-C2", "hx": "30 cm", "hy": "30 cm"}],
    "beams": [{"at": ["A1-B2", "B1-C2"], "bw": "20 cm", "h": "50 cm"}],
}  # fmt: skip
"""Two spans, L101 and L102, and the cantilever L103."""
BALCONY = {"at": "C1-D2", "occupancy": "residential_balcony"}
RAILING = {"g_tip": "1 kN/m", "Mq_tip": "1.1 kN*m/m"}


def building(*slabs, **keys):
    text = project_text(ROW | {"slabs": [SLAB, *slabs]} | keys, standards=CURRENT_EDITIONS[:1])
    return read(text.encode(), "test.yaml", Files(None))


def log(project, name):
    return Runner(project).run(name).sheet.log


def warnings(project, name):
    return {words.key: words.details for kind, words, _ in log(project, name).remarks if kind == "warnings"}


@pytest.mark.parametrize(
    ("first", "alternates"),
    [
        ({"q": "4 kN/m^2"}, False),
        ({"q": "4.1 kN/m^2"}, True),
        ({"q": "4.1 kN/m^2", "layers": [{"material": "cement_mortar", "thickness": "2 cm"}]}, False),
        ({"occupancy": "storage", "g": "8 kN/m^2"}, True),
        ({"occupancy": "storage", "continuous": False}, False),
    ],
    ids=str,
)
def test_one_heavy_slab_alternates_every_continuous_span_of_its_floor(first, alternates):
    items = building({"at": "A1-B2", **first}).items
    assert [bool(items[name].get("alternate")) for name in ("L101", "L102", "L103")] == [alternates, alternates, False]


def test_an_alternated_slab_takes_the_checkerboard_and_does_not_warn():
    project = building({"at": "A1-B2", "occupancy": "storage"})
    assert "Mx_neg_alt" in log(project, "L101").results
    assert not [kind for kind, _, _ in log(project, "L101").remarks if kind == "warnings"]


@pytest.mark.parametrize(("given", "line"), [({}, 2), ({"q_tip": "3 kN/m"}, 3), ({"q_tip": "0 kN/m"}, 0)])
def test_a_balcony_takes_its_edge_load_and_the_span_behind_takes_its_moment(given, line):
    """By statics, with γn = 1.35. The moment lifts the far end of the span of 4 m, and so adds to the near reaction."""
    project = building(BALCONY | RAILING | given)
    permanent, variable = 4 * 1.5**2 / 2 + 1 * 1.5, 2.5 * 1.5**2 / 2 + line * 1.5 + 1.1
    assert log(project, "L103").results["Rq_left"].value == pytest.approx(1e3 * (2.5 * 1.5 + line))
    edge = log(project, "L102_L103").results
    assert edge["Md"].value == pytest.approx(-1e3 * 1.35 * 1.4 * (permanent + variable))
    assert edge["Rq_added"].value == pytest.approx(1e3 * variable / 4)
    assert project.items["L102"]["edges"]["right"] == "pin"


@pytest.mark.parametrize(
    ("balcony", "missing"),
    [
        (BALCONY | RAILING, None),
        (BALCONY, ["g_tip", "Mq_tip"]),
        (BALCONY | {"occupancy": "residential"}, ["g_tip", "q_tip", "Mq_tip"]),
        (BALCONY | {"occupancy": "roof"}, None),
    ],
)
def test_a_cantilever_with_no_railing_is_named(balcony, missing):
    assert warnings(building(balcony), "b_plan").get("railing_missing", {}).get("keys") == missing


def test_a_balcony_between_beams_cannot_take_edge_loads_and_says_so():
    project = building(BALCONY, beams=[ROW["beams"][0] | {"at": ["A1-B2", "B1-C2", "C1-D1", "C2-D2"]}])
    assert warnings(project, "b_plan")["railing_left_out"]["names"] == ["L103"]


def test_the_signer_is_told_that_the_rule_of_rigid_floors_is_unconfirmed():
    assert any(clause.endswith("14.6.6.4") for clause in log(building(), "b_plan").unconfirmed)


@pytest.mark.parametrize(("q_tip", "warned"), [(None, True), (0, False), (0.2, True), (1.99, True), (2, False)])
def test_a_balcony_typed_alone_warns_of_an_edge_load_below_the_least(q_tip, warned):
    edges = {"left": "fixed", "right": "free", "bottom": "free", "top": "free"}
    keys = SLAB | {"occupancy": "residential_balcony", "lx": "1.5 m", "ly": "4 m", "edges": edges}
    tip = None if q_tip is None else f"{q_tip} kN/m"
    item = run_item("concrete.slab", concrete="C30", exposure="II", q_tip=tip, **keys)
    assert any("q_tip" in warning for warning in item.warnings) == warned
