"""Reports the characters that the shipped fonts lack."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from ..trace import storage
from ..trace.model import Cover, Trace
from ..wording import Phrase, mark, phrase
from .equations.font import math_font
from .symbol_font import from_symbol_font

_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_ASCII = bytes(range(128))
_UNSEEN = ("Cc", "Cf", "Zs", "Zl", "Zp")
_MOST_LISTED = 10


def glyph_warnings(trace: Trace, stored: bytes | None = None) -> Iterator[Phrase]:
    """A warning for the cover, and for each item, that holds characters which a PDF may print as a box.

    `stored` is the trace's JSON, if the caller has it.
    """
    if not _lacking(stored or storage.dumps(trace)):
        return
    if lacking := _lacking(storage.dumps(replace(trace, items=[]))):
        yield phrase("report:no_glyph_on_cover", characters=lacking)
    for item in trace.items:
        alone = Trace(version="", language=trace.language, cover=Cover(title=""), items=[item])
        if lacking := _lacking(storage.dumps(alone)):
            yield phrase("report:no_glyph_in_item", item=item.id, characters=lacking)


def not_in_shipped_fonts(text: str) -> list[str]:
    """Each such character once, in the order of the text."""
    return [char for char in dict.fromkeys(_NOT_ASCII.findall(text)) if not _is_printable(from_symbol_font(char))]


def _lacking(stored: bytes) -> list[str]:
    lacking = not_in_shipped_fonts(stored.translate(None, _ASCII).decode())
    return [f"{char if char.isprintable() else '□'} (U+{ord(char):04X})" for char in lacking[:_MOST_LISTED]]


@cache
def _is_printable(char: str) -> bool:
    return char in mark("") or unicodedata.category(char) in _UNSEEN or math_font().has(char)
