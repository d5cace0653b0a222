"""Loads on a frame that were probably meant otherwise, and its drawing for a question sheet."""

import pytest
from support import project_text, run_project

from memcalc.exercises.data import sketches_of
from memcalc.project.files import Files
from memcalc.project.loading import read
from memcalc.project.running import run_items
from memcalc.trace.figure import Arrow, Label

ACTIONS = [
    {"name": "G", "action": "permanent", "category": "general"},
    {"name": "Q", "action": "variable", "category": "commercial"},
    {"name": "W", "action": "variable", "category": "wind"},
]


def beam(*loads, tip=8):
    """A span AB, and an overhang of two bars that are drawn from its tip."""
    places = {"A": 0, "B": 6, "C": (6 + tip) / 2, "D": tip}
    return {
        "id": "F", "type": "analysis.frame", "E": "200 GPa", "A": "50 cm^2", "I": "8000 cm^4", "anchored": True,
        "nodes": {name: [f"{x} m", "0 m"] for name, x in places.items()},
        "supports": {"A": "pin", "B": "roller"},
        "bars": {name: {"from": name[0], "to": name[1]} for name in ("AB", "CB", "DC")},
        "loads": list(loads),
    }  # fmt: skip


def doubts(action, q, bars, **keys):
    load = {"action": action, "bars": bars, "q": f"{q} kN/m"}
    actions = [each for each in ACTIONS if each["name"] == action]
    return " ".join(run_project(beam(load, **keys), actions=actions)["F"].warnings)


@pytest.mark.parametrize(
    ("action", "q", "warned"), [("G", -5, True), ("Q", -5, True), ("W", -5, False), ("G", 5, False)]
)
def test_a_weight_typed_as_negative_warns(action, q, warned):
    assert ("para cima" in doubts(action, q, ["AB"])) == warned


def test_the_sketch_shows_the_loads():
    text = project_text(beam({"bar": "AB", "q": "7 kN/m"}, {"node": "D", "P": "13 kN"}))
    _, loads = sketches_of(run_items(read(text.encode(), "", Files(None)))["F"], "en")
    shapes = loads.panels[0].shapes
    heads = {round(shape.head[0], 6) for shape in shapes if isinstance(shape, Arrow)}
    assert {0, 6, 8} <= heads and not any(6 < x < 8 for x in heads)
    assert not any(isinstance(shape, Label) and "?" in shape.text for shape in shapes)
