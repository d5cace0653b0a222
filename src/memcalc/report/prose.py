"""The text of a trace as HTML. Whatever users wrote is escaped here."""

import datetime
import re
from collections.abc import Sequence
from functools import cache
from typing import Any

from markupsafe import Markup, escape

from ..formula import numbers
from ..formula.units import unit
from ..trace.entries import Check, Line
from ..trace.model import ItemTrace
from ..wording import Language, Speaker, localise, split_symbols
from .equations.notation import RELATIONS
from .equations.symbols import is_italic, symbol
from .stylesheet import Stylesheet
from .tables import fit_markdown_tables

_LONG_WORD = re.compile(r"(?<!\S)[^\s⟦⟧]{32,}(?!\S)")
"""Such as an address, which would push its table off the page if it could not break."""
_TIED = re.compile(r"(?<=⟧) = (?=[−\d])|(?<=\d) × (?=\d)|(?<=\d) (?=(?:[cm]?m|kN|[kMG]Pa|kg|°C)\b|%)")
"""Where a line must not break: in `M = 5`, in `6 × 12`, and before a unit."""
_AFTER_EDITION = re.compile(r"^(NBR [\d-]+:\d{4}) ")


def rich(text: str, language: Language) -> Markup:
    """Escaped text with its symbols typeset."""
    return Markup(_with_symbols(str(escape(text)), language))


def markdown(text: str, language: Language, styles: Stylesheet) -> Markup:
    return Markup(_with_symbols(markdown_parser().render(text, {"stylesheet": styles}), language, r"(<[^>]*>)"))


@cache
def markdown_parser() -> Any:
    """CommonMark with tables. Raw HTML stays text, images are the `text` item's business, and only web links live.

    Its environment must hold the `stylesheet`.
    """
    from markdown_it import MarkdownIt

    class Parser(MarkdownIt):
        def validateLink(self, url: str) -> bool:
            return url.lower().startswith(("http://", "https://", "mailto:"))

    parser = Parser("commonmark", {"html": False}).enable(["table", "strikethrough"]).disable("image")
    parser.core.ruler.push("fit_tables", fit_markdown_tables)
    return parser


def _with_symbols(html: str, language: Language, tags: str = "") -> str:
    if tags:
        return "".join(
            part if index % 2 else _with_symbols(part, language) for index, part in enumerate(re.split(tags, html))
        )
    html = _LONG_WORD.sub(r'<span class="long-word">\g<0></span>', html)
    html = _TIED.sub(lambda found: found[0].replace(" ", "\u00a0"), html)
    return "".join(_symbol(piece, language) if index % 2 else piece for index, piece in enumerate(split_symbols(html)))


@cache
def _symbol(name: str, language: Language) -> str:
    found = symbol(name, language)
    letter = f"<i>{found.letter}</i>" if is_italic(found.letter) else found.letter
    return found.prefix + letter + found.mark + (f"<sub>{found.subscript}</sub>" if found.subscript else "")


def quantity(line: Line, say: Speaker) -> str:
    """The result of a line with its unit, as the page shows it."""
    return say.quantity(line.shown, unit(line.shown_unit))


def ratio(value: float | None, language: Language) -> str:
    """A ratio of demand to capacity as the page shows it, or a dash if there is none."""
    return "—" if value is None else localise(numbers.ratio(value), language)


def citation(clause: str, say: Speaker) -> str:
    """`NBR 8800:2008, 5.2`, or `NBR 8800:2008, Anexo H`."""
    edition = _AFTER_EDITION.match(clause)
    if edition is None:
        return clause
    number = clause[edition.end() :]
    return f"{edition[1]}, {say('annex', letter=number) if re.fullmatch('[A-Z]', number) else number}"


def citations(clauses: Sequence[str], say: Speaker) -> str:
    """`NBR 6118:2014, 8.2.5, 9.3; NBR 8800:2008, 5.2`."""
    by_edition: dict[str, list[str]] = {}
    for clause in clauses:
        edition, _, number = citation(clause, say).partition(", ")
        by_edition.setdefault(edition, []).append(number)
    return "; ".join(
        ", ".join(filter(None, [edition, *sorted(numbers, key=_place_in_standard)]))
        for edition, numbers in by_edition.items()
    )


def _place_in_standard(number: str) -> list[str]:
    """Sorts 5.7 before 5.10, and annexes last."""
    return [part.zfill(3) if part.isdigit() else part for part in number.split(".")]


def edition_of(clause: str) -> str:
    """Such as `NBR 8800:2008`; empty for a source that is no standard."""
    found = _AFTER_EDITION.match(clause)
    return found[1] if found else ""


def editions_of(item: ItemTrace) -> set[str]:
    """Those that an item's checks cite."""
    return {edition_of(check.clause) for check in item.checks} - {""}


def clause_number(clause: str, item: ItemTrace, say: Speaker) -> str:
    """A citation without its edition, where all of an item's checks cite the same one."""
    editions = editions_of(item)
    return citation(clause, say).removeprefix(f"{editions.pop()}, " if len(editions) == 1 else "")


def check_title(check: Check) -> str:
    """With its place, which follows a dash if it has brackets of its own."""
    return f"{check.about} – {check.where}" if "(" in check.where else check.title


def governing_title(item: ItemTrace) -> str:
    """That of an item's governing check; empty if it has none."""
    return next((check_title(check) for check in item.checks if check.title == item.governing), item.governing)


def comparison(check: Check, say: Speaker) -> str:
    """The two values of a check, as in `32,5 ≤ 230 kN`."""
    if check.relation is None:
        return check.remark
    left, right = check.relation.sides
    sign = RELATIONS.get(check.relation.signs[0], check.relation.signs[0])
    return f"{localise(left.shown, say.language)}\u00a0{sign}\u00a0{quantity(right, say)}"


def date(iso: str, language: Language) -> str:
    """An ISO date as the language writes it."""
    return datetime.date.fromisoformat(iso).strftime("%d/%m/%Y") if iso and language == "pt-BR" else iso
