"""What rolled, welded and cold-formed members add to a bar: twist, Cb, the beam that they name, and B1."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Any, ClassVar, Self

from pydantic import model_validator

from ...actions.effects import Analysed
from ...formula import Term, unsigned
from ...formula.units import ONE, cm, kNm
from ...model import Added, ItemId, Part, Quantity, Rare, Refusal, Surroundings, default
from ...standards.nbr8800.stability import moment_amplifier, moment_gradient
from ...trace import Sheet, Value
from ...wording import phrase
from .citations import BEAM
from .combinations import FORCES, ForceSet, analysis_of, beams_of
from .deflection import Deflection
from .keys import Bar, LengthKeys
from .lengths import Lengths, is_implausible
from .measures import SAME_LENGTH

_LOOSEST_LIMIT = 50
"""No use allows a deflection of the span over this number, not even that of a cantilever."""
_FIXED_ENDS = 2
"""Fixing both ends of a simple span divides its greatest moment by no more than this."""
_COPIED = 1.02
"""Moments that were typed twice may differ by this factor."""


class QuarterMoments(Part):
    Mmax: Annotated[Value, Quantity(kNm, "M_max", "any")]
    MA: Annotated[Value, Quantity(kNm, "M_A", "any")]
    MB: Annotated[Value, Quantity(kNm, "M_B", "any")]
    MC: Annotated[Value, Quantity(kNm, "M_C", "any")]

    @model_validator(mode="after")
    def _peaks_at_its_maximum(self) -> Self:
        if not self.Mmax.value or any(abs(moment) > abs(self.Mmax) for moment in (self.MA, self.MB, self.MC)):
            raise Refusal("items.members:not_the_greatest_moment", "Mmax")
        return self


class _SteelLengths(LengthKeys):
    KLz: Annotated[Value, Quantity(cm, "L_z", usual=(2, 8000))] = default("length")
    Cb: Annotated[Value, Quantity(ONE, "C_b", usual=(1, 3))] = default("1")
    moments: Annotated[QuarterMoments | None, Rare()] = None
    beam: Annotated[str | None, ItemId((BEAM,)), Rare()] = None
    second_order: Annotated[bool, Rare(), Added()] = False


class SteelBar(Bar, _SteelLengths):
    """A rolled, welded or cold-formed member, which may also twist."""

    table_row: ClassVar = {
        "profile": "", "length": "L", "Nc": "N_c_Sd", "Nt": "N_t_Sd", "Mx": "M_x_Sd", "Vy": "V_y_Sd",
        "NcRd": "N_c_Rd", "NtRd": "N_t_Rd", "MxRd": "M_x_Rd",
    }  # fmt: skip

    deflection: Deflection | None = None

    @model_validator(mode="after")
    def _has_one_source_of_Cb(self) -> Self:
        self.at_most_one(*(key for key in ("Cb", "moments", "beam") if key in self.model_fields_set))
        if self.is_analysed:
            self.at_most_one("forces", "moments", "beam")
        return self

    @model_validator(mode="after")
    def _has_a_deflection(self) -> Self:
        keys = self.deflection
        if keys and not (keys.is_given or self.is_analysed or self.beam):
            raise Refusal("items.members:nothing_deflects", "deflection")
        if keys and keys.is_given and keys.combination:
            raise Refusal("items.members:combination_of_nothing", "deflection", "combination")
        return self

    @classmethod
    def keys_of_section(cls, analysed: Analysed, raw: Mapping[str, Any]) -> dict[str, str]:
        return {key: name for key, name in (("profile", analysed.profile), ("grade", analysed.grade)) if name}

    @property
    def allows_for_sway(self) -> bool:
        return self.second_order or super().allows_for_sway

    @property
    def finds_Cb(self) -> bool:
        return self.typed_Cb is None

    @property
    def typed_Cb(self) -> Value | None:
        return self.Cb if "Cb" in self.model_fields_set else None

    @property
    def says_cantilever(self) -> bool:
        keys = self.deflection
        return bool(keys and keys.cantilever and SAME_LENGTH * (keys.span or self.length) >= self.length)

    def design_sets(self, sheet: Sheet, project: Surroundings) -> list[ForceSet]:
        """With `beam`, they cover its moments and its shear, and need not be typed at all."""
        sets = self.force_sets(sheet, project, self.beam)
        if not self.beam:
            self._compare_moments(sheet, sets)
            self.judge_forces(sheet, sets)
        return sets

    def _compare_moments(self, sheet: Sheet, sets: Sequence[ForceSet]) -> None:
        sizes = [size for forces in sets if (size := forces.size("Mx"))]
        greatest = max(sizes, key=lambda size: size.value, default=None)
        if self.moments and greatest and abs(self.moments.Mmax) > _COPIED * greatest:
            sheet.warn(phrase("items.members:greater_Mmax", Mmax=self.moments.Mmax, Mx=greatest))

    def judge_forces(self, sheet: Sheet, sets: Sequence[ForceSet]) -> None:
        """The loads of `deflection` bend the member, so the design moment cannot be far below theirs."""
        if not (self.deflection and any(forces.Mx or forces.Nc or forces.Nt for forces in sets)):
            return
        if any(beam.is_cantilever or len(beam.spans) > 1 for beam in beams_of(sets)):
            return
        service = self.deflection.service_moment(sheet.scratch(), self.length)
        if service and service.value > _FIXED_ENDS * max(forces.amount("Mx") for forces in sets):
            sheet.warn(phrase("items.members:greater_service_moment", found=service.to(kNm) * kNm))

    def given_lengths(self) -> Lengths:
        return replace(super().given_lengths(), KLz=self.KLz)

    def judge_lengths(self, sheet: Sheet, sets: Sequence[ForceSet], depth: Term) -> None:
        super().judge_lengths(sheet, sets, depth)
        if (keys := self.deflection) is None:
            return
        if keys.span and is_implausible(keys.span, self.length, depth):
            sheet.warn(phrase("items.members:short_span", found=keys.span, length=self.length))
        elif keys.limit and not keys.use and keys.limit > (span := keys.span or self.length) / _LOOSEST_LIMIT:
            sheet.warn(phrase("items.members:loose_limit", found=keys.limit, length=span))

    def gradient(self, sheet: Sheet, sets: Sequence[ForceSet], lengths: Lengths, sense: int) -> Term:
        """The input `Cb`, a `Value`; or else its formula with no cap, for your clause to make a step of.

        `sense` is that of `Lengths.sense`. A typed `Cb` or `moments` goes with `Lb`, unless the member only hogs.
        """
        Lb = lengths.of_sense(sense)
        if beam := analysis_of(sets, named=True):
            from .reading.gradient import beam_gradient

            return beam_gradient(sheet, beam, Lb, sense) or self.Cb
        if self.moments is None and self.Cb <= 1:
            return self.Cb
        if self.is_cantilever(sets) and SAME_LENGTH * Lb >= self.length:
            return _uniform(sheet, "cantilever_has_no_gradient")
        if sense < 0 and any(lengths.sense(forces.Mx) > 0 for forces in sets if forces.Mx):
            return _uniform(sheet, "bottom_has_no_gradient")
        if self.moments is None:
            return self.Cb
        given = (self.moments.Mmax, self.moments.MA, self.moments.MB, self.moments.MC)
        greatest, *quarters = map(unsigned, given)
        return moment_gradient(greatest, quarters)


def _uniform(sheet: Sheet, why: str) -> Value:
    sheet.assume(f"items.members:{why}")
    return sheet.aside().given("C_b", 1, ONE, "items.members:uniform_Cb")


def first_order_moments(bar: SteelBar, forces: ForceSet) -> list[str]:
    """The keys of the moments that must be amplified."""
    if bar.second_order or not (forces.Nc and forces.Nc.value):
        return []
    return [key for key in forces.first_order if (moment := forces.size(key)) and moment.value]


def amplifiers(sheet: Sheet, bar: SteelBar, E: Term, Ix: Term, Iy: Term, forces: ForceSet) -> dict[str, float]:
    """The B1 that `amplified` gives each moment, as a number. It writes nothing."""
    grown = amplified(sheet.scratch(), bar, forces, E, {"x": Ix, "y": Iy})
    return {key: grown.amount(key) / forces.amount(key) for key in first_order_moments(bar, forces)}


def amplified(clause: Sheet, bar: SteelBar, forces: ForceSet, E: Term, inertias: Mapping[str, Term]) -> ForceSet:
    """The forces with B1 applied, under the caller's `clause`. `inertias` are by axis, `x` and `y`."""
    for key in first_order_moments(bar, forces):
        axis, origin = key[1], forces.first_order[key]
        assert forces.Nc is not None
        clause.heading(f"items.members:amplified_{axis}", 2 if clause.where else 1)
        clause.assume(phrase("items.members:first_order", name=origin.source))
        if B1 := moment_amplifier(clause, axis, forces.Nc, E, inertias[axis], origin.length):
            name, unit = FORCES[key]
            grown = clause.let(f"{name}_2", B1 * getattr(forces, key), unit, "items.members:amplified_moment")
            forces = forces.with_force(key, grown, forces.name)
            clause.result(f"B1_{axis}", B1)
    return forces
