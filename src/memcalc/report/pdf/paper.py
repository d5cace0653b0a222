"""The medium of the PDF: it hands the templates empty boxes and remembers what belongs in each."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import NamedTuple, TypeAlias

from markupsafe import Markup

from ..equations.breaking import Line
from ..figures.scene import Scene
from .engine import PAINTED

LEADING = 0.1
"""The space above and below a line of mathematics, in em."""
_TALL = 125
"""In mm. A page may end between the rows of a taller figure, rather than be left half empty."""


class Mathematics(NamedTuple):
    """Lengths are in em. The height of the box on the page tells the size of the em."""

    line: Line
    tag: str
    height: float
    depth: float
    inline: bool
    """Its box is only as wide as it is, and its tag stands outside, at the margin: a float would be slow."""


class PageNumber(NamedTuple):
    anchor: str


Content: TypeAlias = Mathematics | Scene | PageNumber


@dataclass
class Paper:
    name: str = "pdf"
    contents: dict[str, Content] = field(default_factory=dict)
    _numbers: Iterator[int] = field(default_factory=count)

    def equation(self, line: Line, tag: str, width: float, inline: bool) -> Markup:
        height, depth = (
            max(line.box.height * line.scale, 0.72) + LEADING,
            max(line.box.depth * line.scale, 0.28) + LEADING,
        )
        # Boxes of the same height share one style, which is faster.
        height, depth = (round(extent, 2) for extent in (height, depth))
        style = f"height:{height + depth:.2f}em"
        if inline:
            style += f";width:{line.box.width * line.scale:.3f}em;vertical-align:{-depth:.3f}em"
        return self._box(Mathematics(line, tag, height, depth, inline), "math inline" if inline else "math", style)

    def scene(self, scene: Scene, caption: str) -> Markup:
        rows = scene.rows() if scene.height * scene.scale > _TALL else [scene]
        return Markup().join(
            self._box(row, "scene", f"width:{row.width * row.scale:.3f}mm;height:{row.height * row.scale:.3f}mm")
            for row in rows
        )

    def forget(self, names: Iterable[str]) -> None:
        for name in names:
            self.contents.pop(name, None)

    def page_of(self, anchor: str) -> Markup:
        return self._box(PageNumber(anchor), "page-number", "")

    def font(self, file: Path) -> str:
        return file.as_uri()

    def _box(self, content: Content, kind: str, style: str) -> Markup:
        name = f"{PAINTED}{next(self._numbers)}"
        self.contents[name] = content
        return Markup(f'<span class="{kind}" id="{name}" style="{style}"></span>')
