"""The forces that a member or a joint has in its own keys or in `combinations`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ....formula import Const
from ....model import Item, Part, Surroundings
from ....trace import Sheet, Value
from ....wording import pattern, phrase, verbatim
from ..combinations import FORCES, ForceSet
from ..verdicts import portable
from .extremes import with_both_extremes
from .reactions import with_uplift
from .senses import in_both_senses


def typed_sets(sheet: Sheet, project: Surroundings, item: Item, fields: Mapping[str, str]) -> list[ForceSet]:
    """`fields` maps the keys to fields of `ForceSet`. `Nc` beside `Nt` makes two sets.

    A force that cites a beam or a table also brings its other extreme.
    """
    parts: Sequence[Part] = getattr(item, "combinations", None) or [item]
    sets = []
    for number, part in enumerate(parts, 1):
        name = "" if part is item else getattr(part, "name", "") or f"C{number}"
        given = {field: value for key, field in fields.items() if (value := getattr(part, key, None))}
        forces: dict[str, Any] = {
            field: _of_combination(sheet, field, value, name, len(parts) > 1) if name else value
            for field, value in given.items()
        }
        sets += _with_one_axial_force(ForceSet(verbatim(name) if name else "", part, **forces))
    return in_both_senses(sheet, project, with_uplift(sheet, project, with_both_extremes(sheet, project, sets)))


def _of_combination(sheet: Sheet, field: str, value: Value, name: str, tabulated: bool) -> Value:
    """A force that the table shows joins the data only if a formula gave it, and then says whose it is."""
    view = sheet.aside().quietly(tabulated and isinstance(value.definition, Const))
    about = pattern("{force} ({name})", force=portable(value.about, sheet), name=name)
    return view.given(FORCES[field][0], value, about=about)


def _with_one_axial_force(forces: ForceSet) -> list[ForceSet]:
    if not (forces.Nc and forces.Nt):
        return [forces]
    pushed, pulled = replace(forces, Nt=None), replace(forces, Nc=None)
    if not (forces.Nc.value and forces.Nt.value):
        return [pulled if forces.Nt.value else pushed]
    return [
        replace(pushed, name=phrase("items.members:in_compression")),
        replace(pulled, name=phrase("items.members:in_tension")),
    ]
