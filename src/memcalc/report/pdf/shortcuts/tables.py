"""Lets like tables share their styles and their collapsed borders."""

from operator import attrgetter
from typing import Any

from weasyprint.formatting_structure import build
from weasyprint.formatting_structure.build import wrap_table
from weasyprint.layout.table import collapse_table_borders

from .styles import BORDERS

_borders_of = attrgetter(*BORDERS)


def _wrap_table(box: Any, children: Any) -> Any:
    """WeasyPrint gives each table, and the box around it, a copy of the style, which it must then compute again."""
    wrapper = wrap_table(box, children)
    table = wrapper.get_wrapped_table()
    wrapper.style, table.style = vars(box.style).setdefault("known_copies", (wrapper.style, table.style))
    return wrapper


def _collapse_table_borders(table: Any, columns: int, rows: int) -> Any:
    if table.column_groups or not (columns and rows):
        return collapse_table_borders(table, columns, rows)
    boxes = [box for group in table.children for row in group.children for box in (row, *row.children)]
    boxes += table.children
    grid = [(id(box.style), box.colspan, box.rowspan) for box in boxes]
    heights = [len(group.children) for group in table.children]
    # The table's own style is a fresh copy, but its groups of rows inherit from the original.
    known = vars(table.children[0].style).setdefault("known_borders", {})
    if (question := (id(table.style.cascaded), *grid, *heights)) not in known:
        lines = collapse_table_borders(table, columns, rows)
        known[question] = lines, [dict(zip(BORDERS, _borders_of(box), strict=True)) for box in (table, *boxes)]
    lines, widths = known[question]
    for box, own in zip((table, *boxes), widths, strict=True):
        vars(box).update(own)
    return lines


SHORTCUTS = [(build, "wrap_table", _wrap_table), (build, "collapse_table_borders", _collapse_table_borders)]
