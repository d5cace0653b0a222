"""Finds what a standard memorial would say twice."""

from collections.abc import Iterable
from math import isclose

from ..formula.units import unit
from ..trace.entries import Cell, Step, Table
from ..trace.model import ItemTrace

_LONG_OMISSIONS = 150
"""In characters: more than a line. A shorter list of what was not checked is repeated rather than cited."""
_LABELS = 2
"""The first so many cells of a row may be text that only names it."""


def only_repeats(table: Table, steps: Iterable[Step]) -> bool:
    """Whether a table has one row, and each of its numbers is the result of one of the `steps`."""
    if len(table.rows) != 1:
        return False
    units = ((step.line.value, unit(step.line.shown_unit)) for step in steps)
    shown = [(value / in_unit.scale, in_unit.pretty) for value, in_unit in units]

    def is_repeated(column: int, cell: Cell) -> bool:
        if cell.value is None:
            return column < _LABELS and not cell.sketch
        if isinstance(cell.value, bool):
            return cell.value
        return any(isclose(value, cell.value) and in_unit == table.units[column] for value, in_unit in shown)

    return any(table.numeric) and all(is_repeated(*placed) for placed in enumerate(table.rows[0]))


class Precedents:
    """Remembers the tables of properties and the lists of omissions that earlier chapters printed."""

    def __init__(self) -> None:
        self._tables: list[tuple[Table, str]] = []
        self._omissions: dict[tuple[str, ...], str] = {}

    def keep(self, table: Table, number: str) -> None:
        """Only a captioned row of properties, such as a profile's or a timber's, is ever cited."""
        if number and len(table.rows) == 1 and not table.essential:
            self._tables.append((table, number))

    def number_of(self, table: Table) -> str:
        """That of an earlier table that is the same in every cell; empty if there is none."""
        return next((number for earlier, number in self._tables if earlier == table), "")

    def same_omissions(self, item: ItemTrace) -> str:
        """The id of an earlier item with the same long list of what was not checked. Otherwise, keeps this one's."""
        if not item.id or sum(map(len, item.not_checked)) < _LONG_OMISSIONS:
            return ""
        first = self._omissions.setdefault(tuple(item.not_checked), item.id)
        return "" if first == item.id else first
