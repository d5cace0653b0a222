"""The keys of a bar: its lengths, and its forces as one set or as several.

Pydantic orders keys from the last base class to the first, so `class Member(Bar, _SectionKeys)` lists those of
`_SectionKeys`, an `Item` of your own, before the lengths and the forces.
"""

from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Any, Self

from pydantic import Field, ValidationError, model_validator

from ...actions import combinations as formed
from ...actions.effects import Analysed
from ...actions.tables.frames import FrameForces
from ...actions.taking import BarForces, TakenBars, from_analysis_or, repeat_warnings, rounded
from ...formula import Term
from ...formula.units import cm, kN, kNm, m
from ...model import (
    Added,
    Choice,
    Item,
    Part,
    Quantity,
    Rare,
    Refusal,
    Surroundings,
    Unlisted,
    default,
    one_or_the_other,
)
from ...standards.nbr8681.forming import Action
from ...trace import Sheet, Value
from ...wording import phrase, symbol
from ..shared.fire import FireTime
from .citations import BEAM
from .combinations import FORCES, ForceSet, beams_of
from .given.senses import covering, warn_of_span_ends, with_omitted_shear
from .given.table import NEGLECTABLE, frame_sets
from .given.typed import typed_sets
from .lengths import Lengths, Trial, fitted, warn_of_reversal, warn_of_units
from .measures import CANTILEVER_LENGTHS
from .product import CANTILEVER_ENDS, Amplifiers, TypedForces
from .reading.source import FirstOrder, Source

Compression = Annotated[Value | None, Quantity(kN, "N_c_Sd", "not negative")]
Tension = Annotated[Value | None, Quantity(kN, "N_t_Sd", "not negative")]
MomentX = Annotated[Value | None, Quantity(kNm, "M_x_Sd", "any")]
MomentY = Annotated[Value | None, Quantity(kNm, "M_y_Sd", "any")]
ShearX = Annotated[Value | None, Quantity(kN, "V_x_Sd", "any")]
ShearY = Annotated[Value | None, Quantity(kN, "V_y_Sd", "any")]


class Combination(Part):
    """Design forces that act together. A type may add keys in a subclass, and finds them in `ForceSet.source`."""

    name: str = ""
    Nc: Compression = None
    Nt: Tension = None
    Mx: MomentX = None
    My: MomentY = None
    Vx: ShearX = None
    Vy: ShearY = None

    @model_validator(mode="after")
    def _has_forces(self) -> Self:
        if not _forces_of(self):
            raise Refusal("items.members:empty_combination")
        if self.Nc and self.Nt and self.Nc.value and self.Nt.value:
            raise one_or_the_other("Nc", "Nt")
        return self


def _forces_of(part: Part) -> dict[str, Value]:
    return {key: value for key in FORCES if (value := getattr(part, key, None))}


def analysis_named(raw: Mapping[str, Any], project: Surroundings) -> BarForces | None:
    """The key `forces: {from: …}`, ahead of the others. None if it is absent or has a fault."""
    try:
        return BarForces.model_validate(raw.get("forces"), context=project)
    except ValidationError:
        return None


class LengthKeys(Item):
    """The lengths of a member, as typed. A procedure takes them from `Bar.lengths`."""

    length: Annotated[Value, Quantity(cm, "L", usual=(2, 4000))]
    KLx: Annotated[Value, Quantity(cm, "L_x", usual=(2, 8000))] = default("length")
    KLy: Annotated[Value, Quantity(cm, "L_y", usual=(2, 8000))] = default("length")
    Lb: Annotated[Value, Quantity(cm, "L_b", "not negative", usual=(2, 8000))] = default("length")
    Lb_bottom: Annotated[Value | None, Quantity(cm, "L_b_inf", "not negative", usual=(2, 8000)), Added()] = None


class _Forces(LengthKeys):
    Nc: Compression = None
    Nt: Tension = None
    Mx: MomentX = None
    My: MomentY = None
    Vx: ShearX = None
    Vy: ShearY = None
    combinations: Annotated[list[Combination] | None, Field(min_length=1), Unlisted()] = None
    forces: Annotated[BarForces | FrameForces | None, from_analysis_or(FrameForces)] = None
    neglect: Annotated[list[Annotated[str, Choice(NEGLECTABLE)]], Rare()] = []


