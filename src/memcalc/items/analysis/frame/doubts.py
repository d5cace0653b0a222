"""Warnings about loads that can be analysed, but were probably meant otherwise."""

from collections.abc import Mapping, Sequence

from ....actions.combinations import action_label
from ....standards.nbr8681.forming import Action
from ....trace import Sheet
from ....wording import phrase
from .load_keys import FrameLoad

_NOT_LIVE = ("wind", "temperature")


def is_live(action: Action) -> bool:
    """Whether it is a variable action that may load some spans and spare others."""
    return not action.is_permanent and action.category not in _NOT_LIVE


def doubt_senses(sheet: Sheet, loads: Sequence[FrameLoad], actions: Mapping[str, Action]) -> None:
    """Other programs take a weight as negative. An action of unknown category may well be a suction."""
    for name, action in actions.items():
        own = [load for load in loads if load.action == name]
        sizes = [size.value for load in own for size in (load.P, load.q, load.q_end) if size and size.value]
        is_weight = action.is_permanent or action.category not in (None, *_NOT_LIVE)
        if is_weight and sizes and max(sizes) < 0 and all(load.direction != "local" for load in own):
            sheet.warn(phrase("upward_weight", action=action_label(name)))
