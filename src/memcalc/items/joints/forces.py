"""The forces on a joint as sets that act together: typed, or taken from the ends of an analysis's bars."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, Self

from pydantic import ConfigDict, model_validator

from ...actions.combinations import Combination
from ...actions.effects import BarEffects, Effects, Forces
from ...actions.taking import BarForces, TakenBars, rounded, short_name
from ...model import Choice, Item, Rare, Refusal, Surroundings, suggestion
from ...model.refusal import excerpt
from ...trace import Sheet, Value
from ...wording import Phrase, pattern, phrase, symbol, verbatim
from ..members import ForceSet
from ..members.combinations import FORCES
from ..members.given import typed

Neglected = Annotated[list[Annotated[str, Choice(["N", "Vx", "Vy", "T", "Mx", "My"])]], Rare()]
"""The key `neglect`: forces of the analysis that the joint does not carry."""
SLIGHT = 5.0
"""In N and N·m. A force of an analysis below this counts as none."""


class EndForces(BarForces):
    """`forces: {from: ITEM, bars: […]}` with a `node` or an `end`. With neither, the joint stands at both ends."""

    model_config = ConfigDict(title="items.joints:EndForces")

    node: str | None = None
    end: Annotated[str | None, Choice(["start", "end"])] = None

    @model_validator(mode="after")
    def _has_one_place(self) -> Self:
        self.at_most_one("node", "end")
        return self

    def list_data(self, sheet: Sheet, prefix: str = "") -> None:
        super().list_data(sheet, prefix)
        if self.node:
            sheet.choice(f"{prefix}node", "items.joints:EndForces.node", verbatim(self.node))
        if self.end:
            sheet.choice(f"{prefix}end", "items.joints:EndForces.end", phrase(f"items.joints:choices.end.{self.end}"))


@dataclass(frozen=True, eq=False)
class End:
    """The start of a bar, at `index` 0, or its end, at -1."""

    effects: Effects
    bar: BarEffects
    index: int

    @property
    def node(self) -> str:
        return self.bar.nodes[self.index]

    @property
    def name(self) -> Phrase:
        place = "at_node" if self.node else "at_end" if self.index else "at_start"
        return phrase(f"items.joints:{place}", bar=self.bar.name, node=self.node)

    def others(self) -> list["End"]:
        """The ends of the other bars that meet here."""
        bars = (bar for bar in self.effects.bars.values() if self.node and bar is not self.bar)
        return [End(self.effects, bar, index) for bar in bars for index in (0, -1) if bar.nodes[index] == self.node]

    def values(self, forces: Forces) -> dict[str, float]:
        """N, Vx, Vy, T, Mx and My in SI units, with the signs of `Forces`."""
        return {key: float(getattr(forces, key)[self.index]) for key in ("N", "Vx", "Vy", "T", "Mx", "My")}

    def ultimate(self) -> Iterator[Forces]:
        return (forces for forces in self.bar.forces if forces.combination.is_ultimate)


def ends_of(key: EndForces, taken: TakenBars) -> list[End]:
    """The ends at which the joint stands. A node that none of the bars reaches is refused."""
    indices = {"start": [0], "end": [-1], None: [0, -1]}[key.end]
    ends = [End(taken.effects, bar, index) for bar in taken.bars for index in indices]
    if not (found := [end for end in ends if key.node in (None, end.node)]):
        hint = suggestion(key.node or "", [end.node for end in ends if end.node])
        raise Refusal(phrase("items.joints:unknown_node", name=excerpt(key.node), hint=hint), "forces", "node")
    return found


@dataclass(frozen=True, eq=False)
class Raw:
    """What one combination puts on one place, in SI units. A joint may subclass it; it becomes `ForceSet.source`."""

    place: Phrase
    combination: Combination
    values: Mapping[str, float]
    """By the names of `Neglected`. `N` is positive in tension."""


def taken_sets(
    sheet: Sheet,
    source: str,
    rows: Iterable[Raw],
    carried: Mapping[str, str],
    neglect: Collection[str],
) -> list[ForceSet]:
    """`carried` maps the forces that the joint takes to fields of `ForceSet`; `N` there parts into `Nc` and `Nt`.

    Any other force fails the joint, unless the user has neglected it.
    """
    listed = list(rows)
    _judge_others(sheet, listed, carried, neglect)
    has_places = len({id(row.place) for row in listed}) > 1
    sets = []
    for row in listed:
        origin = phrase("items.joints:origin", item=source, place=row.place, combination=row.combination.label)
        forces: dict[str, Any] = {}
        for key, field in carried.items():
            if abs(value := row.values.get(key, 0)) >= SLIGHT and key not in neglect:
                if field == "N":
                    field, value = "Nt" if value > 0 else "Nc", abs(value)
                name, unit = FORCES[field]
                about = phrase(f"taking:force.{key[0]}", origin=origin)
                view = sheet.aside().quietly(len(listed) > 1)
                forces[field] = view.given(name, rounded(value, unit), unit, about)
        if forces:
            note = phrase("items.joints:read_from", origin=origin)
            sets.append(ForceSet(_name_of(row, has_places), row, [note], **forces))
    if not sets:
        raise Refusal(phrase("items.joints:unloaded", item=source), "forces")
    return sets


def _name_of(row: Raw, has_places: bool) -> Phrase:
    name = short_name(row.combination)
    return pattern("{name}, {place}", name=name, place=row.place) if has_places else name


def _judge_others(sheet: Sheet, rows: Sequence[Raw], carried: Collection[str], neglect: Collection[str]) -> None:
    for key in dict.fromkeys(key for row in rows for key in row.values):
        worst = max(rows, key=lambda row: abs(row.values[key]))
        if abs(worst.values[key]) < SLIGHT:
            continue
        name, unit = FORCES["Nt" if key == "N" else key]
        force = symbol("N_Sd" if key == "N" else name)
        details = {"force": force, "key": key, "found": rounded(abs(worst.values[key]), unit), "place": worst.place}
        if key in neglect:
            sheet.assume(phrase("items.joints:force_neglected", **details))
        elif key not in carried:
            sheet.fail("items.joints:all_forces", phrase("items.joints:force_not_carried", **details))


def typed_sets(sheet: Sheet, project: Surroundings, item: Item, fields: Mapping[str, str]) -> list[ForceSet]:
    """From the item's own keys or its `combinations`. `fields` maps those keys to fields of `ForceSet`.

    A force that cites a beam or a table also brings its other extreme, as it does for a member.
    """
    return list(map(_without_zeros, typed.typed_sets(sheet, project, item, fields)))


def _without_zeros(forces: ForceSet) -> ForceSet:
    zeros: dict[str, Any] = {key: None for key in FORCES if not forces.amount(key)}
    return replace(forces, **zeros)


def refuse_unclear_forces(item: Item, keys: Collection[str]) -> None:
    """For a model's validator: the forces come from `keys`, from `combinations` or from `forces`, and from one only."""
    typed = [key for key in keys if getattr(item, key)]
    item.at_most_one(*typed[:1], "combinations", "forces")
    combinations, forces = getattr(item, "combinations", None), getattr(item, "forces", None)
    if not (typed or combinations or forces):
        raise Refusal(phrase("items.joints:no_forces", keys=list(keys)))
    if getattr(item, "neglect", None) and not forces:
        raise Refusal("items.joints:nothing_to_neglect", "neglect")
    names = [part.name for part in combinations or ()]
    for index, part in enumerate(combinations or ()):
        given = [key for key in type(part).model_fields if isinstance(getattr(part, key), Value)]
        if not given:
            raise Refusal("items.members:empty_combination", "combinations", index)
        if foreign := [key for key in given if key not in keys]:
            raise Refusal(phrase("items.joints:foreign_force", keys=list(keys)), "combinations", index, foreign[0])
        if part.name and part.name in names[:index]:
            raise Refusal(phrase("items.members:repeated_name", name=part.name), "combinations", index, "name")
