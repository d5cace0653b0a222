"""The structure of the whole memorial: the cover's facts, and the sections before and after the chapters."""

from collections.abc import Iterator
from functools import cached_property

from ...trace.model import ACTIONS, PART, ItemTrace
from .. import prose
from ..groups import worst_of
from ..outline import Chapter, Outline
from .basis import basis_section, standards
from .chapter import chapter_section, chapter_title, checks_title, data_title
from .elements import (
    Cell,
    Column,
    ContentsLine,
    Element,
    Gauge,
    Listing,
    PageOf,
    Paragraph,
    Row,
    Section,
    Signature,
    Title,
    Verdict,
    Words,
)
from .group import group_section

_FACTS = ("client", "site", "code", "revision", "date", "engineer", "crea", "art")
_CHAPTERS_WITH_HEADINGS_LISTED = 4
_HEADINGS_LISTED, _LINES_OF_A_CHAPTER, _LINES_OF_REVISIONS = 47, 3, 5
"""With more headings, the contents and the summary of checks would not share a page. Each chapter, with its row in the
summary, takes the room of so many, and so does the table of revisions before its rows."""
_SUMMARY_KEPT_ON_A_PAGE = 12
_LINES_BESIDE_TITLES, _LINES_OF_A_ROW = 41, 1.5
"""In lines of the contents: the room on a page for them and the summary, and what a row of the summary takes."""
_BLANK = "_" * 14


