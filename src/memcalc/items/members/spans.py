"""Checks the deflection of a member span by span, when an analysed beam says what its spans are."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ...formula import Term, minimum
from ...formula.units import cm4, m, mm
from ...model import Outcome, Surroundings
from ...trace import Sheet
from ...wording import Words, phrase
from .citations import cited, for_length, restated
from .combinations import ForceSet, analysis_of, beams_of
from .deflection import Deflection
from .measures import CANTILEVER_LENGTHS, SAME_LENGTH, VISIBLE
from .reading.source import Source, Span
from .steel_bar import SteelBar
from .verdicts import severity

if TYPE_CHECKING:
    from .reading.movements import Movement


@dataclass(frozen=True)
class Sag:
    """The `deflection` key as it applies to one span, in one direction."""

    keys: Deflection
    where: Words = ""
    axis: str = "x"
    """What the member bends about."""
    scaled: Movement | None = None
    """That of the analysis, if the member has another stiffness."""

    def amount(self, sheet: Sheet, E: Term, inertia: Term, length: Term) -> Term:
        """With the member's `inertia` about `axis`. A truss's bar gains nothing by exceeding the one analysed."""
        if self.scaled is None:
            return self.keys.amount(sheet, E, inertia, length)
        aside = sheet.aside()
        analysed = aside.let("I_0", self.scaled.stiffness(aside) / E, cm4, "items.members:Deflection.I")
        own = minimum(inertia, analysed) if self.scaled.is_axial else inertia
        return self.keys.model_copy(update={"I": analysed}).amount(sheet, E, own, length)


def sags(sheet: Sheet, project: Surroundings, bar: SteelBar, sets: Sequence[ForceSet]) -> list[Sag]:
    """What there is to check: the key as typed, or one reading of it for each span that the analysis deflects."""
    keys = bar.deflection
    if keys is None:
        return []
    if not keys.is_given:
        named = next((beam for beam in beams_of(sets) if beam.is_member), None)
        return analysed_sags(sheet, bar, named, axis="x" if analysis_of(sets, named=True) else "y") if named else []
    has_own_span = keys.span is not None or keys.cantilever
    outcomes = list(cited(keys.value, project, ["deflection"]).values()) if keys.value else []
    known = Source.of_beam(outcomes[0]) if outcomes else analysis_of(sets)
    if known is None:
        return [Sag(keys)]
    is_plain = _is_plain(known, bar.length)
    if len(outcomes) == 1 and (not is_plain or _rises_over_camber(keys, known)):
        found = [sag for span in known.spans for sag in _of_span(sheet, project, bar, outcomes[0], known, span)]
        if found:
            return [Sag(keys), *found] if has_own_span else found
    if has_own_span or is_plain or not (known.is_member or known.is_cantilever or keys.value):
        return [Sag(keys)]
    return [Sag(_on_own_span(sheet, bar, keys, known.longest_span), _name(known.longest_span))]


def check_deflection(sheet: Sheet, found: Sequence[Sag], work: Callable[[Sheet, Sag], None]) -> None:
    """Runs `work` for the span that is nearest to its limit."""

    def trial(sag: Sag) -> tuple[bool, float]:
        scratch = sheet.scratch()
        work(scratch, sag)
        return severity(scratch.governing)

    governing = max(found, key=trial) if len(found) > 1 else found[0]
    if len(found) > 1:
        sheet.note("items.members:each_span")
    work(sheet.scope(where=governing.where), governing)


def analysed_sags(sheet: Sheet, bar: SteelBar, source: Source, *, scales: bool = True, axis: str = "") -> list[Sag]:
    """The spans that could govern. If it `scales`, each is to be taken to the member's own stiffness.

    `axis` is what the member bends about, where that is not the analysis's own.
    """
    from .reading.movements import severest

    keys = bar.deflection
    if keys is None or keys.is_given:
        return [Sag(keys)] if keys else []
    source.state_movements(sheet, keys.combination)
    found = []
    for sense in (1, -1) if keys.camber else (0,):
        for movement in severest(source.movements, keys.combination, sense):
            span, is_cantilever = keys.span or movement.span(sheet), keys.cantilever or movement.is_cantilever
            camber = keys.camber if movement.axis == "x" else None
            peak, forces = movement.peak(keys.combination, sense)
            value = movement.given(sheet, "delta_0", peak if camber else abs(peak), forces)
            own = _on_span(sheet, bar, keys, span, is_cantilever, "l").model_copy(
                update={"value": value, "camber": camber}
            )
            found.append(Sag(own, movement.where, axis or movement.axis, movement if scales else None))
    return found


def _is_plain(beam: Source, length: Term) -> bool:
    """Whether it is one supported span as long as the member."""
    first, *others = beam.spans
    return not others and not first.is_overhang and 1 / SAME_LENGTH <= first.metres / length.to(m) <= SAME_LENGTH


def _rises_over_camber(keys: Deflection, beam: Source) -> bool:
    return keys.camber is not None and any(beam.sag_range(span)[0] < -VISIBLE for span in beam.spans)


def _of_span(
    sheet: Sheet, project: Surroundings, bar: SteelBar, outcome: Outcome, beam: Source, span: Span
) -> Iterator[Sag]:
    """The results of an analysis are magnitudes. Against a camber, the peak of each direction counts, with its sign."""
    keys = bar.deflection
    assert keys is not None and keys.value is not None
    peaks: list[Term] = [outcome.result(f"deflection_span{span.name}")]
    if keys.camber:
        about = phrase("items.members:signed_deflection", n=span.name, name=beam.name)
        visible = [peak for peak in beam.sag_range(span) if abs(peak) > VISIBLE]
        peaks = [sheet.aside().given("delta_1", float(f"{peak / mm.scale:.5g}") * mm, mm, about) for peak in visible]
    for peak in peaks:
        if (formula := restated(keys.value, project, {(beam.name, "deflection"): peak})) is not None:
            about = phrase("items.members:deflection_of", n=span.name, name=beam.name)
            value = sheet.aside().given(f"delta_0_{span.name}", formula, mm, about)
            yield Sag(_on_own_span(sheet, bar, keys, span).model_copy(update={"value": value}), _name(span))


def _on_own_span(sheet: Sheet, bar: SteelBar, keys: Deflection, span: Span) -> Deflection:
    """The user typed `length`, so a longer span never loosens the limit."""
    found = _on_span(sheet, bar, keys, span.length, span.is_overhang, span.name)
    return found if span.equivalent_metres < bar.length.to(m) else found.model_copy(update={"limit": keys.limit})


def _on_span(sheet: Sheet, bar: SteelBar, keys: Deflection, span: Term, is_overhang: bool, index: str) -> Deflection:
    """A limit written as a share of `length` becomes that share of the span, or of twice an overhang."""
    limit: Term | None = keys.limit
    if limit and (own := for_length(limit, bar.length, CANTILEVER_LENGTHS * span if is_overhang else span)):
        limit = sheet.aside().let(f"delta_max_{index}", own, mm, "items.members:limit_of_span")
    return keys.model_copy(update={"span": span, "cantilever": is_overhang, "limit": limit})


def _name(span: Span) -> Words:
    return phrase("items.members:overhang" if span.is_overhang else "items.members:span", n=span.name)
