"""What groups of bolts and of fillets share: their forces, in the axes of the group, and the moment in its plane.

y lies along the lines of bolts or the main fillet, and z out of the plane. So the moment in the plane is `T`.
"""

from collections.abc import Mapping
from typing import Annotated, Any

from ...actions.effects import BarEffects
from ...formula import Term, total
from ...formula.units import kN, kNm
from ...model import Item, Quantity, Surroundings
from ...trace import Sheet, Value
from ..joints import EndForces, Raw, ends_of, taken_sets, typed_sets
from ..members import ForceSet, judge_tables, magnitude, worst_force

Across = Annotated[Value | None, Quantity(kN, "H_Sd", "any")]
InPlane = Annotated[Value | None, Quantity(kNm, "M_Sd", "any")]
OutOfPlane = Annotated[Value | None, Quantity(kNm, "M_x_Sd", "any")]
Pull = Annotated[Value | None, Quantity(kN, "N_t_Sd", "not negative")]
ALIGNMENTS = {"bar": {"N": "Vy", "Vy": "Vx", "Mx": "T"}, "depth": {"Vy": "Vy", "N": "Vx", "Mx": "T"}}
"""The group lies in the plane of a bar's web. By what its y lies along: what each of the bar's forces becomes."""


def sets_of(
    sheet: Sheet, project: Surroundings, item: Item, fields: Mapping[str, str]
) -> tuple[list[ForceSet], list[BarEffects]]:
    """For an item with `combinations`, `forces`, `along` and `neglect`. There are no sets if the analysis stopped."""
    keys: dict[str, Any] = dict(item)
    source: EndForces | None = keys["forces"]
    if source is None and keys["combinations"]:
        return typed_sets(sheet, project, item, fields), []
    if source is None:
        typed: dict[str, Any] = {field: force for key, field in fields.items() if (force := keys[key])}
        judge_tables(sheet, project, [typed["Nt"]] if "Nt" in typed else [])
        worst: dict[str, Any] = {
            field: worst_force(sheet, project, force) for field, force in typed.items() if field != "Nt"
        }
        return [ForceSet("", item, **typed | worst)], []
    if (taken := source.take(sheet, project)) is None:
        return [], []
    ends, rows = ends_of(source, taken), []
    for end in ends:
        place = end.name
        rows += [Raw(place, forces.combination, end.values(forces)) for forces in end.ultimate()]
    sheet.assume(f"items.joints:along_{keys['along']}")
    sets = taken_sets(sheet, taken.effects.source, rows, ALIGNMENTS[keys["along"]], keys["neglect"])
    return sets, [end.bar for end in ends]


def size_of(sheet: Sheet, force: Term | None) -> Term | None:
    """A force's magnitude, as a step if it is negative."""
    return magnitude(sheet, force) if isinstance(force, Value) else force and abs(force)


def moment_of(sheet: Sheet, name: str, force: Term | None, arm: Term | None, moment: Term | None) -> Term | None:
    """That of a force at an arm, and a moment given beside it, which is taken to add to it."""
    if not (force and arm and arm.value):
        return moment if moment and moment.value else None
    return sheet.let(name, total([force * arm, *filter(None, [moment])]), kNm, f"items.joints:{name}")
