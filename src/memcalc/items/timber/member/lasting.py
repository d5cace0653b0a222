"""The combinations of a member's analysed beam that last longer than its `duration`, each class with its own kmod."""

from collections.abc import Sequence
from dataclasses import replace

from ....actions.combinations import Combination
from ....formula.units import kN, kNm
from ....standards.nbr7190.strengths import PERMANENT
from ....trace import Sheet
from ....wording import phrase
from ...members import HOGGING, SAGGING, ForceSet, Source, analysis_of
from .described import covers
from .keys import Described
from .model import TimberKeys

_INDICES = {SAGGING: "pos", HOGGING: "neg"}


def with_lasting_sets(sheet: Sheet, keys: TimberKeys, given: Sequence[ForceSet]) -> list[ForceSet]:
    """The given sets, and each peak of those combinations that they do not cover.

    The built-in `variable` may be the wind, so it keeps the stated class.
    """
    if (beam := analysis_of(given)) is None:
        return list(given)
    classes = dict.fromkeys(keys.class_of(beam.effects.actions, each).duration for each in beam.combinations)
    added: list[ForceSet] = []
    for duration in classes:
        is_left_out = not keys.names_permanent_forces if duration == PERMANENT else beam.has_declared_actions
        if duration != keys.duration and is_left_out:
            added += _uncovered(sheet, keys, beam, duration, given)
    if not added:
        return list(given)
    return [*(replace(forces, name=forces.name or phrase("items.timber.member:typed")) for forces in given), *added]


def _uncovered(
    sheet: Sheet, keys: TimberKeys, beam: Source, duration: str, given: Sequence[ForceSet]
) -> list[ForceSet]:
    """Moments typed as a multiple of the beam's, such as `1.4 * a.M_max`, lend that factor to the class."""

    def lasts(combination: Combination) -> bool:
        return keys.class_of(beam.effects.actions, combination).duration == duration

    peaks = {index: peak for sense, index in _INDICES.items() if round(peak := beam.moment(sense, lasts))}
    if not peaks:
        return []
    most_bent = max(given, key=lambda forces: forces.amount("Mx"))
    factor = most_bent.amount("Mx") / max(beam.moment(SAGGING), -beam.moment(HOGGING))
    shear = factor * beam.shear(lasts) if most_bent.Vy else None
    kind, name, letter = ("permanent", "dead", "g") if duration == PERMANENT else ("windless", "windless", "q")

    def alone(view: Sheet, index: str) -> ForceSet:
        found = view.solver(phrase(f"{kind}_of_beam", name=beam.name))
        Mx = found(f"M_x_{letter}_{index}", factor * peaks[index], kNm, f"{kind}_moment")
        Vy = found(f"V_y_{letter}_{index}", shear, kN, f"{kind}_shear") if shear else None
        title = phrase(f"items.timber.member:{name}_{index}")
        return ForceSet(title, Described(duration), Mx=Mx, Vy=Vy, analyses={"Mx": beam})

    def is_covered(index: str) -> bool:
        trial = alone(sheet.scratch(), index)
        return any(covers(keys, forces, trial) for forces in given if forces.Mx and forces.Mx.value * peaks[index] > 0)

    if lacking := [index for index in peaks if not is_covered(index)]:
        sheet.heading(f"{kind}_forces")
    return [alone(sheet, index) for index in lacking]
