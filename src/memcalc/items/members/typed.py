"""The forces that a member or a joint has in its own keys or in `combinations`, and the `Effects` that they make."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from ...actions.effects import Analysed, BarEffects, Effects, End, Forces, Given
from ...formula import Const
from ...model import Item, Part, Surroundings
from ...trace import Sheet, Value
from ...wording import pattern, phrase, verbatim
from .combinations import FORCES, ForceSet
from .extremes import with_both_extremes
from .lengths import SAME_LENGTH, Lengths
from .reactions import with_uplift
from .senses import in_both_senses
from .verdicts import portable

CANTILEVER_ENDS: tuple[End, End] = ("continuous", "free")
Amplifiers: TypeAlias = Callable[[ForceSet], Mapping[str, float]]
"""Gives the B1 of each moment of a set that the member amplifies."""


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


@dataclass(frozen=True)
class TypedForces:
    """The sets of forces of the item `source`, and its finished sheet, which holds any doubt about them."""

    source: str
    sets: Sequence[ForceSet]
    sheet: Sheet
    lengths: Lengths
    is_cantilever: bool
    duration_of: Callable[[ForceSet], str | None]
    amplifiers_of: Amplifiers | None

    def _longer_lengths(self) -> dict[str, float]:
        """Those past the member's own. The span over which B1 acts counts as a buckling length."""
        found = {key: getattr(self.lengths, key).value for key in ("KLx", "KLy", "KLz", "Lb")}
        if self.lengths.flanges_differ:
            found["Lb_bottom"] = self.lengths.Lb_bottom.value
        for forces in self.sets:
            for key, origin in forces.first_order.items() if forces.amount("Nc") else ():
                found[f"KL{key[1]}"] = max(found[f"KL{key[1]}"], origin.length.value)
        return {key: metres for key, metres in found.items() if metres > SAME_LENGTH * self.lengths.length.value}

    def effects(self, analysed: Analysed) -> Effects:
        """One bar, named as the item is. Each set is a combination that acts all along it."""
        import numpy as np

        metres, analysed = self.lengths.length.value, replace(analysed, lengths=self._longer_lengths())
        x, forces, log = np.array([0, metres]), [], self.sheet.log
        for number, found in enumerate(self.sets, 1):
            values = {key: force.value if (force := getattr(found, key)) else 0.0 for key in FORCES}
            values["N"] = values.pop("Nt") - values.pop("Nc")
            name = str(getattr(found.source, "name", "")) or (f"C{number}" if len(self.sets) > 1 else "")
            along: dict[str, Any] = {key: np.full(x.shape, value) for key, value in values.items()}
            B1 = self.amplifiers_of(found) if self.amplifiers_of else None
            forces.append(Forces(Given.named(name, duration=self.duration_of(found), amplifiers=B1), x, **along))
        ends = CANTILEVER_ENDS if self.is_cantilever else None
        return Effects(
            self.source,
            {self.source: BarEffects(self.source, metres, forces, ends, analysed)},
            order="first" if any(found.first_order for found in self.sets) else None,
            is_sound=all(verdict.ok or verdict.comparison is not None for verdict in log.verdicts),
            warnings=[portable(words, view) for kind, words, view in log.remarks if kind == "warnings"],
        )
