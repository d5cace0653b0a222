"""Reads this version's pages, where the outline decides what stands in the basis, in a chapter and in a row."""

import re
from collections.abc import Iterator
from itertools import chain

from ..report.outline import Block, Outline
from ..report.structure.document import Document
from ..report.structure.elements import Inline, Listing, Paragraph, Points, Row, Title, Verdict
from ..trace.entries import Check, Entry, Heading
from ..trace.model import ItemTrace
from .findings import Finding
from .ink import Ink
from .opening import Memorial
from .reading import Reading, chapter_of, numbers_in, words_lost
from .tokens import of_text


class OutlinedReading(Reading):
    def __init__(self, memorial: Memorial, ink: Ink, outline: Outline, own_text: str) -> None:
        super().__init__(memorial, ink, outline.trace, outline.detail, own_text)
        self._outline, self._document = outline, Document(outline)
        self._of_item = {chapter.item.id: chapter for chapter in outline.chapters}
        self._printed = {id(block.entry) for chapter in outline.chapters for block in chapter.blocks}
        self._prose: dict[str, list[str]] = {}
        """The texts of the basis and of the groups, by the anchor of their passage."""
        self._rows: dict[str, list[Row]] = {}
        self._headers: dict[str, list[str]] = {}
        self._statements: list[Block] = []
        self._gather()

    def _gather(self) -> None:
        anchor = ""
        for element in (
            element for section in chain(*self._document.openings.values()) for element in section.elements
        ):
            match element:
                case Title():
                    anchor = element.anchor
                    self._prose[anchor] = [element.text]
                case Paragraph():
                    self._prose[anchor] += [element.lead, *map(_text, element.content)]
                case Points():
                    self._prose[anchor] += [element.lead, *element.points]
                case Block(entry=Heading(text=text)):
                    self._prose[element.anchor] = [text]
                case Block():
                    self._statements.append(element)
                case Listing():
                    self._gather_rows(element)

    def _gather_rows(self, listing: Listing) -> None:
        """A row without an anchor belongs to the passage of the last that has one. Any page may repeat the header."""
        for row in listing.rows:
            anchor = row.anchor or next(reversed(self._rows))
            self._rows.setdefault(anchor, []).append(row)
            self._headers.setdefault(anchor, []).extend(f"{column.title} {column.unit}" for column in listing.columns)

    def findings(self) -> Iterator[Finding]:
        yield from super().findings()
        yield from self._lost([*self._prose, *self._rows, *(block.anchor for block in self._statements)])
        yield from self._in_order(self._rows)
        for chapter in self._outline.chapters:
            compared = [token for check in chapter.rules_met for token in self._row(check)]
            yield from self._seek(f"{chapter.anchor}-checks", [compared])
        for anchor, texts in self._prose.items():
            yield from words_lost(self._passages.get(anchor, []), map(of_text, texts), anchor=anchor)
        for block in self._statements:
            yield from self._entry(block.anchor, block.entry) if block.anchor in self._passages else ()
        for anchor, rows in self._rows.items():
            pieces = list(_pieces(rows))
            tokens = [token for piece in pieces for token in of_text(_text(piece))]
            yield from self._seek(anchor, [tokens], [piece.ok for piece in pieces if isinstance(piece, Verdict)])

    def _with_chapters(self) -> dict[int, ItemTrace]:
        return {chapter.place: chapter.item for chapter in self._outline.chapters}

    def _remarks(self, item: ItemTrace) -> list[str]:
        chapter = self._of_item[item.id]
        taken = [statement.text(self._say) for statement in chapter.from_basis]
        own = [text for text in item.assumptions if text not in chapter.shared_assumptions]
        omitted = [self._say("report:as_for_item", item=chapter.omits_as)] if chapter.omits_as else item.not_checked
        return [" ".join(taken), *item.warnings, *chapter.citations, *([] if chapter.group else [*own, *omitted])]

    def _closing_checks(self, item: ItemTrace) -> list[Check]:
        return self._of_item[item.id].closing_checks

    def _numbered_as(self, anchor: str) -> str:
        """A chapter also cites the section of the common assumptions."""
        place, basis = chapter_of(anchor), self._outline.basis
        chapter = self._of_item.get(self._trace.items[place - 1].id) if 0 < place <= len(self._trace.items) else None
        if chapter is None:
            return "[0-9]+"
        return f"({re.escape(chapter.number)}|{basis.number if basis else chapter.number})"

    def _is_printed(self, entry: Entry, item: ItemTrace) -> bool:
        return id(entry) in self._printed

    def _numbering(self) -> set[str]:
        """The basis and each group take the number of a chapter."""
        chapters = len(self._outline.chapters) + len(self._outline.groups) + 1
        return super()._numbering() | {str(number) for number in range(1, chapters + 1)}

    def _allowed_numbers(self) -> dict[str, set[str]]:
        allowed, language = super()._allowed_numbers(), self._trace.language
        for chapter in self._outline.chapters:
            taken = numbers_in([[one.text(self._say), one.step.name] for one in chapter.from_basis], language)
            for anchor in (chapter.anchor, *(block.anchor for block in chapter.data)):
                allowed[anchor] = allowed.get(anchor, allowed[chapter.anchor]) | taken
            if cited := numbers_in([chapter.citations, chapter.omits_as], language):
                for anchor in {chapter.anchor, f"{chapter.anchor}-checks", *(one.anchor for one in chapter.blocks)}:
                    if anchor in allowed:
                        allowed[anchor] = allowed[anchor] | cited
        running = self._own_numbers()
        allowed |= {block.anchor: running | numbers_in(block.entry, language) for block in self._statements}
        for anchor, texts in self._prose.items():
            headers = [
                self._headers[self._outline.row_anchor(g.members[0])]
                for g in self._outline.groups
                if g.anchor == anchor
            ]
            allowed[anchor] = allowed["item-0"] | numbers_in([texts, headers], language)
        for anchor, rows in self._rows.items():
            allowed[anchor] = running | numbers_in([list(map(_text, _pieces(rows))), self._headers[anchor]], language)
        return allowed


def _pieces(rows: list[Row]) -> Iterator[Inline]:
    return (piece for row in rows for cell in row.cells for piece in cell.content)


def _text(piece: Inline) -> str:
    return piece if isinstance(piece, str) else getattr(piece, "text", "")
