"""The axial force, the torque and the sideways moment that an analysis gives a beam."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ....actions.effects import Forces
from ....actions.taking import rounded
from ....formula.arrays import Array
from ....formula.units import kN, kNm
from ....standards.nbr6118.materials import Concrete
from ....trace import Column, Sheet, Value
from ....trace.tables import Content
from ....wording import phrase
from ...shared.analysed_concrete import NEGLIGIBLE, cracking_torque, tolerated_forces
from .keys import BeamKeys
from .line import Line, Piece

_NO_FORCE = 1.0
"""In N, or in N·m."""


class _Greatest(NamedTuple):
    size: float
    piece: Piece
    forces: Forces
    place: int


def _greatest(pieces: Sequence[Piece], effect: Callable[[Piece], Array]) -> _Greatest:
    """`effect` gives the values of a piece by ultimate combination and place."""
    piece, values = max(((piece, effect(piece)) for piece in pieces), key=lambda pair: pair[1].max())
    row, place = divmod(int(values.argmax()), values.shape[1])
    return _Greatest(float(values[row, place]), piece, piece.ultimate[row], place)


def greatest_tension(sheet: Sheet, line: Line) -> dict[int, Value]:
    """By span, of those that have any. Each joins the data when a step uses it."""
    found = {}
    for span, pieces in enumerate(line.spans):
        size, piece, forces, place = _greatest(pieces, lambda piece: piece.ultimate.values("N"))
        if size > _NO_FORCE:
            name = f"N_td_{span + 1}" if len(line.spans) > 1 else "N_td"
            found[span] = line.taken.force(sheet.aside(), name, piece.bar, forces, "N", place)
    return found


def greatest_torques(sheet: Sheet, line: Line, keys: BeamKeys, concrete: Concrete) -> dict[int, Value]:
    """By span, in size, of those whose torque is more than any frame model gives its beams."""
    b, h, found = keys.bw.value, keys.h.value, {}
    negligible = NEGLIGIBLE * cracking_torque(concrete, b * h, 2 * (b + h))
    for span, pieces in enumerate(line.spans):
        size, piece, forces, place = _greatest(pieces, lambda piece: np.abs(piece.ultimate.values("T")))
        if size > negligible:
            name, sign = f"T_Sd_{span + 1}" if len(line.spans) > 1 else "T_Sd", int(np.sign(forces.T[place]))
            found[span] = line.taken.force(sheet, name, piece.bar, forces, "T", place, sign=sign)
        elif size > _NO_FORCE:
            sheet.assume("small_torque_left_out")
    return found


def judge_other_forces(sheet: Sheet, line: Line, keys: BeamKeys, concrete: Concrete) -> None:
    """Tables the greatest of each. One that would crack the section, or a column's compression, fails the beam."""
    effects: dict[str, Callable[[Piece], Array]] = {
        "compression": lambda piece: -piece.ultimate.values("N"),
        "tension": lambda piece: piece.ultimate.values("N"),
        "sideways": lambda piece: np.abs(piece.ultimate.values(piece.sideways_moment)),
    }
    rows: list[list[Content]] = []
    for kind, limit in tolerated_forces(concrete, keys.bw.value, keys.h.value).items():
        size, piece, forces, _ = _greatest(line.pieces, effects[kind])
        if size <= _NO_FORCE:
            continue
        unit = kN if kind in ("compression", "tension") else kNm
        force, most, origin = rounded(size, unit), rounded(limit, unit), line.taken.origin(piece.bar, forces)
        name = phrase(f"other_force.{kind}")
        rows.append([name, origin, phrase("just", value=force), phrase("just", value=most), size <= limit])
        if size > limit:
            sheet.fail("other_forces_heading", phrase(f"too_much.{kind}", force=force, origin=origin, limit=most))
        elif kind == "sideways" and size > NEGLIGIBLE * limit:
            sheet.warn(phrase("bends_sideways", force=force, origin=origin))
    if rows:
        sheet.assume("other_forces_left_out")
        columns = [Column(name) for name in ("force", "origin", "greatest_value", "limit_value", "verdict")]
        sheet.table("other_forces_heading", columns, rows)
