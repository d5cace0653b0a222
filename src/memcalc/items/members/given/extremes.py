"""A force that cites an extreme of a `forces.table`, such as `T.M3_max`, stands for that whole column of the table."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ....actions.tables.cases import cases_without_factors, take_as_design_forces
from ....actions.tables.source import TableProduct
from ....formula import Term, unsigned
from ....model import Surroundings
from ....trace import Sheet, Value
from ....trace.values import Foreign
from ....wording import phrase
from ..citations import TABLE, citations, restated
from ..combinations import FORCES, ForceSet, qualified
from ..measures import NOISE, ROUNDING

_ENDS = ("max", "min")


def _extremes(force: Term, project: Surroundings) -> list[Foreign]:
    return [node for node in citations(force, project, TABLE) if node.result.endswith(_ENDS)]


def judge_tables(sheet: Sheet, project: Surroundings, forces: Iterable[Term]) -> None:
    """Load cases fail a design force that is their bare extreme, and put in doubt one that a formula factors."""
    is_bare: dict[str, bool] = {}
    for force in forces:
        for node in _extremes(force, project):
            is_unchanged = abs(abs(force.value) - abs(node.value)) <= NOISE
            is_bare[node.foreign_item] = is_bare.get(node.foreign_item, False) or is_unchanged
    for outcome in project.outcomes(is_bare):
        if not isinstance(outcome.product, TableProduct):
            continue
        table = outcome.product.table
        if is_bare[outcome.item.id]:
            take_as_design_forces(sheet, table)
        elif len(cases := cases_without_factors(table)) > 1:
            sheet.warn(phrase("items.members:extreme_of_cases", name=outcome.item.id, cases=cases))


def _at_both_ends(force: Term, project: Surroundings, letter: str = "") -> dict[str, Term]:
    """The formula at `max` and at `min`, with the table's signs. `letter` starts the columns that it must cite."""
    cited = _extremes(force, project)
    if not cited or not all(node.result.startswith(letter) for node in cited):
        return {}
    found = {}
    for end in _ENDS:
        instead = {(node.foreign_item, node.result): _at_end(node, end, project) for node in cited}
        at_end, sign = restated(force, project, instead), sum(extreme.value for extreme in instead.values())
        if at_end and abs(sign) > NOISE:
            found[end] = at_end if at_end.value * sign >= 0 else -at_end
    return found


def _at_end(extreme: Foreign, end: str, project: Surroundings) -> Term:
    (table,) = project.outcomes([extreme.foreign_item])
    return table.result(f"{extreme.result.rpartition('_')[0]}_{end}")


def worst_extreme(sheet: Sheet, project: Surroundings, force: Value) -> Value:
    """For a force whose sign does not matter: itself, or its value at the other extreme if that is greater in size."""
    for end, other in _at_both_ends(force, project).items():
        if abs(other.value) > abs(force.value) + NOISE:
            sheet.assume("items.members:both_extremes")
            return sheet.given(f"{force.name}_{end}", other, force.unit, f"items.members:at_table_{end}")
    return force


def with_both_extremes(sheet: Sheet, project: Surroundings, sets: Sequence[ForceSet]) -> list[ForceSet]:
    """The sets, and a copy of each for any extreme of a cited column that none of them reaches."""
    judge_tables(sheet, project, [force for forces in sets for key in FORCES if (force := getattr(forces, key))])
    found = [_with_worst_shears(sheet, project, forces) for forces in sets]
    for keys, letter in ((("Nc", "Nt"), "P"), (("Mx",), "M"), (("My",), "M")):
        added, written = [], dict[tuple[str, float], Term]()
        for forces in found:
            typed = next((force for key in keys if (force := getattr(forces, key))), None)
            for end, extreme in _at_both_ends(typed, project, letter).items() if typed else ():
                key = keys[0] if extreme.value < 0 else keys[-1]
                force = _size(extreme) if letter == "P" else extreme
                if not any(_reaches(getattr(other, key), force) for other in found):
                    base = replace(forces, Nc=None, Nt=None) if letter == "P" else forces
                    if (key, force.value) not in written:
                        written[key, force.value] = _given(sheet, key, force, end)
                    title = phrase(f"items.members:table_{end}", force=key[0] if letter == "P" else key)
                    added.append(base.with_force(key, written[key, force.value], qualified(title, base.name)))
        found += added
    if len(found) == len(sets):
        return found
    return [replace(forces, name=forces.name or phrase("items.members:as_typed")) for forces in found]


def _with_worst_shears(sheet: Sheet, project: Surroundings, forces: ForceSet) -> ForceSet:
    for key in ("Vx", "Vy", "T"):
        if force := getattr(forces, key):
            forces = forces.with_force(key, worst_extreme(sheet, project, force), forces.name)
    return forces


def _reaches(given: Term | None, force: Term) -> bool:
    return given is not None and given.value * force.value > 0 and ROUNDING * abs(given.value) >= abs(force.value)


def _size(force: Term) -> Term:
    return force.args[0] if force.op == "neg" and force.value < 0 else unsigned(force)


def _given(sheet: Sheet, key: str, force: Term, end: str) -> Value:
    sheet.assume("items.members:both_extremes")
    name, unit = FORCES[key]
    return sheet.given(f"{name}_tab", force, unit, f"items.members:at_table_{end}")
