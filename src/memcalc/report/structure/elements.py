"""The elements of a memorial.

Each `kind` is a macro of templates/elements.html and a method of word/sections.py. A `role` is the classes of
memorial.css that the element takes.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import ClassVar, Literal, TypeAlias

from ...trace.entries import Step
from ..outline import Block

_SHORT_VALUE, _SHORT_LABEL = 28, 48
"""In characters."""


@dataclass
class Words:
    """Text that is set as it was typed, with no symbols. `link` is the anchor that it leads to."""

    kind: ClassVar[str] = "words"
    text: str
    weight: Literal["plain", "bold", "italic"] = "plain"
    link: str = ""


@dataclass
class Link:
    """Text of the trace, with its symbols, that leads to an anchor."""

    kind: ClassVar[str] = "link"
    text: str
    anchor: str


@dataclass
class Verdict:
    """The word that says whether a check passes."""

    kind: ClassVar[str] = "verdict"
    ok: bool


@dataclass
class Gauge:
    """A bar that is full at a utilisation of 1."""

    kind: ClassVar[str] = "gauge"
    utilisation: float | None
    ok: bool


@dataclass
class PageOf:
    """The number of the page that an anchor is on."""

    kind: ClassVar[str] = "page"
    anchor: str


Inline: TypeAlias = str | Words | Link | Verdict | Gauge | PageOf
"""A string is text of the trace, whose symbols are typeset."""


@dataclass
class Title:
    """A heading. Level 1 is that of a chapter."""

    kind: ClassVar[str] = "title"
    level: int
    text: str
    anchor: str = ""
    number: str = ""
    role: str = ""


@dataclass
class Paragraph:
    """`lead` opens it in bold."""

    kind: ClassVar[str] = "paragraph"
    content: Sequence[Inline]
    role: str = ""
    lead: str = ""
    anchor: str = ""


@dataclass
class Points:
    """Remarks, one under the other, after a line in bold."""

    kind: ClassVar[str] = "points"
    lead: str
    points: Sequence[str]


@dataclass
class Data:
    """An item's inputs, each with its label if any of them has one."""

    kind: ClassVar[str] = "data"
    blocks: Sequence[Block]

    @property
    def labelled(self) -> bool:
        return any(getattr(block.entry, "about", "") for block in self.blocks)

    @property
    def pairs(self) -> list[Sequence[Block]]:
        """Those that are short enough to stand two to a line."""
        short = [block for block in self.blocks if _is_short(block)]
        return [short[start : start + 2] for start in range(0, len(short), 2)]

    @property
    def long(self) -> list[Block]:
        """The formulas and long texts, which follow the pairs and take a line each."""
        return [block for block in self.blocks if not _is_short(block)]


def _is_short(block: Block) -> bool:
    entry = block.entry
    if isinstance(entry, Step):
        return not entry.line.numbers and len(entry.name) <= _SHORT_VALUE and len(entry.about) <= _SHORT_LABEL
    return len(getattr(entry, "text", "")) <= _SHORT_VALUE


@dataclass
class Column:
    """A column with no title lies under that of the one before it."""

    title: str
    role: str = ""
    share: float = 0
    """Its part of the width, in Word. If all are zero, the columns share the page by the length of their text."""
    paged: bool = False
    """Left out where there are no pages."""
    unit: str = ""


@dataclass
class Cell:
    content: Sequence[Inline]
    role: str = ""
    span: int = 1


@dataclass
class Row:
    """A row of a table on the page."""

    cells: Sequence[Cell]
    role: str = ""
    anchor: str = ""


@dataclass
class Listing:
    """A table that the memorial itself makes, as wide as the page. Those of the trace are entries."""

    kind: ClassVar[str] = "listing"
    columns: Sequence[Column]
    rows: Sequence[Row]
    role: str = ""

    def span_of(self, place: int) -> int:
        """How many columns lie under the title of the one at this place."""
        following = self.columns[place + 1 :]
        return 1 + next((count for count, column in enumerate(following) if column.title), len(following))

    def placed(self, row: Row) -> Iterator[tuple[Cell, Column]]:
        """Each cell with the first column that it spans."""
        starts = accumulate((cell.span for cell in row.cells), initial=0)
        return ((cell, self.columns[start]) for cell, start in zip(row.cells, starts, strict=False))


@dataclass
class ContentsLine:
    kind: ClassVar[str] = "contents_line"
    anchor: str
    title: Inline
    number: str = ""
    minor: bool = False
    role: str = ""


@dataclass
class Signature:
    """The space to sign in, the signer's name and the lines under it, and the lines that identify the file."""

    kind: ClassVar[str] = "signature"
    name: str
    lines: Sequence[str]
    colophon: Sequence[str]


Element: TypeAlias = Block | Title | Paragraph | Points | Data | Listing | ContentsLine | Signature


@dataclass
class Section:
    elements: Sequence[Element]
    role: str
    anchor: str = ""
