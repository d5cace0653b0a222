"""A force that cites a reaction `R1` takes its greatest value. Under uplift, the least one may be the worse."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ....formula import Term
from ....formula.units import kN
from ....model import Surroundings
from ....trace import Sheet, Value
from ....wording import phrase
from ..citations import BEAM, citations, cited, restated
from ..combinations import FORCES, ForceSet, qualified
from ..measures import NOISE
from .extremes import judge_tables, worst_extreme

_REACTION = re.compile(r"R\d+")
_OPPOSITES = {"Nc": "Nt", "Nt": "Nc"}


def _under_uplift(project: Surroundings, force: Term) -> Term | None:
    """A typed formula with the least value of each reaction that it cites. None unless that reverses it."""
    beams = cited(force, project)
    instead = {
        (node.foreign_item, node.result): beams[node.foreign_item].result(f"{node.result}_min")
        for node in citations(force, project, BEAM)
        if node.foreign_item in beams and _REACTION.fullmatch(node.result)
    }
    least = restated(force, project, instead)
    return least if least and abs(least.value) > NOISE and least.value * force.value <= 0 else None


def worst_force(sheet: Sheet, project: Surroundings, force: Value) -> Value:
    """For the force on a joint, whose sign does not matter: the greatest in size that the cited beam or table holds."""
    judge_tables(sheet, project, [force])
    return _worst_reaction(sheet, project, worst_extreme(sheet, project, force))


def _worst_reaction(sheet: Sheet, project: Surroundings, force: Value) -> Value:
    """The force itself, or its value under uplift if that is greater in size."""
    least = _under_uplift(project, force)
    if least is None or abs(least.value) <= abs(force.value):
        return force
    sheet.assume("items.members:uplift_counts")
    return sheet.given(f"{force.name}_neg", least, kN, "items.members:under_uplift")


def with_uplift(sheet: Sheet, project: Surroundings, sets: Sequence[ForceSet]) -> list[ForceSet]:
    """A post under a support that lifts is also a tie, and a hanger is also a strut, unless the user covered that."""
    found = []
    for forces in sets:
        for key in ("Vx", "Vy"):
            if shear := getattr(forces, key):
                forces = forces.with_force(key, _worst_reaction(sheet, project, shear), forces.name)
        found.append(forces)
        for key, opposite in _OPPOSITES.items():
            least = _under_uplift(project, axial) if (axial := getattr(forces, key)) else None
            if least and all(other.amount(opposite) < abs(least.value) - NOISE for other in sets):
                sheet.assume("items.members:uplift_counts")
                reverse = sheet.given(FORCES[opposite][0], -least, kN, "items.members:under_uplift")
                name = qualified(phrase("items.members:uplift"), forces.name)
                found[-1] = replace(forces, name=forces.name or phrase("items.members:greatest_reaction"))
                found.append(replace(forces, Nc=None, Nt=None).with_force(opposite, reverse, name))
    return found
