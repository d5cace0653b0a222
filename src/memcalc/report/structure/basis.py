"""The structure of the basis: standards, conventions and all else that the items share."""

from collections.abc import Iterator

from ..outline import BasisChapter, Outline
from .chapter import remarks, warning
from .elements import Element, Link, Paragraph, Section, Title, Words

_MOST_NAMED = 8
"""Beyond so many items, their ids are not listed."""


def basis_section(basis: BasisChapter, outline: Outline, standards_in_front: bool) -> Section:
    """Up to the project's actions, which follow it as a chapter."""
    return Section(list(_elements(basis, outline, standards_in_front)), "item basis")


def _elements(basis: BasisChapter, outline: Outline, standards_in_front: bool) -> Iterator[Element]:
    say = outline.say
    yield Title(1, say("basis"), "basis", basis.number)
    yield Title(2, say("standards"), "" if standards_in_front else "standards", f"{basis.number}.1")
    yield from [Paragraph([Link(say("standards_in_front"), "standards")])] if standards_in_front else standards(outline)
    yield from basis.body
    if basis.assumptions:
        yield Title(2, say("shared_assumptions"), "basis-assumptions", basis.assumptions_number)
    for shared in basis.assumptions:
        kind, ids = shared.items[0].kind, [item.id for item in shared.items]
        yield from remarks(
            say("kind_of", kind=kind, items=ids) if len(ids) <= _MOST_NAMED else f"{kind}.", shared.texts
        )


def standards(outline: Outline) -> Iterator[Element]:
    """The editions in use, how to read the memorial, and the warnings that belong to no item."""
    say = outline.say
    for standard in outline.trace.standards:
        content = [Words(f"– {standard.title}. ")]
        if standard.superseded_by:
            content.append(Words(say("superseded", current=standard.superseded_by), "italic"))
        yield Paragraph(content, "standard", f"ABNT {standard.edition}")
    if outline.detail != "summary" or outline.basis:
        summarised = [say("summarised_means")] if outline.basis and outline.has_summarised else []
        yield Paragraph([Words(" ".join([say("conventions"), *summarised]))])
    if outline.judged:
        yield Paragraph([Words(say("utilisation_means"))])
    if outline.detail == "summary":
        yield Paragraph([Words(say("summary_means"))])
    for text in outline.trace.warnings:
        yield warning(text, say)
