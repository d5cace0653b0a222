"""The lengths that a member is checked with, and the warnings about those that its other data put in doubt."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

from ...formula import Term
from ...formula.units import m
from ...trace import Sheet, Value
from ...wording import Phrase, phrase
from .combinations import ForceSet, beams_of
from .measures import NOISE, SAME_LENGTH

_MOST_BRACES = 20
"""A buckling length that divides the member further is suspect, if it is also short in itself."""
_CLOSEST_BRACES = 0.25
"""In metres. Closer restraints are continuous, and are typed as zero."""
_SHORTEST_MEMBER = 0.2
"""In metres."""


@dataclass(frozen=True)
class Lengths:
    """`Lb` serves a sagging Mx, which is positive, and `Lb_bottom` a hogging one."""

    length: Term
    KLx: Term
    KLy: Term
    KLz: Term
    Lb: Term
    Lb_bottom: Term

    @cached_property
    def metres(self) -> tuple[float, ...]:
        """All of them as numbers, by which to tell whether two members are held alike."""
        return tuple(each.value for each in (self.length, self.KLx, self.KLy, self.KLz, self.Lb, self.Lb_bottom))

    @property
    def flanges_differ(self) -> bool:
        return self.Lb_bottom.value != self.Lb.value

    @property
    def longer_sense(self) -> int:
        """The `sense` of the flange with the longer unbraced length. It serves `My`, which compresses both."""
        return (-1 if self.Lb_bottom > self.Lb else 1) if self.flanges_differ else 0

    def sense(self, Mx: Term | None) -> int:
        """1 if the moment takes `Lb` and -1 if it takes `Lb_bottom`; 0 if one length serves both flanges."""
        if not self.flanges_differ:
            return 0
        return -1 if Mx and Mx.value < 0 else 1

    def unbraced(self, Mx: Term | None) -> Term:
        """The unbraced length of the flange that a moment compresses."""
        return self.of_sense(self.sense(Mx))

    def of_sense(self, sense: int) -> Term:
        return self.Lb_bottom if sense < 0 else self.Lb

    def where_left_out(self, length: Term, keys: Sequence[str], typed: Collection[str]) -> "Lengths":
        """With `length` for those of the `keys` that were not `typed`. `Lb_bottom` follows `Lb`."""
        if "Lb" in keys and "Lb" not in typed:
            keys = [*keys, "Lb_bottom"]
        return replace(self, **{key: length for key in keys if key not in typed})


Trial: TypeAlias = Callable[[Callable[[Lengths], Lengths]], bool]
"""Whether a member passes, on a scratch sheet, with the lengths of each of its bars changed by a function."""


def fitted(sheet: Sheet, lengths: Lengths, typed: Collection[str], sets: Sequence[ForceSet]) -> Lengths:
    """Where the forces come from a bar longer than `length`, the lengths that were not `typed` take that bar's."""
    longest: tuple[Term, Phrase] | None = None
    for length, source, is_this_member in _bars(sheet, sets):
        if length.value <= SAME_LENGTH * lengths.length.value:
            continue
        if not is_this_member:
            if not {"KLx", "KLy", "Lb"} & set(typed):
                sheet.warn(phrase("items.members:longer_source", source=source, found=length, length=lengths.length))
        elif longest is None or length.value > longest[0].value:
            longest = length, source
    if longest is None:
        return lengths
    length, source = longest
    sheet.warn(phrase("items.members:longer_bar", source=source, found=length, length=lengths.length))
    return replace(lengths.where_left_out(length, ("KLx", "KLy", "KLz", "Lb"), typed), length=length)


def _bars(sheet: Sheet, sets: Sequence[ForceSet]) -> list[tuple[Term, Phrase, bool]]:
    """The longest frame, and each beam's longest span: its length, its name, and whether it is the member."""
    found: list[tuple[Term, Phrase, bool]] = []
    if frames := [forces.frame for forces in sets if forces.frame]:
        frame = max(frames, key=lambda bar: bar.length)
        about = phrase("items.members:frame_length", frame=frame.name)
        length = sheet.aside().given("L_ef", round(frame.length, 4) * m, m, about)
        found.append((length, phrase("items.members:frame", frame=frame.name), True))
    for beam in {beam.name: beam for beam in beams_of(sets)}.values():
        name = phrase("items.members:longest_span", name=beam.name)
        found.append((beam.longest_span.length, name, beam.is_member))
    return found


def warn_of_units(sheet: Sheet, typed: Mapping[str, Value], sets: Sequence[ForceSet], depth: Term) -> None:
    """Judges the lengths that the acting forces bring into play. One that is too long errs on the safe side."""
    acting = {key for key in ("Nc", "Mx", "My") for forces in sets if (force := forces.size(key)) and force.value}
    length = typed["length"]
    if acting and length.to(m) < max(depth.to(m), _SHORTEST_MEMBER):
        sheet.warn(phrase("items.members:stub", found=length, depth=depth))
    keys = ["KLx", "KLy", "KLz"] if acting & {"Nc", "My"} else []
    keys += ["Lb", "Lb_bottom"] if acting & {"Mx", "My"} else []
    for key in keys:
        if key in typed and is_implausible(typed[key], length, depth):
            sheet.warn(phrase("items.members:short_length", name=key, found=typed[key], length=length, depth=depth))


def is_implausible(part: Term, length: Term, depth: Term) -> bool:
    """Whether a length between restraints is too short both for the member and for its section."""
    return 0 < part.to(m) < min(length.to(m) / _MOST_BRACES, max(depth.to(m) / 2, _CLOSEST_BRACES))


def warn_of_reversal(
    sheet: Sheet, sets: Sequence[ForceSet], lengths: Lengths, passes: Trial, *, is_analysed: bool
) -> None:
    """One `Lb` may describe the top flange alone, under moments of both signs or the hogging of an analysis.

    It warns if the member would fail with its bottom flange free between the supports. What holds a flange all along
    seldom holds the other, so zero always warns, unless every place `is_analysed`. Where every given moment hogs, `Lb`
    was meant for the bottom flange, and only a zero that decides the verdict warns.
    """
    moments = [forces.Mx.value for forces in sets if forces.Mx]
    if not moments or min(moments) >= -NOISE:
        return
    spans = [beam.longest_span.length for forces in sets if (beam := forces.analyses.get("Mx"))]
    may_be_the_top, is_held = is_analysed or bool(spans) or max(moments) > NOISE, not lengths.Lb.value

    def free(own: Lengths) -> Term:
        return min([own.length, *spans], key=lambda span: span.value)

    def with_bottom_free(own: Lengths) -> Lengths:
        return replace(own, Lb_bottom=free(own)) if own.Lb < free(own) else own

    is_sure = is_held and may_be_the_top and not is_analysed
    if is_sure or ((is_held or may_be_the_top) and sheet.ok and not passes(with_bottom_free)):
        braced = phrase("items.members:braced_under_reversal", Lb=lengths.Lb, free=free(lengths))
        sheet.warn("items.members:held_under_reversal" if is_held else braced)


def trial_of(lengths: Lengths, passes: Callable[[Lengths], bool]) -> Trial:
    """For a member that has passed with one set of lengths."""
    return lambda change: (others := change(lengths)).metres == lengths.metres or passes(others)
