"""Decides whether a step's equation fits on the line of its sentence."""

from ..trace.entries import Step
from ..wording import Speaker
from . import prose
from .equations import notation
from .equations.layout import lay_out
from .outline import Block
from .tables import text_width

_INDEX, _SMALL = 0.72, 0.8
"""The sizes of an index, and of a clause or units, in em."""
_TALL = 1.15
"""In em above the baseline: the height of a fraction, beside which the clause is set lower."""
_NUMBER = 3.3
"""In em: the room that the stylesheet keeps for the number of an equation."""
_GAPS = 2
"""In em: all the space between the pieces of the line."""


def run_in(block: Block, length: float, say: Speaker) -> str:
    """The classes of a step whose sentence, equation, clause and number fit in `length` em; empty if they do not."""
    step = block.entry
    if not isinstance(step, Step) or not step.about:
        return ""
    small = f"{block.units and f' [{block.units}]'}{prose.citation(step.clause, say)}"
    room = (
        length
        - _GAPS
        - _NUMBER * bool(block.number)
        - text_width(step.about, _INDEX)
        - _SMALL * text_width(small, _INDEX)
    )
    if room <= 0 or (box := lay_out(notation.of(step, say.language))).width > room:
        return ""
    return "value tall" if box.height > _TALL else "value"
