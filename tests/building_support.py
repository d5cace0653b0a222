"""A room of one storey, and the ways in which the tests of `concrete.building` vary it and run it."""

from support import CURRENT_EDITIONS, project_text, run_project

from memcalc.project.files import Files
from memcalc.project.loading import read
from memcalc.project.running import Runner

EDITIONS = [*CURRENT_EDITIONS[:1], "NBR 6123:2023", "NBR 6122:2022"]
WIND = {"V0": "35 m/s", "terrain": "IV", "use": "normal", "Ca": 1.2}
WALL = {"thickness": "10 cm", "unit_weight": "10 kN/m^3", "height": "2 m"}
SLAB = {"h": "12 cm", "g": "1 kN/m^2", "occupancy": "residential"}
BEAM = {"bw": "20 cm", "h": "50 cm"}
COLUMN = {"hx": "30 cm", "hy": "30 cm"}
ROOM = {
    "id": "b", "type": "concrete.building", "concrete": "C30", "exposure": "II",
    "x": {"A": "0 m", "B": "5 m"}, "y": {1: "0 m", 2: "4 m"}, "storeys": [{"name": "s", "height": "3 m"}],
    "columns": [COLUMN], "beams": [BEAM], "slabs": [SLAB],
}  # fmt: skip
TWO = [{"name": "s", "height": "3 m"}, {"name": "t", "height": "3 m"}]
THREE = {"A": "0 m", "B": "5 m", "C": "9 m"}


def project(*others, **keys):
    return read(project_text(ROOM | keys, *others, standards=EDITIONS).encode(), "test.yaml", Files(None))


def frame(**keys):
    """The outcome of the analysis alone, for which no beam or column is designed."""
    runner = Runner(project(**keys))
    outcome = runner.run("b_frame")
    assert outcome, [fault.message("en") for fault in runner.faults]
    return outcome


def value(outcome, name):
    return outcome.sheet.log.results[name].value


def reactions(outcome, action):
    """The vertical one of each column, in kN."""
    return {
        name: next(each.values[2] / 1e3 for each in support.reactions if each.combination.name == action)
        for name, support in outcome.product.supports.items()
    }


def whole(*others, **keys):
    return run_project(ROOM | keys, *others, standards=EDITIONS)
