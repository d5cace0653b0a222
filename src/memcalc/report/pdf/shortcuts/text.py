"""Has Pango measure each text once in each font, and shape it once for drawing."""

from functools import lru_cache
from types import SimpleNamespace
from typing import Any, NamedTuple

from weasyprint import draw
from weasyprint.css.properties import INHERITED
from weasyprint.draw.text import draw_first_line, draw_text
from weasyprint.layout import inline, preferred
from weasyprint.matrix import Matrix
from weasyprint.text.line_break import can_break_text, split_first_line

from .styles import once_per_style

_SHAPING = (
    *sorted(name for name in INHERITED if name.startswith(("font_", "hyphen", "word_"))),
    *("direction", "lang", "letter_spacing", "overflow_wrap", "tab_size", "text_decoration_line", "white_space"),
)
"""The properties that WeasyPrint reads to measure a text and to break it."""
_CLEAR_ROOM = 1
"""In pixels. With less than this to spare, Pango is asked whether a text fits."""
_NARROW_LETTER = 0.25
"""In em. A text that would not fit with letters this narrow is not worth measuring whole."""


class Line(NamedTuple):
    """What `split_first_line` gives. `rest` is the byte at which the next line starts."""

    layout: Any
    length: int
    rest: int | None
    width: float
    height: float
    baseline: float


@once_per_style
def may_be_cut_short(style: Any) -> bool:
    """An ellipsis is written into the layout of a text, which therefore cannot be shared."""
    if style["text_overflow"] != "clip" or style["block_ellipsis"] != "none":
        return True
    return style.parent_style is not None and may_be_cut_short(style.parent_style)


@once_per_style
def _texts(style: Any) -> dict[Any, Any]:
    """What is known of the document's texts in all the styles that shape them as this one does."""
    by_font: dict[str, dict[Any, Any]] = vars(style.font_config).setdefault("known_texts", {})
    return by_font.setdefault(repr([style[name] for name in _SHAPING]), {})


def unbroken(text: str, style: Any) -> Line:
    """The first line of a text that has all the room it wants."""
    known: dict[str, Line] = _texts(style)
    if text not in known:
        known[text] = Line(*split_first_line(text, style, None, None, 0))
    return known[text]


def _split_first_line(
    text: str,
    style: Any,
    context: Any,
    room: float | None,
    justification: float,
    is_line_start: bool = True,
    minimum: bool = False,
) -> Any:
    if justification or may_be_cut_short(style):
        return split_first_line(text, style, context, room, justification, is_line_start, minimum)
    if room is None or style["white_space"] in ("nowrap", "pre"):
        return unbroken(text, style)
    if room > len(text) * style["font_size"] * _NARROW_LETTER:
        line = unbroken(text, style)
        if line.rest is None and line.width + _CLEAR_ROOM < room:
            return line
    known, question = _texts(style), (text, room, is_line_start, minimum)
    if question not in known:
        known[question] = split_first_line(text, style, context, room, 0, is_line_start, minimum)
    return known[question]


def _draw_text(stream: Any, box: Any, *placing: Any) -> None:
    style, calls = box.style, None
    is_plain = style["visibility"] == "visible" and style["text_decoration_line"] == "none"
    if is_plain and box.text.strip() and not (box.pango_layout.justification_spacing or may_be_cut_short(style)):
        known, question = _texts(style), (box.pango_layout.text, id(stream._fonts))
        if question not in known:
            known[question] = _calls_that_draw(stream, box)
        calls = known[question]
    if not calls:
        draw_text(stream, box, *placing)
        return
    stream.set_color(style["color"])
    stream.begin_text()
    stream.set_text_matrix(1, 0, 0, -1, box.position_x, box.position_y + box.baseline)
    for method, arguments in calls:
        getattr(stream, method)(*arguments)
    stream.end_text()


def _calls_that_draw(stream: Any, box: Any) -> list[tuple[str, tuple[Any, ...]]]:
    """Those that WeasyPrint makes on a stream, wherever the text stands. None if it has emojis, which are images."""
    calls: list[tuple[str, tuple[Any, ...]]] = []
    recorder = SimpleNamespace(
        add_font=stream.add_font,
        ink_rect=stream.ink_rect,
        logical_rect=stream.logical_rect,
        set_text_matrix=lambda *_: None,
        set_font_size=lambda *arguments: calls.append(("set_font_size", arguments)),
        set_text_rise=lambda *arguments: calls.append(("set_text_rise", arguments)),
        show_text=lambda *arguments: calls.append(("show_text", arguments)),
    )
    box.pango_layout.reactivate(box.style)
    emojis = draw_first_line(recorder, box, "clip", "none", Matrix())
    box.pango_layout.deactivate()
    return [] if emojis else calls


_can_break_text = lru_cache(maxsize=1024)(can_break_text)

SHORTCUTS = [
    *((module, "split_first_line", _split_first_line) for module in (inline, preferred)),
    *((module, "can_break_text", _can_break_text) for module in (inline, preferred)),
    (draw, "draw_text", _draw_text),
]
