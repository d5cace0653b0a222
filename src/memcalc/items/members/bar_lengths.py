"""The lengths of each bar that a member takes from an analysis."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from math import isclose
from typing import TYPE_CHECKING

from ...actions.taking import rounded
from ...formula import Term
from ...formula.units import m
from ...trace import Sheet, Value
from ...wording import Words
from .citations import rewritten
from .lengths import Lengths

if TYPE_CHECKING:
    from .keys import Bar

_SYMBOLS = {"KLx": "L_x", "KLy": "L_y", "KLz": "L_z", "Lb": "L_b", "Lb_bottom": "L_b_inf"}


@dataclass(frozen=True)
class Extent:
    """What a bar's lengths follow from: its length in metres, and the keys that a free end doubles."""

    metres: float
    doubled: Collection[str] = ()


def for_length(value: Term, length: Value, other: Term) -> Term | None:
    """A key's formula with `other` in the place of `length`. None if it does not depend on it, or does under a root."""

    def swap(node: Term) -> Term | None:
        if node is length:
            return other
        is_key = isinstance(node, Value) and node.source == "input"
        return for_length(node.definition, length, other) if isinstance(node, Value) and is_key else None

    found = rewritten(value, swap)
    return None if found is value else found


def lengths_of(view: Sheet, keys: "Bar", extent: Extent, about: Words) -> Lengths:
    """The keys as they apply to one bar: where they say `length`, or are left out, they mean the bar's own."""
    given, own = keys.given_lengths(), rounded(extent.metres, m)
    found: dict[str, Term] = {}
    if not isclose(own.value, given.length.value):
        assert isinstance(given.length, Value)
        length = found["length"] = view.given("L", own, m, about)
        for key, name in _SYMBOLS.items():
            value = getattr(given, key)
            if key == "Lb_bottom" and value is given.Lb:
                found[key] = found.get("Lb", value)
            elif formula := for_length(value, given.length, length):
                found[key] = length if value is given.length else view.given(name, formula, m, value.about)
    if extent.doubled:
        free = keys.free_lengths(view, found.get("length", given.length), extent.doubled)
        found |= {key: value for key, value in free.items() if value >= found.get(key, getattr(given, key))}
    return replace(given, **found)
