"""Works out once for each computed style what depends on the style alone."""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any, TypeVar

from weasyprint.draw.color import get_color
from weasyprint.formatting_structure.boxes import Box
from weasyprint.layout import background, block, inline, table
from weasyprint.layout import float as floats
from weasyprint.layout.background import layout_box_backgrounds
from weasyprint.layout.percent import resolve_percentages
from weasyprint.text import line_break

_Answer = TypeVar("_Answer")
SIDES = ("top", "right", "bottom", "left")
BORDERS = tuple(f"border_{side}_width" for side in SIDES)
_LENGTHS = (
    *(f"{space}_{side}" for space in ("margin", "padding") for side in SIDES),
    *(limit + extent for limit in ("", "min_", "max_") for extent in ("width", "height")),
)
_RADII = tuple(f"border_{row}_{column}_radius" for row in ("top", "bottom") for column in ("left", "right"))
_NO_BACKGROUND = {"background": None, **dict.fromkeys(_RADII, (0, 0))}


def once_per_style(work: Callable[[Any], _Answer]) -> Callable[[Any], _Answer]:
    """The answer is kept on the style. WeasyPrint changes only fresh copies of a style, which do not take it along."""
    name = f"known_{work.__name__}"

    def remembered(style: Any) -> _Answer:
        try:
            answer: _Answer = style.__dict__[name]
        except KeyError:
            answer = style.__dict__[name] = work(style)
        return answer

    return remembered


@once_per_style
def _fixed_sizes(style: Any) -> tuple[dict[str, Any], dict[str, Any]] | None:
    """The sizes of a box, with its borders apart if they collapse. None if they depend on what holds the box."""
    if style["box_sizing"] != "content-box" or not all(map(_is_plain, (style[name] for name in _LENGTHS))):
        return None
    resolve_percentages(probe := SimpleNamespace(style=style), (0, 0))
    sizes = {name: size for name, size in vars(probe).items() if name != "style"}
    return sizes, {name: sizes.pop(name) for name in BORDERS if style["border_collapse"] == "collapse"}


def _is_plain(length: Any) -> bool:
    return length == "auto" or getattr(length, "unit", None) == "px"


def _resolve_percentages(box: Any, containing_block: Any) -> None:
    if not (fixed := _fixed_sizes(box.style)):
        resolve_percentages(box, containing_block)
        return
    sizes, collapsing_borders = fixed
    box.__dict__.update(sizes)
    if "border_top_width" not in box.__dict__:
        box.__dict__.update(collapsing_borders)


@once_per_style
def _is_bare(style: Any) -> bool:
    images = (style["border_image_source"], style["mask_border_source"], *style["background_image"])
    return (
        all(kind == "none" for kind, _ in images)
        and all((0, "px") in style[radius] for radius in _RADII)
        and not (get_color(style, "background_color").alpha or style["box_shadow"])
    )


def _layout_box_backgrounds(page: Any, box: Any, *more: Any, **named: Any) -> None:
    """An absolute box comes wrapped in a placeholder, which is no `Box`."""
    if named or box is page or not isinstance(box, Box) or not _is_bare(box.style):
        layout_box_backgrounds(page, box, *more, **named)
        return
    box.__dict__.update(_NO_BACKGROUND)
    for child in box.all_children():
        _layout_box_backgrounds(page, child, *more)


def _is_in_normal_flow(box: Any, in_full: Callable[[Any], bool] = Box.is_in_normal_flow) -> bool:
    return (box.style["float"] == "none" and box.style["position"] == "static") or in_full(box)


SHORTCUTS = [
    *((module, "resolve_percentages", _resolve_percentages) for module in (block, floats, inline, table)),
    (background, "layout_box_backgrounds", _layout_box_backgrounds),
    (Box, "is_in_normal_flow", _is_in_normal_flow),
    (inline, "strut", once_per_style(line_break.strut)),
    (line_break, "get_font_description", once_per_style(line_break.get_font_description)),
]
