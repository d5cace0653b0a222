"""A table of frame forces as the `Effects` that members take."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np

from ...model import Surroundings
from ...trace import Sheet
from ...wording import Words
from ..effects import BarEffects, Effects, Forces, Given
from ..taking import TakenBars
from .cases import take_as_design_forces
from .frames import COLUMNS, FrameCase, FrameForces, frame_cases, joined_envelopes, paired_envelopes
from .peaks import warn_of_hidden_peaks
from .product import ForceTable

_REVERSED = ("Vx", "Vy")
"""In a table the shears are the slopes of the moments, reversed."""


def effects_of(source: str, table: ForceTable) -> Effects:
    """Each frame is a bar, each region a group, and each case an ultimate combination. Load cases make it unsound."""
    bars = _bars(paired_envelopes(frame_cases(table)))
    groups = {name: list(dict.fromkeys(table.elements[rows].tolist())) for name, rows in table.regions.items()}
    take_as_design_forces(judged := Sheet(), table)
    warnings: list[Words] = [verdict.remark for verdict in judged.log.verdicts]
    warnings += [words for kind, words, _ in judged.log.remarks if kind == "warnings"]
    return Effects(source, bars, groups=groups, is_sound=judged.ok, warnings=warnings)


def taken_frames(sheet: Sheet, project: Surroundings, keys: FrameForces, neglected: Collection[str]) -> TakenBars:
    """The frames and cases of `forces: {table: …}`. An envelope is one combination, with the rows of both its sides."""
    cases = keys.cases_of(sheet, project)
    apart, joined = (TakenBars.whole(Effects(keys.table, _bars(each))) for each in (cases, joined_envelopes(cases)))
    warn_of_hidden_peaks(sheet, apart, neglected)
    return joined


def _bars(cases: Sequence[FrameCase]) -> dict[str, BarEffects]:
    """By the name of the frame."""
    of_frame: dict[str, list[FrameCase]] = {}
    for case in cases:
        of_frame.setdefault(case.frame, []).append(case)
    combinations = {case.name: Given.named(case.name, case.case) for case in cases}
    return {name: _bar(name, own, combinations) for name, own in of_frame.items()}


def _bar(name: str, cases: Sequence[FrameCase], combinations: Mapping[str, Given]) -> BarEffects:
    """The stations of a frame need not start at zero. A pier has none, and so no length."""
    start, end = min(case.stations[0].at for case in cases), max(case.stations[-1].at for case in cases)
    forces = []
    for case in cases:
        rows = case.stations
        along: dict[str, Any] = {key: np.array([row[column] for row in rows]) for key, column in COLUMNS.items()}
        along |= {key: -along[key] for key in _REVERSED}
        forces.append(Forces(combinations[case.name], np.array([row.at - start for row in rows]), **along, rows=rows))
    return BarEffects(name, end - start, forces)
