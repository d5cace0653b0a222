"""The search for the bars of a section. Every trial runs the real clauses on a sheet that is thrown away."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from ....detailing.bars import BarGroup
from ....detailing.chooser import choose
from ....detailing.diameters import diameters
from ....formula.units import ONE, mm
from ....standards.nbr6118 import anchorage, beam_detailing, shear
from ....trace import Sheet, Value
from .ends import can_anchor
from .member import Member
from .parts import FEWEST_BARS, MOST_BARS, Place
from .sections import CriticalSection, arrange, bend, crack

_THINNEST, _USUAL, _THICKEST = 8.0, 25.0, 32.0
"""The diameters that are tried, in mm. Those above the usual come last."""
_FIRST_GUESS = 12.5
"""The diameter, in mm, of the trial that estimates the steel needed."""
_LEAST_OF_ESTIMATE = 0.97
"""Thinner bars gain depth, so the search starts from this share of the estimate."""
_DEEPEST, _SHALLOWEST = 1.02, 0.9
"""The bounds of the final effective depth, as shares of that of the first trial."""
_MOST_FOR_ANCHORAGE = 1.5
"""How many times the bars that bending needs may be placed, to shorten their anchorage."""
_MOST_IN_A_JOINT = 2.5
"""The same, as a last resort, for the top bars of a frame's beam: it cannot shed the moment of a narrow end column."""
_INNER_LAYER_IN_A_FRAME = 2
"""How many layers' work an inner layer counts for where it must pass among a column's bars and a crossing beam's."""


class Wish(NamedTuple):
    """What the user gave for a section. With a `number` too, its bars are verified and not chosen."""

    diameter: Value | None
    number: Value | None


class Trial(NamedTuple):
    """`diameter` is in mm. `excess` is 0 if the section passes, and otherwise its worst ratio.

    It `resists` if nothing but the width of its cracks could be at fault. `taken` is as `sections.bend` takes it.
    It `anchors` if it passes and its bars were found to fit in the end supports.
    """

    diameter: float
    bars: int
    excess: float
    section: CriticalSection | None
    taken: float
    resists: bool = False
    anchors: bool = False


def choose_all(sheet: Sheet, member: Member, wishes: Mapping[Place, Wish]) -> dict[Place, Trial]:
    """The bars of every section.

    Compression bars run beside the tension bars that neighbouring sections have on the same face, and so lie in a layer
    inside those. A section that has them is chosen again whenever those layers grow.
    """
    trials = {place: _choose(sheet, member, place, wish, 0) for place, wish in wishes.items()}
    while crowded := {
        place: taken
        for place, trial in trials.items()
        if trial.section and trial.section.compression and (taken := _taken(member, place, trials)) > trial.taken
    }:
        trials |= {place: _choose(sheet, member, place, wishes[place], taken) for place, taken in crowded.items()}
    return trials


def _taken(member: Member, place: Place, trials: Mapping[Place, Trial]) -> float:
    """The thickest layers on the compressed face of a section, among the spans and supports that its bars reach."""
    reached = {node for span in place.spans(member.layout) for node in (span, span + 1)}
    beside = [
        trial.section.bars.thickness
        for other, trial in trials.items()
        if trial.section and other.hogging != place.hogging and reached.intersection(other.nodes)
    ]
    return max(beside, default=0)


def _choose(sheet: Sheet, member: Member, place: Place, wish: Wish, taken: float) -> Trial:
    """The lightest bars that pass, favouring few bars and few layers; if none does, those that come nearest."""
    given = wish.diameter.to(mm) if wish.diameter else None
    attempt = partial(_trial, sheet, member, place, taken)
    if given and wish.number:
        return attempt(given, round(wish.number.value), cracks=False, verified=True)
    thickest = max(member.twist.bar.to(mm), _THINNEST) + 1e-6 if member.twist else _THICKEST
    sizes = [given] if given else diameters(member.steel.name, _THINNEST, thickest)
    first = attempt(min(sizes, key=lambda size: abs(size - _FIRST_GUESS)), FEWEST_BARS, cracks=False)
    if first.section is None:
        first = attempt(sizes[0], FEWEST_BARS, cracks=False)
    if first.section is None:
        return first
    area = max(first.section.needed.value, first.section.least.value)
    tie = 0 if place.hogging else _tie_steel(sheet.scratch(), member, first.section)
    fewest = max(area if given else _LEAST_OF_ESTIMATE * area, tie)

    def trials(most: float) -> Iterator[Trial]:
        """Of each diameter, ever more bars until they pass."""
        for size in _ranked(sheet, member, place, sizes, max(area, tie)):
            for trial in _growing(attempt, size, _group(fewest, size).count):
                if not trial.excess:
                    yield _anchored(sheet, member, attempt, trial, tie, most)
                    break
                yield trial

    def is_ideal(trial: Trial) -> bool:
        return trial.anchors and not _is_doubled_by_rounding(trial)

    chosen = choose(trials(_MOST_FOR_ANCHORAGE), is_ideal, _shortfall)
    lacks_room = not chosen.option.excess and not chosen.option.anchors
    if lacks_room and place.hogging and member.is_in_a_frame:
        chosen = choose(trials(_MOST_IN_A_JOINT), is_ideal, _shortfall)
    return chosen.option if chosen.passed or any(trial.section for trial in chosen.rejected) else first


def _is_doubled_by_rounding(trial: Trial) -> bool:
    """Whether it has compression bars only because its tension bars exceed the steel needed."""
    return bool(trial.section and trial.section.compression and not trial.section.bending.As_comp)