class Document:
    """The cover, `front`, the chapters, `back` and `closing`, in that order.

    Those three give their sections by the name of the template that prints them, which a firm may replace. Its copy
    of an older memorial.html knows no new name, so a new section goes among the `openings`, which it prints too.
    The standards open the basis, unless there is none or a firm's template prints them: `standards_in_front`.
    """

    def __init__(self, outline: Outline, standards_in_front: bool = False) -> None:
        self.outline, self._say, self._cover = outline, outline.say, outline.trace.cover
        self._standards_in_front = standards_in_front or not outline.basis

    @cached_property
    def openings(self) -> dict[str, list[Section]]:
        """The sections that come just before a chapter, by its anchor."""
        outline, found = self.outline, {}
        if basis := outline.basis:
            found[basis.before] = [basis_section(basis, outline, self._standards_in_front)]
        for group in outline.groups:
            found.setdefault(outline.anchor(group.worked[0].id), []).append(group_section(group, outline))
        return found

    @property
    def name(self) -> str:
        """What kind of document it is."""
        return self.outline.handout or self._say("memorial")

    @property
    def name_line(self) -> str:
        """Where the reader of a handout writes a name."""
        return f"{self._say('exercises:name')} {_BLANK * 4}"

    @property
    def facts(self) -> list[tuple[str, str]]:
        """The labels and values of the cover."""
        values = {key: getattr(self._cover, key) for key in _FACTS} | {"date": self._date(self._cover.date)}
        return [(self._say(key), value) for key, value in values.items() if value]

    @property
    def running_code(self) -> str:
        """The document's code and revision, for the footer."""
        revision = self._cover.revision and self._say("revision_short", id=self._cover.revision)
        return " · ".join(filter(None, [self._cover.code, revision]))

    @cached_property
    def front(self) -> dict[str, list[Section]]:
        if self.outline.handout:
            return {}
        return {
            "revisions": list(self._revisions()),
            "contents": [Section([Title(1, self._say("contents")), *self._contents()], "front contents")],
            "standards": list(self._standards()),
            "summary": [self._summary()] if self.outline.judged else [],
        }

    def chapter(self, chapter: Chapter) -> Section:
        return chapter_section(chapter, self.outline)

    @cached_property
    def back(self) -> dict[str, list[Section]]:
        totals = self.outline.totals
        counted = [item.id for item in self.outline.trace.items if item.type == "takeoff"]
        remark = [Paragraph([self._say("totals_count_once", items=counted)])] if counted else []
        section = Section([Title(1, self._say("totals"), "totals"), *remark, *totals], "item")
        return {"totals": [section] if totals else []}

    @cached_property
    def closing(self) -> dict[str, list[Section]]:
        return {} if self.outline.handout else {"signature": [Section(list(self._conclusion()), "closing")]}

    def _date(self, iso: str) -> str:
        return prose.date(iso, self._say.language)

    def _revisions(self) -> Iterator[Section]:
        say = self._say
        if revisions := self._cover.revisions:
            shares = {"revision": 20, "date": 25, "description": 80, "by": 35}
            rows = [
                Row([Cell([Words(text)]) for text in (one.id, self._date(one.date), one.description, one.by)])
                for one in revisions
            ]
            listing = Listing([Column(say(key), share=share) for key, share in shares.items()], rows)
            yield Section([Title(1, say("revisions")), listing], "front")
        if since := self.outline.trace.since:
            title = Title(1, say("changes_since", revision=since.revision) if since.revision else say("changes"))
            columns = [Column(say(key)) for key in ("item", "change", "description", "before", "after")]
            rows = []
            for change in since.changes:
                cells = [Cell([Words(change.item)]), Cell([say(f"kinds.{change.kind}")]), Cell([change.what])]
                cells += [Cell([Words(value or "—")]) for value in (change.before, change.after)]
                rows.append(Row(cells, "failed" if change.kind == "now_fails" else ""))
            remark = Paragraph([say("changes_are_marked" if rows else "no_changes")])
            yield Section([title, remark, *([Listing(columns, rows, "checks")] if rows else [])], "front")

    @property
    def _lines_of_revisions(self) -> int:
        return _LINES_OF_REVISIONS + len(self._cover.revisions) if self._cover.revisions else 0

    def _contents(self) -> Iterator[ContentsLine]:
        outline, say = self.outline, self._say
        headings = sum(
            _LINES_OF_A_CHAPTER + len(chapter.headings) + bool(chapter.data_number) + bool(chapter.closing_number)
            for chapter in outline.chapters
        )
        headings += self._lines_of_revisions + _LINES_OF_A_CHAPTER * len(outline.groups)
        chapters_only = len(outline.chapters) > _CHAPTERS_WITH_HEADINGS_LISTED or headings > _HEADINGS_LISTED
        if self._standards_in_front:
            yield ContentsLine("standards", say("standards"))
        if outline.judged:
            yield ContentsLine("summary", say("summary"))
        for chapter in outline.chapters:
            for section in self.openings.get(chapter.anchor, ()):
                titles = (title for title in section.elements if isinstance(title, Title) and title.level == 1)
                yield from map(_line_of, titles)
            yield _line_of(chapter_title(chapter))
            if chapters_only or chapter.level > 1:
                continue
            if chapter.data_number:
                yield _line_of(data_title(chapter, say))
            for block in chapter.headings:
                yield ContentsLine(block.anchor, getattr(block.entry, "text", ""), block.number, minor=True)
            if chapter.closing_number:
                yield _line_of(checks_title(chapter, say))
        if outline.totals:
            yield ContentsLine("totals", say("totals"))
        yield ContentsLine("signature", say("closing"))

    def _standards(self) -> Iterator[Section]:
        if self._standards_in_front:
            yield Section([Title(1, self._say("standards")), *standards(self.outline)], "front", "standards")

    def _summary(self) -> Section:
        say = self._say
        columns = [
            Column(say("item"), share=46),
            Column(say("governing"), "whole", share=42),
            Column(say("utilisation"), share=12),
            Column("", share=22),
            Column(say("verdict"), share=26),
            Column(say("page_short"), "numeric", share=12, paged=True),
        ]
        rows = list(self._summary_rows(len(columns)))
        role = "front summary-page"
        if len(list(self._contents())) + self._lines_of_revisions + _LINES_OF_A_ROW * len(rows) > _LINES_BESIDE_TITLES:
            role += " spills"  # the first chapter follows it, rather than leave most of a page empty
        elif len(rows) <= _SUMMARY_KEPT_ON_A_PAGE:
            role += " short"
        return Section([Title(1, say("summary")), Listing(columns, rows, "overview")], role, "summary")

    def _summary_rows(self, columns: int) -> Iterator[Row]:
        """The members that a group only tables share one row, with the figures of the worst of them.

        A long summary leaves the items that check nothing to the contents.
        """
        is_long = len(self.outline.chapters) > _SUMMARY_KEPT_ON_A_PAGE
        for chapter in self.outline.chapters:
            item, group, anchor = chapter.item, chapter.group, chapter.anchor
            if item.type == PART:
                yield Row([Cell([Words(item.title, "bold", anchor)], span=columns - 1), Cell([PageOf(anchor)])], "part")
            elif item.type not in ("text", ACTIONS) and (item.checks or not is_long):
                name = [Words(item.id, "bold", anchor), Words(f" – {item.title}", link=anchor)]
                yield self._summary_row(
                    [Words(item.title, "bold", anchor)] if item.titled_alone else name, item, anchor
                )
            if group and group.tabled and item is group.worked[-1]:
                worst = worst_of(group.tabled)
                words = "rest_of_group" if len(group.tabled) > 1 else "one_in_table"
                rest = self._say(words, count=len(group.tabled), number=group.number, worst=worst.id)
                yield self._summary_row([Words(rest, link=group.anchor)], worst, group.anchor)

    def _summary_row(self, name: list[Words], item: ItemTrace, anchor: str) -> Row:
        outcome = [
            Cell([prose.governing_title(item)]) if item.governing else Cell([self._say("only_rules")], "muted"),
            Cell([prose.ratio(item.utilisation, self._say.language)], "numeric"),
            Cell([Gauge(item.utilisation, item.ok)]),
            Cell([Verdict(item.ok)]),
        ]
        if not item.checks:
            outcome = [Cell([self._say("no_checks")], "muted", span=len(outcome))]
        return Row([Cell(name), *outcome, Cell([PageOf(anchor)])])

    def _conclusion(self) -> Iterator[Element]:
        outline, say, cover = self.outline, self._say, self._cover
        yield Title(1, say("closing"), "signature")
        if outline.failed:
            failures = say("some_fail", items=[chapter.item.id for chapter in outline.failed])
            yield Paragraph([Words(failures)], "warning", anchor="failures")
        elif outline.judged:
            yield Paragraph([say("all_pass") + (f" {say('rejected_rows')}" if outline.shows_rejected else "")])
        if outline.unconfirmed:
            note = say("unconfirmed", clauses=prose.citations(outline.unconfirmed, say))
            yield Paragraph([Words(note)], "remarks", say("to_signer"))
        registration = f"{say('crea')} {cover.crea or _BLANK}\u2003{say('art')} {cover.art or _BLANK}"
        plugins = [say("with_plugins", plugins=outline.trace.plugins)] if outline.trace.plugins else []
        yield Signature(
            cover.engineer or say("engineer"),
            [registration, self._date(cover.date)] if cover.date else [registration],
            [say("made_with", version=outline.trace.version), *plugins, f"{say('digest')} {outline.trace.sha256}"],
        )


def _line_of(title: Title) -> ContentsLine:
    return ContentsLine(title.anchor, Words(title.text), title.number, title.level > 1, title.role)
