"""What the tables of a frame share."""

from itertools import zip_longest

import numpy as np

from ....formula.arrays import Array
from ....formula.units import kN
from ....trace import Column, Sheet
from ....trace.tables import Content
from ....wording import Words

MOST_ROWS = 64
"""A table that would be longer shows only what governs."""
LEAST_FORCE = 1e-3
"""In N or N·m. Less than this is rounding."""
LEAST_SHOWN = 5.0
"""In N or N·m. Beside forces of a kN or more, less than this prints as zero."""
_SHORT = 5
"""A narrow table of more rows than this is folded into blocks, side by side."""
_NOISE = 1e-6
"""Of the greatest value of its kind. What rounding and slack bars leave is less than this."""


def cleaned(values: Array, scale: float | None = None, least: float = LEAST_FORCE) -> Array:
    """Without the noise of the solver, beside `scale` or their greatest."""
    scale = float(np.abs(values).max(initial=0)) if scale is None else scale
    return np.asarray(np.where(np.abs(values) > max(_NOISE * scale, least), values, 0.0))


def least_shown(greatest: float) -> float:
    """The force below which a table or a diagram is left out, beside the `greatest` of the frame."""
    return LEAST_SHOWN if greatest > kN.scale else LEAST_FORCE


def folded(
    sheet: Sheet,
    caption: Words,
    columns: list[Column],
    rows: list[list[Content]],
    blocks: int,
    *,
    essential: bool = False,
) -> None:
    """A long and narrow table, in so many blocks with a gap between them."""
    height = len(rows) if len(rows) <= _SHORT else -(-len(rows) // blocks)
    parts = [rows[start : start + height] for start in range(0, len(rows), height)]
    blank: list[Content] = [""] * len(columns)
    joined = [[cell for row in line for cell in ("", *row)][1:] for line in zip_longest(*parts, fillvalue=blank)]
    sheet.table(caption, ([Column(""), *columns] * len(parts))[1:], joined, essential=essential)