def _anchored(
    sheet: Sheet, member: Member, attempt: Callable[[float, int], Trial], trial: Trial, tie: float, most: float
) -> Trial:
    """The trial, with up to `most` times its bars if their lower stress lets them anchor in an end support."""
    for count in range(trial.bars, math.ceil(most * trial.bars) + 1):
        more = trial if count == trial.bars else attempt(trial.diameter, count)
        if more.section is None or more.excess:
            break
        if can_anchor(sheet.scratch(), member, more.section, tie):
            return more._replace(anchors=True)
    return trial


class _Shortfall(NamedTuple):
    """How far a trial is from the ideal, with the gravest fault first."""

    fails: bool
    lacks_steel: bool = False
    too_weak: bool = False
    excess: float = 0
    unanchored: bool = False
    needlessly_doubled: bool = False


def _shortfall(trial: Trial) -> _Shortfall:
    """A failure is best shown with all the steel that the section needs."""
    if not trial.excess:
        return _Shortfall(fails=False, unanchored=not trial.anchors, needlessly_doubled=_is_doubled_by_rounding(trial))
    lacks_steel = trial.section is None or trial.bars < trial.section.bars_needed
    return _Shortfall(fails=True, lacks_steel=lacks_steel, too_weak=not trial.resists, excess=trial.excess)


def _tie_steel(scratch: Sheet, member: Member, section: CriticalSection) -> float:
    """What the end supports of a span ask of its bottom bars, on the safe side of any effective depth."""
    keys, span, d = member.keys, section.place.at, section.bars.d
    nodes = member.geometry.end_supports(span)
    if not nodes:
        return 0
    greatest = member.efforts.shears[span]
    Vc = shear.design(scratch, member.concrete, member.stirrup_steel, shear.Truss(keys.bw, d), greatest).Vc
    shift = beam_detailing.shift(scratch, _DEEPEST * Vc, greatest, d, keys.theta)
    forces = [
        beam_detailing.tie_force(
            scratch,
            _SHALLOWEST * shift,
            _SHALLOWEST * d,
            member.efforts.end_shear(scratch, span, n),
            member.efforts.end_moment(scratch, n, 1 if n == span else -1),
        )
        for n in nodes
    ]
    twisted = section.twist_steel.value if section.twist_steel else 0
    return max(force.value for force in forces) / member.steel.fyd.value + twisted


def _group(area: float, size: float) -> BarGroup:
    return BarGroup.giving(area, size * mm.scale, FEWEST_BARS, MOST_BARS)


def _ranked(sheet: Sheet, member: Member, place: Place, sizes: Sequence[float], area: float) -> list[float]:
    """Bars that are unusually thick, or too thick to be anchored in an end support, come last."""
    if len(sizes) == 1:
        return list(sizes)
    scratch, thickest = sheet.scratch(), _thickest_anchored(sheet, member, place)

    def cost(size: float) -> tuple[float, float]:
        group, bar = _group(area, size), size * mm
        room = member.bars_per_layer(scratch, bar, place in member.lapped)
        layers = math.ceil(group.count / max(room.value, 1))
        return max(size, min(thickest, _USUAL)), group.cost(
            1 + (layers - 1) * (_INNER_LAYER_IN_A_FRAME if member.is_in_a_frame else 1)
        )

    return sorted(sizes, key=cost)


def _thickest_anchored(sheet: Sheet, member: Member, place: Place) -> float:
    """In mm. Bottom bars need the least anchorage length, and top bars nearly that of a hook."""
    widths = [member.geometry.width(node) for node in member.geometry.end_supports_of(place)]
    if not widths:
        return _THICKEST
    # Anchorage lengths grow with the diameter, so one bar gives the proportion.
    scratch, bar = sheet.scratch(), 10 * mm
    good = not place.hogging or anchorage.is_good_bond(member.keys.h, member.keys.h - member.cover)
    fbd = anchorage.bond_strength(scratch, member.concrete, member.steel, bar, good)
    lb = anchorage.basic_length(scratch, member.steel, bar, fbd)
    length = anchorage.HOOK_FACTOR * lb if place.hogging else anchorage.least_length(scratch, bar, lb)
    return bar.to(mm) * (min(widths) - member.cover.value) / length.value


def _growing(attempt: Callable[[float, int], Trial], size: float, count: int) -> Iterator[Trial]:
    """More bars lower the effective depth and so ask for more steel; and cracks may ask for more still."""
    while count <= MOST_BARS:
        trial = attempt(size, count)
        yield trial
        if trial.section is None or (count >= trial.section.bars_needed and not trial.resists):
            return
        count = max(trial.section.bars_needed, count + 1)


def _trial(
    sheet: Sheet,
    member: Member,
    place: Place,
    taken: float,
    size: float,
    count: int,
    cracks: bool = True,
    verified: bool = False,
) -> Trial:
    scratch = sheet.scratch().quietly()
    bars = arrange(scratch, member, place, scratch.lookup("phi", size * mm), scratch.let("n", count * ONE))
    section = bend(scratch, member, place, bars, verified, taken=taken) if bars else None
    if section is None or not scratch.ok:
        return Trial(size, count, scratch.utilisation or math.inf, section, taken)
    if cracks:
        crack(scratch, member, section)
    return Trial(size, count, 0 if scratch.ok else scratch.utilisation or math.inf, section, taken, resists=True)
