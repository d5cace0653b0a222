"""The structure of a group of like members: what they share, and a row for each."""

from collections.abc import Iterator, Sequence
from itertools import chain, count, product
from string import ascii_lowercase

from ...trace.entries import Choice
from ...trace.model import ItemTrace, RowValue
from ...trace.tables import shared_decimals
from ...wording import Speaker, localise, unmarked
from .. import prose
from ..groups import Group
from ..outline import Outline
from ..tables import density
from .chapter import remarks
from .elements import Cell, Column, Element, Listing, Paragraph, Points, Row, Section, Title, Verdict, Words

_MOST_VALUES = 12
"""A row with more is cut into several tables."""
_MOST_VALUES_BESIDE_NAMES = 7
"""With more, the governing check is a number that a line above the table explains."""
_MOST_NAMED, _MOST_LISTED = 3, 6
"""Of the members: in the title of the group, and after a remark."""


def group_title(group: Group, say: Speaker) -> str:
    """Its type and its members."""
    ids = [member.id for member in group.members]
    named = ", ".join(ids) if len(ids) <= _MOST_NAMED else say("members", first=ids[0], last=ids[-1], count=len(ids))
    return f"{group.governing.kind} – {named}"


def group_section(group: Group, outline: Outline) -> Section:
    """The chapters of its worked members follow it."""
    return Section(list(_elements(group, outline)), "item group")


def _elements(group: Group, outline: Outline) -> Iterator[Element]:
    say, governing = outline.say, group.governing
    yield Title(1, group_title(group, say), group.anchor, group.number)
    yield Paragraph([say("group_with_failures" if not governing.ok else "group_passes", governing=governing.id)])
    if common := _in_common(group):
        yield Paragraph(["; ".join(common) + "."], "remarks", say("in_common"))
    said = _Remarks(group, say)
    if said.assumptions == governing.assumptions:
        yield from remarks(say("assumptions"), said.assumptions)
    else:
        yield Points(say("assumptions"), said.assumptions)
    omitted = said.not_checked
    if omitted != governing.not_checked:
        yield Points(say("not_checked_in_group"), omitted)
    elif omitted:
        yield Paragraph(["; ".join(omitted) + "."], "remarks", say("not_checked_in_group"))
    columns = _columns(group)
    checks = list(dict.fromkeys(map(prose.governing_title, group.members)))
    keyed = checks if len(columns) > _MOST_VALUES_BESIDE_NAMES else []
    legend = [f"{column.header} – {column.meaning}" for column in columns if column.meaning]
    if legend:
        yield Paragraph(["; ".join(legend) + "."], "remarks legend", say("where"))
    if keyed:
        keys = "; ".join(f"({key}) {check}" for key, check in enumerate(keyed, 1))
        yield Paragraph([keys + "."], "remarks legend", f"{say('governing')}:")
    for start in range(0, len(columns) or 1, _MOST_VALUES):
        yield _table(group, columns[start : start + _MOST_VALUES], keyed, said, outline, is_first=start == 0)


def _in_common(group: Group) -> list[str]:
    """Leaves out the default of an option that no member lists among its data, since it may not bear on them."""
    entries = (entry for member in group.members for entry in member.entries)
    labels = {entry.about for entry in entries if isinstance(entry, Choice)}
    return [text for text in group.governing.likeness if text.partition(": ")[0] in labels or unmarked(text) != text]


class _Remarks:
    """Says for whom each remark holds: by name if they, or the others, are few, and else by a letter on their rows."""

    def __init__(self, group: Group, say: Speaker) -> None:
        self._ids, self._say = [member.id for member in group.members], say
        self._letters: dict[frozenset[str], str] = {}
        self._unused = ("".join(letters) for length in count(1) for letters in product(ascii_lowercase, repeat=length))
        self.assumptions = list(self._once([member.assumptions for member in group.members]))
        self.not_checked = list(self._once([member.not_checked for member in group.members]))

    def letters_of(self, member: ItemTrace) -> str:
        return ",".join(letter for ids, letter in self._letters.items() if member.id in ids)

    def _once(self, by_member: Sequence[list[str]]) -> Iterator[str]:
        for text in dict.fromkeys(chain(*by_member)):
            holders = [name for name, texts in zip(self._ids, by_member, strict=True) if text in texts]
            others = [name for name, texts in zip(self._ids, by_member, strict=True) if text not in texts]
            if not others:
                yield text
            elif min(len(holders), len(others)) > _MOST_LISTED:
                if (key := frozenset(holders)) not in self._letters:
                    self._letters[key] = next(self._unused)
                yield self._say("only_marked", text=text, letter=self._letters[key])
            elif len(others) < len(holders):
                yield self._say("except_for", text=text, items=others)
            else:
                yield self._say("only_for", text=text, items=holders)


def _columns(group: Group) -> list[RowValue]:
    """A sample of each value that some member has, in the order of the type."""
    by_column = zip(*(member.row for member in group.members), strict=False)
    return [sample for values in by_column if (sample := next((value for value in values if value.text), None))]


def _table(
    group: Group, values: Sequence[RowValue], keyed: list[str], said: _Remarks, outline: Outline, is_first: bool
) -> Listing:
    say = outline.say
    columns = [
        Column(say("item")),
        *(Column(value.header, "numeric" if value.meaning else "", unit=value.unit) for value in values),
        Column(say("governing_short"), "numeric") if keyed else Column(say("governing")),
        Column(say("utilisation_short"), "numeric"),
        Column(say("verdict")),
    ]
    rows, by_column = [], [list(_cells(group, value, say)) for value in values]
    for index, member in enumerate(group.members):
        is_worked, check = member is group.governing or not member.ok, prose.governing_title(member)
        name = f"{member.id}\u00a0[{letters}]" if (letters := said.letters_of(member)) else member.id
        cells = [
            Cell([Words(name, link=outline.anchor(member.id) if is_worked else "")]),
            *(cells[index] for cells in by_column),
            Cell([f"({keyed.index(check) + 1})"], "number") if keyed else Cell([check]),
            Cell([prose.ratio(member.utilisation, say.language)], "numeric"),
            Cell([Verdict(member.ok)]),
        ]
        role = "failed" if not member.ok else "governing" if is_worked else ""
        role += " revised" if outline.changed(member) else ""
        rows.append(Row(cells, role.strip(), outline.row_anchor(member) if is_first else ""))
        rows += _notes(member, len(columns), say) if is_first else ()
    return Listing(columns, rows, f"members{density(len(columns))}")


def _cells(group: Group, column: RowValue, say: Speaker) -> Iterator[Cell]:
    """Down a column, with the same decimals. A value in another unit than the column's says so."""
    values = [value for member in group.members for value in member.row if value.name == column.name]
    decimals = shared_decimals([value.value for value in values if value.value and value.unit == column.unit])
    for value in values:
        text = value.text
        if text and value.unit != column.unit:
            text = f"{text} {value.unit}"
        elif value.value and float(digits := f"{value.value:.{decimals}f}"):
            text = localise(digits, say.language)
        yield Cell([text or "—"], "number" if column.meaning else "")


def _notes(member: ItemTrace, span: int, say: Speaker) -> Iterator[Row]:
    """Its own title and its warnings, under its row."""
    if member.title != member.kind:
        yield Row([Cell([Words(member.title)], "muted", span)], "note")
    for text in member.warnings:
        yield Row([Cell([Words(f"{member.id} – {say('warning')}", "bold"), f" {text}"], span=span)], "note warned")
