"""Completes typed forces with what their analysed beam holds: the moment of the other sense, and the shear."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import isclose

from ....formula import DimensionError, Term, unsigned
from ....formula.units import kNm
from ....model import Outcome, Surroundings
from ....trace import Sheet
from ....trace.values import Foreign
from ....wording import phrase
from ..citations import cited, restated, traced
from ..combinations import FORCES, ForceSet, qualified
from ..measures import NOISE, ROUNDING, SAME_LENGTH
from ..reading.source import HOGGING, SAGGING, Source

_PEAKS = {SAGGING: "M_max", HOGGING: "M_min"}
_INDICES = {SAGGING: "pos", HOGGING: "neg"}
_EXTREMES = ("M_max", "M_min", "M_abs")
_SHEARS = {"Mx": "Vy", "My": "Vx"}


def in_both_senses(sheet: Sheet, project: Surroundings, sets: Sequence[ForceSet]) -> list[ForceSet]:
    """A moment that cites an extreme of a beam stands for its whole diagram, so its formula is taken at both peaks."""
    for key in _SHEARS:
        sets = [found for forces in sets for found in _at_both_peaks(sheet, project, forces, key)]
    return list(sets)


def warn_of_span_ends(sheet: Sheet, project: Surroundings, sets: Sequence[ForceSet]) -> None:
    """A moment such as `a.M_span1` is the sagging one, and the same span may hog more at a support."""
    for key in _SHEARS:
        moments = [moment for forces in sets if (moment := getattr(forces, key))]
        greatest = max((abs(moment.value) for moment in moments), default=0)
        for moment in moments:
            for beam in map(Source.of_beam, cited(moment, project).values()):
                for n in (
                    span.name for span in beam.spans if beam.name in cited(moment, project, [f"M_span{span.name}"])
                ):
                    peak = max((beam.moment(sense, bar=n) for sense in _PEAKS), key=abs)
                    if abs(peak) > ROUNDING * greatest:
                        found = peak / kNm.scale * kNm
                        sheet.warn(phrase("items.members:span_hogs_more", n=n, name=beam.name, found=found))


def _at_both_peaks(sheet: Sheet, project: Surroundings, forces: ForceSet, key: str) -> list[ForceSet]:
    typed: Term | None = getattr(forces, key)
    if typed is None or not (beams := cited(typed, project)):
        return [forces]
    first = max(map(Source.of_beam, beams.values()), key=lambda beam: beam.longest_span.metres)
    forces = replace(forces, analyses={**forces.analyses, key: first})
    if not first.effects.is_factored and isinstance(traced(typed, project), Foreign):
        sheet.warn(phrase("items.members:unfactored_beam", name=first.name))
    extremes = cited(typed, project, _EXTREMES)
    # A negative value of M_max or M_abs is the user's own reversal, and so are the signs of a sum over beams.
    keeps_signs = len(extremes) > 1 or (typed.value < 0 and not cited(typed, project, ["M_min"]))
    peaks: dict[int, Term] = {}
    for sense in _PEAKS:
        if (moment := _at_peak(typed, project, extremes, sense)) is not None:
            peaks[sense] = -moment if sense * moment.value < 0 and not keeps_signs else moment
    if all(abs(moment.value - typed.value) <= NOISE for moment in peaks.values()):
        return [forces]
    sheet.assume(phrase("items.members:both_senses", name=first.name))
    found = [_with_moment(sheet, forces, key, moment, first, sense) for sense, moment in peaks.items()]
    is_covered = any(abs(moment.value) >= abs(typed.value) - NOISE for moment in peaks.values())
    return found if is_covered else [forces, *found]


def _at_peak(typed: Term, project: Surroundings, beams: Mapping[str, Outcome], sense: int) -> Term | None:
    """The typed formula at the beams' peaks of one sense. None if they have no moment of that sense."""
    peaks = {(name, extreme): beam.result(_PEAKS[sense]) for name, beam in beams.items() for extreme in _EXTREMES}
    return restated(typed, project, peaks) if any(sense * peak.value > NOISE for peak in peaks.values()) else None


def _result(project: Surroundings, beam: Source, name: str) -> Term:
    """A force of the beam as the result that a page cites."""
    return project.outcomes([beam.name])[0].result(name)


def _with_moment(sheet: Sheet, forces: ForceSet, key: str, moment: Term, beam: Source, sense: int) -> ForceSet:
    name, unit = FORCES[key]
    peak = phrase(f"items.members:peak_{_INDICES[sense]}", name=beam.name)
    own: Term | None = getattr(forces, key)
    if own is None or abs(own.value - moment.value) > NOISE:
        about = qualified(phrase(f"items.members:moment_{_INDICES[sense]}", name=beam.name), forces.name)
        own = sheet.given(f"{name}_{_INDICES[sense]}", moment, unit, about)
    return forces.with_force(key, own, qualified(peak, forces.name))


