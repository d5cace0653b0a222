"""The structure of an item's chapter."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ...trace.entries import Check
from ...trace.model import PART, ItemTrace
from ...wording import Speaker
from .. import prose
from ..outline import Chapter, Outline
from .elements import (
    Cell,
    Column,
    Data,
    Element,
    Inline,
    Link,
    Listing,
    Paragraph,
    Points,
    Row,
    Section,
    Title,
    Verdict,
)

_ASSUMPTIONS_IN_A_PARAGRAPH = 3
_CHECKS_KEPT_ON_A_PAGE = 6
_UNBROKEN_CLAUSE = 29
"""In characters. A longer citation may wrap."""


def chapter_section(chapter: Chapter, outline: Outline) -> Section:
    """From its heading to what was not checked."""
    return Section(list(_elements(chapter, outline)), "item")


def _elements(chapter: Chapter, outline: Outline) -> Iterator[Element]:
    item, say = chapter.item, outline.say
    yield chapter_title(chapter)
    yield from chapter.lead
    if chapter.data:
        yield data_title(chapter, say)
        yield Data(chapter.data)
    if outline.basis and chapter.from_basis:
        yield Paragraph(list(_from_basis(chapter, say)), "remarks", say("from_basis", number=outline.basis.number))
    yield from _assumed(chapter, outline)
    for text in item.warnings:
        yield warning(text, say)
    yield from chapter.body
    if chapter.closing_number:
        yield checks_title(chapter, say)
    if chapter.closing_checks:
        yield _checks(chapter.closing_checks, item, say)
    counted = [say("only_the_worst", count=len(item.checks))] if len(chapter.checks) < len(item.checks) else []
    if chapter.rules_met:
        yield Paragraph([" ".join([*_rules(chapter, say), *counted])], "remarks rules", say("rules_met"))
    elif counted:
        yield Paragraph([*counted], "remarks last")
    if item.not_checked and chapter.group:
        stated = Link(say("as_for_group", number=chapter.group.number), chapter.group.anchor)
        yield Paragraph([stated], "remarks last", say("not_checked"))
    elif chapter.omits_as:
        stated = Link(say("as_for_item", item=chapter.omits_as), outline.anchor(chapter.omits_as))
        yield Paragraph([stated], "remarks last", say("not_checked"))
    elif item.not_checked:
        yield Paragraph(["; ".join(item.not_checked) + "."], "remarks last", say("not_checked"))


def _from_basis(chapter: Chapter, say: Speaker) -> Iterator[Inline]:
    for statement in chapter.from_basis:
        yield Link(statement.text(say), statement.anchor)
        yield "." if statement is chapter.from_basis[-1] else "; "


def _assumed(chapter: Chapter, outline: Outline) -> Iterator[Element]:
    """Where its group or the basis states assumptions for it, and then its own."""
    item, say = chapter.item, outline.say
    own = [text for text in item.assumptions if text not in chapter.shared_assumptions]
    if chapter.group and own:
        stated = Link(say("assumed_in", number=chapter.group.number), chapter.group.anchor)
        yield Paragraph([stated], "remarks", say("assumptions"))
    elif outline.basis and chapter.shared_assumptions:
        words = say("assumed_in_and" if own else "assumed_in", number=outline.basis.assumptions_number)
        yield Paragraph(
            [Link(words, "basis-assumptions"), *(f" {text}" for text in own)], "remarks", say("assumptions")
        )
    else:
        yield from remarks(say("assumptions"), own)


def remarks(lead: str, texts: Sequence[str]) -> Iterator[Element]:
    """A paragraph if they are few, and otherwise a list."""
    if len(texts) > _ASSUMPTIONS_IN_A_PARAGRAPH:
        yield Points(lead, texts)
    elif texts:
        yield Paragraph([" ".join(texts)], "remarks", lead)


def chapter_title(chapter: Chapter) -> Title:
    role = "part" if chapter.item.type == PART else ""
    return Title(chapter.level, chapter.title, chapter.anchor, chapter.number, role)


def data_title(chapter: Chapter, say: Speaker) -> Title:
    return Title(chapter.level + 1, say("data"), f"{chapter.anchor}-data", chapter.data_number)


def checks_title(chapter: Chapter, say: Speaker) -> Title:
    name = "checks" if len(chapter.closing_checks) + len(chapter.rules_met) == len(chapter.checks) else "other_checks"
    return Title(chapter.level + 1, say(name), f"{chapter.anchor}-checks", chapter.closing_number)


def warning(text: str, say: Speaker) -> Paragraph:
    return Paragraph([text], "warning", say("warning"))


def _rules(chapter: Chapter, say: Speaker) -> Iterator[str]:
    """A sentence for each standard, which opens with its name where the item cites several."""
    for edition, checks in groupby(chapter.rules_met, lambda check: prose.edition_of(check.clause)):
        opening = f"{edition} – " if edition and len(prose.editions_of(chapter.item)) > 1 else ""
        yield opening + "; ".join(_rule(check, edition, say) for check in checks) + "."


def _rule(check: Check, edition: str, say: Speaker) -> str:
    clause = check.clause and f" [{prose.citation(check.clause, say).removeprefix(f'{edition}, ')}]"
    return f"{prose.check_title(check)}{clause}: {prose.comparison(check, say)}"


def _checks(checks: list[Check], item: ItemTrace, say: Speaker) -> Listing:
    cites, measures = any(check.clause for check in checks), not all(check.rule for check in checks)

    def row(check: Check) -> Row:
        clause = prose.clause_number(check.clause, item, say)
        return Row([
            Cell([prose.check_title(check)]),
            *([Cell([clause], "muted" if len(clause) <= _UNBROKEN_CLAUSE else "")] if cites else []),
            Cell([prose.comparison(check, say)], "whole" if check.relation else ""),
            *([Cell(["" if check.rule else prose.ratio(check.ratio, say.language)], "numeric")] if measures else []),
            Cell([Verdict(check.ok)]),
        ])  # fmt: skip

    columns = [
        Column(say("check"), share=58),
        *([Column(say("clause"), share=22)] if cites else []),
        Column(say("comparison"), share=40),
        *([Column(say("ratio"), "numeric", share=14)] if measures else []),
        Column(say("verdict"), share=26),
    ]
    return Listing(
        columns, list(map(row, checks)), "checks short" if len(checks) <= _CHECKS_KEPT_ON_A_PAGE else "checks"
    )