class Bar(_Forces):
    """A member of any material. `Lb` is zero where the compressed edge is held all along; `Lb_bottom` serves Mx < 0."""

    fire: FireTime = None

    @model_validator(mode="after")
    def _has_one_source_of_forces(self) -> Self:
        self.at_most_one(*list(_forces_of(self))[:1], "combinations", "forces")
        if self.neglect and not self.forces:
            raise Refusal("items.members:nothing_to_neglect", "neglect")
        names = [combination.name for combination in self.combinations or ()]
        for index, name in enumerate(names):
            if name and name in names[:index]:
                raise Refusal(phrase("items.members:repeated_name", name=name), "combinations", index, "name")
        return self

    @classmethod
    def supplied(cls, raw: Mapping[str, Any], sheet: Sheet, project: Surroundings) -> Mapping[str, str] | None:
        """With `forces: {from: …}`: the length of the longest bar, any longer ones that it states, and the section
        that they were all analysed with."""
        if (source := analysis_named(raw, project)) is None:
            return {}
        if (taken := source.take(sheet.scratch(), project)) is None:
            source.take(sheet, project)
            return None
        longest = Source(taken).longest_span.metres
        found = {"length": f"{rounded(longest, m).number} m"} if longest else {}
        stated = taken.bars[0].analysed.lengths
        found |= {key: f"{rounded(metres, m).number} m" for key, metres in stated.items() if key in cls.model_fields}
        described = [cls.keys_of_section(bar.analysed, raw) for bar in taken.bars]
        for key in dict.fromkeys(key for each in described for key in each if key not in raw):
            if len(names := dict.fromkeys(each.get(key) for each in described)) > 1:
                why = phrase("items.members:bars_differ", name=key, found=[name or "—" for name in names])
                raise Refusal(why, "forces", "bars")
            found[key] = described[0][key]
        return found

    @classmethod
    def keys_of_section(cls, analysed: Analysed, raw: Mapping[str, Any]) -> dict[str, str]:
        """What a bar was analysed as, in the words of this type's keys. `raw` holds the keys that were typed."""
        return {}

    @property
    def is_analysed(self) -> bool:
        """Whether it takes the effects of an analysis, and so stands for a `Group` of its bars."""
        return isinstance(self.forces, BarForces)

    @property
    def finds_Cb(self) -> bool:
        """Whether each unbraced stretch of an analysed bar takes the Cb of its own moments."""
        return False

    @property
    def typed_Cb(self) -> Value | None:
        return None

    @property
    def allows_for_sway(self) -> bool:
        """Whether the keys answer for the effect of sway, which first-order forces leave out."""
        return "KLx" in self.model_fields_set

    @property
    def says_cantilever(self) -> bool:
        """Whether its own keys make the whole member one."""
        return False

    def is_cantilever(self, sets: Sequence[ForceSet]) -> bool:
        """Whether its keys or the analysis of its moments say that the whole member is one."""
        return self.says_cantilever or any(beam.is_cantilever for beam in beams_of(sets))

    def class_of(self, actions: Mapping[str, Action], combination: formed.Combination) -> Hashable:
        """Tells apart the combinations that have resistances of their own."""
        return None

    def own_duration(self, forces: ForceSet) -> str | None:
        """The class of duration of a set that does not take the member's."""
        return None

    def judge_forces(self, sheet: Sheet, sets: Sequence[ForceSet]) -> None:
        """Warns of forces that other keys put in doubt. Those of an analysis's own model need no such doubt."""

    def completed(self, sheet: Sheet, taken: TakenBars) -> TakenBars:
        """The effects with what the keys know and their source does not."""
        if not self.says_cantilever:
            return taken
        return taken.changed(lambda bar: replace(bar, ends=bar.ends or CANTILEVER_ENDS))

    def typed_forces(self, sheet: Sheet, sets: Sequence[ForceSet], B1: Amplifiers | None = None) -> TypedForces | None:
        """What its product hands on. An item that wants the effects of an analysis takes them from there."""
        if self.is_analysed:
            return None
        lengths = fitted(sheet.scratch(), self.given_lengths(), self.model_fields_set, sets)
        return TypedForces(self.id, sets, sheet, lengths, self.is_cantilever(sets), self.own_duration, B1)

    def warn_of_neglect(self, sheet: Sheet) -> None:
        """Names the forces that `neglect` leaves out."""
        if self.neglect:
            sheet.warn(phrase("items.members:neglected", forces=[symbol(FORCES[key][0]) for key in self.neglect]))

    @property
    def has_forces(self) -> bool:
        return bool(self.forces or self.combinations or _forces_of(self))

    def force_sets(self, sheet: Sheet, project: Surroundings, beam: str | None = None) -> list[ForceSet]:
        """One set or more. With the id of the `analysis.beam` that is this member, they cover its forces too."""
        if beam:
            sets = self._sets_of_beam(sheet, project, beam)
        else:
            sets = self._given_sets(sheet, project)
            warn_of_span_ends(sheet, project, sets)
            sets = with_omitted_shear(sheet, project, sets, self.length)
        return [replace(forces, first_order=dict(self._first_orders(forces))) for forces in sets]

    def _given_sets(self, sheet: Sheet, project: Surroundings) -> list[ForceSet]:
        if not self.has_forces:
            raise Refusal("items.members:no_forces")
        if not isinstance(self.forces, FrameForces):
            return typed_sets(sheet, project, self, {key: key for key in FORCES})
        from ...actions.tables.effects import taken_frames

        taken = taken_frames(sheet, project, self.forces, self.neglect)
        self.warn_of_neglect(sheet)
        if sets := frame_sets(sheet, taken, self.neglect):
            return sets
        raise Refusal("items.members:unloaded_frames", "forces")

    def _sets_of_beam(self, sheet: Sheet, project: Surroundings, name: str) -> list[ForceSet]:
        (outcome,) = project.outcomes([name], "beam", types=(BEAM,))
        sets = self._given_sets(sheet, project) if self.has_forces else []
        if outcome.product is None:
            sheet.fail("errors:stopped", phrase("errors:unavailable", reference=name))
            return sets
        beam = Source.of_beam(outcome, is_member=True)
        if not sets and beam.effects.is_factored:
            repeat_warnings(sheet, outcome, beam.effects)
        elif not sets:
            sheet.warn(phrase("items.members:unfactored_beam", name=name))
        return covering(sheet, project, beam, sets or [ForceSet("", self)])

    def _first_orders(self, forces: ForceSet) -> Iterator[tuple[str, FirstOrder]]:
        """One length serves the whole member: that of the beam's most slender span."""
        for key, beam in forces.analyses.items():
            span, buckling = beam.slenderest_span, getattr(self, name := f"KL{key[1]}")
            is_longer = name in self.model_fields_set and buckling.value > span.equivalent_metres
            if found := beam.first_order(span.length, buckling if is_longer else None, is_overhang=span.is_overhang):
                yield key, found

    def lengths(self, sheet: Sheet, sets: Sequence[ForceSet], *, is_pushed: bool = False) -> Lengths:
        """The lengths to check with. Those left out follow the frames or the beam that gave the forces, if longer.

        Under compression that includes the buckling length of a cantilever, or of an overhang of the member's beam.
        """
        lengths = fitted(sheet, self.given_lengths(), self.model_fields_set, sets)
        left_out = [key for key in self.buckling_keys if key not in self.model_fields_set]
        spans = [span for beam in beams_of(sets) if beam.is_member for span in beam.spans]
        free: list[Term] = [span.length for span in spans if span.is_overhang]
        free = [lengths.length] if self.is_cantilever(sets) else free
        if not (free and left_out and (is_pushed or any(forces.amount("Nc") for forces in sets))):
            return lengths
        found = self.free_lengths(sheet.aside(), max(free, key=lambda length: length.value), left_out)
        if found[left_out[0]] <= lengths.length:
            return lengths
        self.state_free_lengths(sheet, left_out, is_whole=self.is_cantilever(sets))
        return replace(lengths, **found)

    @property
    def buckling_keys(self) -> list[str]:
        return [key for key in ("KLx", "KLy", "KLz") if key in type(self).model_fields]

    def free_lengths(self, sheet: Sheet, length: Term, keys: Collection[str]) -> dict[str, Term]:
        """These buckling lengths of a cantilever."""
        return dict.fromkeys(keys, sheet.let("L_fl", CANTILEVER_LENGTHS * length, cm, "items.members:L_fl"))

    def state_free_lengths(self, sheet: Sheet, keys: Sequence[str], *, is_whole: bool = True) -> None:
        """Says why the `free_lengths` were taken, unless their clause does."""
        sheet.assume(phrase(f"items.members:{'cantilever' if is_whole else 'overhang'}_buckles", keys=keys))

    def judge_lengths(self, sheet: Sheet, sets: Sequence[ForceSet], depth: Term) -> None:
        """Warns of a length that seems to be in the wrong unit. `depth` is the greater side of the section."""
        typed = {key: value for key, value in self if key in self.model_fields_set and isinstance(value, Value)}
        warn_of_units(sheet, typed | {"length": self.length}, sets, depth)

    def judge_bracing(self, sheet: Sheet, sets: Sequence[ForceSet], lengths: Lengths, passes: Trial) -> None:
        """Call it after the checks."""
        if self.Lb_bottom is None:
            warn_of_reversal(sheet, sets, lengths, passes, is_analysed=self.is_analysed)

    def given_lengths(self) -> Lengths:
        """As the keys have them."""
        return Lengths(self.length, self.KLx, self.KLy, self.length, self.Lb, self.Lb_bottom or self.Lb)