def covering(sheet: Sheet, project: Surroundings, beam: Source, sets: Sequence[ForceSet]) -> list[ForceSet]:
    """The sets of a member that is this beam, with any of its peaks that they fall short of.

    The beam bends about x, unless only `My` cites it or only `My` is given.
    """
    citing = [key for key in _SHEARS for forces in sets if (its := forces.analyses.get(key)) and its.name == beam.name]
    key = next(iter(citing or [key for key in _SHEARS for forces in sets if getattr(forces, key)]), "Mx")
    sets = [replace(forces, analyses={**forces.analyses, key: beam}) for forces in sets]
    peaks = {
        sense: peak for sense, name in _PEAKS.items() if sense * (peak := _result(project, beam, name)).value > NOISE
    }
    typed: Term | None = getattr(sets[0], key) if len(sets) == 1 else None
    if typed and list(peaks) == [HOGGING] and typed.value > 0:  # a magnitude, since the beam never sags
        sets = [_with_moment(sheet, sets[0], key, -typed, beam, HOGGING)]
    given = [moment.value for forces in sets if (moment := getattr(forces, key))]
    missing = {
        sense: peak
        for sense, peak in peaks.items()
        if all(ROUNDING * sense * moment < abs(peak.value) for moment in given)
    }
    if missing:
        base = max(sets, key=lambda forces: (forces.amount(key), forces.amount("Nc")))
        added = [_with_moment(sheet, base, key, peak, beam, sense) for sense, peak in missing.items()]
        own: Term | None = getattr(base, key)
        is_outdone = own is None or any(peak.value * own.value >= 0 for peak in missing.values())
        sets = [*(forces for forces in sets if forces is not base or not is_outdone), *added]
        sheet.assume(phrase("items.members:forces_of_the_beam", name=beam.name))
    return _with_shear(sheet, project, beam, sets, key)


def with_omitted_shear(sheet: Sheet, project: Surroundings, sets: Sequence[ForceSet], length: Term) -> list[ForceSet]:
    """A member as long as the beam whose peak moment it cites, or as one of its spans, also bears that beam's shear."""
    found = list(sets)
    for key, across in _SHEARS.items():
        most_bent = max(found, key=lambda forces: forces.amount(key))
        beam, moment = most_bent.analyses.get(key), getattr(most_bent, key)
        if beam is None or any(getattr(forces, across) for forces in found):
            continue
        own = [beam.length, *(span.metres for span in beam.spans)]
        shear = _in_place_of_moment(moment, project, beam)
        if shear and any(isclose(length.value, metres, rel_tol=SAME_LENGTH - 1) for metres in own):
            name, unit = FORCES[across]
            force = sheet.given(name, shear, unit, phrase("items.members:shear_of", name=beam.name))
            found = [each.with_force(across, force, each.name) if each is most_bent else each for each in found]
    return found


def _with_shear(
    sheet: Sheet, project: Surroundings, beam: Source, sets: Sequence[ForceSet], key: str
) -> list[ForceSet]:
    across, most_bent = _SHEARS[key], max(sets, key=lambda forces: forces.amount(key))
    shear = _result(project, beam, "V_max")
    if not any(getattr(forces, across) for forces in sets) and (moment := getattr(most_bent, key)):
        factored = _in_place_of_moment(moment, project, beam)
        shear = factored if factored and factored > shear else shear
    if shear.value <= NOISE or any(ROUNDING * forces.amount(across) >= shear.value for forces in sets):
        return list(sets)
    sheet.assume(phrase("items.members:forces_of_the_beam", name=beam.name))
    name, unit = FORCES[across]
    force = sheet.given(f"{name}_max", shear, unit, phrase("items.members:shear_of", name=beam.name))
    return [forces.with_force(across, force, forces.name) if forces is most_bent else forces for forces in sets]


def _in_place_of_moment(moment: Term, project: Surroundings, beam: Source) -> Term | None:
    """The size of the shear with the factors of a moment typed as `1.4 * a.M_max`. None for any other formula."""
    shear = _result(project, beam, "V_max")
    try:
        factored = restated(moment, project, {(beam.name, extreme): shear for extreme in _EXTREMES})
    except DimensionError:
        return None
    return unsigned(factored) if factored and factored.dim == shear.dim else None
