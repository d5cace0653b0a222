"""How a timber member is held, from its keys and from the analysis or the table that gave its forces."""

from collections.abc import Sequence
from dataclasses import dataclass

from ....formula import Term
from ....trace import Sheet
from ....wording import phrase
from ...members import ForceSet, Lengths
from .model import TimberKeys


@dataclass(frozen=True)
class Scheme:
    """`span` is the one that the loads of `deflection` act on. A beam with supported spans may also `overhang`."""

    lengths: Lengths
    span: Term
    is_cantilever: bool
    overhang: Term | None = None

    def parts(self) -> list["Scheme"]:
        """Those whose deflections are checked."""
        return [self, *([Scheme(self.lengths, self.overhang, is_cantilever=True)] if self.overhang else [])]


def scheme_of(sheet: Sheet, keys: TimberKeys, sets: Sequence[ForceSet]) -> Scheme:
    lengths, is_cantilever = keys.lengths(sheet, sets, is_pushed=bool(keys.Ngk)), keys.is_cantilever(sets)
    beams = (beam for forces in sets for beam in forces.analyses.values() if beam.is_member or beam.is_cantilever)
    beam = next(beams, None) if keys.deflection and not keys.says_cantilever else None
    if beam is None or not (is_cantilever or len(beam.spans) > 1):
        return Scheme(lengths, lengths.length, is_cantilever)
    longest = {each.is_overhang: each for each in sorted(beam.spans, key=lambda each: each.metres)}
    sheet.assume(phrase("span_of_the_beam", name=beam.name))
    if free_end := None if is_cantilever else longest.get(True):
        sheet.not_checked("overhang_rotation")
    span = longest.get(is_cantilever, beam.longest_span)
    return Scheme(lengths, span.length, is_cantilever, free_end.length if free_end else None)
