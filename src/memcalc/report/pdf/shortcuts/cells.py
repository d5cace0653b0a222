"""Measures and lays out one of each kind of cell, and copies it for the others. An inline block counts as a cell.

Cells are of one kind if they hold the same boxes in the same styles, and their texts differ only in digits and are
equally wide. Nothing outside a cell reaches into it but its size and the end of the page.
"""

from collections.abc import Hashable
from operator import attrgetter
from typing import Any, NamedTuple

from weasyprint.formatting_structure.boxes import BlockBox, InlineBlockBox, InlineBox, LineBox, TableCellBox, TextBox
from weasyprint.layout import block, preferred
from weasyprint.layout.block import block_container_layout
from weasyprint.layout.preferred import table_cell_min_max_content_width

from .styles import BORDERS, SIDES, once_per_style
from .text import may_be_cut_short, unbroken

_CELLS = (TableCellBox, InlineBlockBox)
_PARTS = (LineBox, InlineBox, BlockBox)
_DIGITS_ALIKE = str.maketrans("123456789", "000000000")
_size_of = attrgetter(
    *("width", "height", "min_height", "max_height", *BORDERS),
    *(f"{space}_{side}" for space in ("margin", "padding") for side in SIDES),
)
_ties_of = attrgetter(
    *("link", "bookmark_label", "string_set", "missing_link", "footnote", "note", "is_leader"),
    *("first_letter_style", "first_line_style"),
)
"""What ties a box to the rest of the document, or changes it while it is laid out."""


class _Unlike(Exception):
    """The cell must be laid out for itself."""


class _Content(NamedTuple):
    kind: Hashable
    """None for a cell that is never copied."""
    boxes: list[Any]
    """The cell and all inside it. Each bears its `place` in this list, and so do the copies that layout makes of it."""
    children: Any


def _content(cell: Any) -> _Content:
    content: _Content | None = vars(cell).get("known_content")
    if not content or content.children is not cell.children:
        boxes: list[Any] = []
        try:
            kind = _kind(cell, boxes)
        except _Unlike:
            kind = None
        content = cell.known_content = _Content(kind, boxes, cell.children)
    return content


@once_per_style
def _is_ordinary(style: Any) -> bool:
    return style["position"] == "static" and style["font_size"] > 0 and not (style["anchor"] or may_be_cut_short(style))


def _kind(box: Any, boxes: list[Any]) -> tuple[Any, ...]:
    is_text = type(box) is TextBox
    if not (is_text or type(box) in _PARTS or not boxes) or not _is_ordinary(box.style) or any(_ties_of(box)):
        raise _Unlike
    box.place = len(boxes)
    boxes.append(box)
    own = type(box), id(box.style), box.leading_collapsible_space, box.trailing_collapsible_space
    if not is_text:
        return *own, *[_kind(child, boxes) for child in box.children]
    text = box.text.translate(_DIGITS_ALIKE)
    return *own, text, "0" in text and unbroken(box.text, box.style).width


def _widths(context: Any, cell: Any, outer: bool = True) -> Any:
    """Digits may be unevenly spread over the words of a text, so one that can break shares only with its equal."""
    content = _content(cell)
    if content.kind is None:
        return table_cell_min_max_content_width(context, cell, outer)
    known = vars(context).setdefault("known_widths", {})
    texts = [box.text for box in content.boxes if type(box) is TextBox and _has_words(box)]
    borders = vars(cell).get("border_left_width"), vars(cell).get("border_right_width")
    if (question := (content.kind, outer, *borders, *texts)) not in known:
        known[question] = table_cell_min_max_content_width(context, cell, outer), content
    return known[question][0]


def _has_words(box: Any) -> bool:
    return box.style["white_space"] != "nowrap" and bool(preferred.can_break_text(box.text, box.style["lang"]))


def _layout(context: Any, cell: Any, bottom_space: float, skip_stack: Any, *more: Any, **named: Any) -> Any:
    if type(cell) not in _CELLS or skip_stack or more or (content := _content(cell)).kind is None:
        return block_container_layout(context, cell, bottom_space, skip_stack, *more, **named)
    known = vars(context).setdefault("known_cells", {})
    # The margins inside a cell that opens a page depend on how the page began.
    opening = named["page_is_empty"] and (context.current_page > 1, context.forced_break)
    question = content.kind, _size_of(cell), opening
    if question in known:
        model, sources, outcome = known[question]
        if not context.overflows_page(bottom_space, cell.position_y + model.margin_height()):
            shift = cell.position_x - model.position_x, cell.position_y - model.position_y
            try:
                children = [_copy(child, sources, content.boxes, shift) for child in model.children]
            except _Unlike:
                pass
            else:
                laid_out = cell.copy_with_children(children)
                laid_out.height = model.height
                return laid_out, *outcome
    laid_out, rest, *outcome = block_container_layout(context, cell, bottom_space, skip_stack, **named)
    if laid_out and not rest and not context.broken_out_of_flow:
        known[question] = _copy(laid_out, content.boxes, content.boxes, (0, 0)), content.boxes, (rest, *outcome)
    return laid_out, rest, *outcome


def _copy(model: Any, sources: list[Any], targets: list[Any], shift: tuple[float, float]) -> Any:
    """A laid-out box of the cell that holds `sources`, moved, with the elements and digits of `targets`."""
    box, source, target = model.copy(), sources[model.place], targets[model.place]
    box.element = target.element
    box.position_x += shift[0]
    box.position_y += shift[1]
    if type(box) is not TextBox:
        box.children = [_copy(child, sources, targets, shift) for child in model.children]
    elif target.text != source.text:
        if box.text != source.text or box.justification_spacing:
            raise _Unlike
        box.text, box.pango_layout = target.text, unbroken(target.text, box.style).layout
    return box


SHORTCUTS = [(block, "block_container_layout", _layout), (preferred, "table_cell_min_max_content_width", _widths)]
