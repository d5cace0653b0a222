"""Every bar of a straight member with its shape and its place, for the schedule and the drawings. Lengths are in m."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Generic, Literal, NamedTuple, TypeAlias, TypeVar

from ..trace import Canvas
from ..trace.figure import Point
from ..trace.model import Bar
from ..wording import Phrase
from . import schedule, shapes
from .hooks import End, bar_path, hairpin_path

Level: TypeAlias = Literal["bottom", "top", "skin", "hairpin"]
"""Where a run lies in the section."""
Place = TypeVar("Place")

_LONGEST_DRAWN_TAIL = 0.04


@dataclass(frozen=True)
class Run(Generic[Place]):
    """Like bars side by side. `place` is the member's name for the section that they serve as its tension bars.

    Compression bars that lie inside the layers of other bars have a `depth`, in m from their face.
    """

    row: Bar
    level: Level
    left: End
    right: End
    place: Place | None = None
    depth: float | None = None
    further: tuple[Place, ...] = ()
    """The other sections that it serves, if it runs through them."""

    def path(self, y: float) -> list[Point]:
        """The shape of one bar, with its straight part at the height `y`. Hooks turn into the member."""
        if self.level != "hairpin":
            return bar_path(self.left, self.right, y, hooks_up=self.level != "top")
        loop, tips = (self.left, self.right) if self.left.hook else (self.right, self.left)
        return hairpin_path(loop, tips, y)


class Hoops(NamedTuple):
    """The stirrups of a zone, between two places along the member, in m."""

    start: float
    end: float
    number: int
    spacing: float
    mark: str


@dataclass
class Cage(Generic[Place]):
    """The bars of one member. Its runs are marked in the order in which they are added, and the stirrups after them."""

    runs: list[Run[Place]] = field(default_factory=list)
    hoops: list[Hoops] = field(default_factory=list)
    added: list[Hoops] = field(default_factory=list)
    """Stirrups that lie among those of `hoops`, over short stretches."""
    stirrups: list[Bar] = field(default_factory=list)
    """The outer stirrup first, then the inner ones, then those that are added."""

    @property
    def rows(self) -> list[Bar]:
        """What `schedule.write_schedule` takes."""
        return [*(run.row for run in self.runs), *self.stirrups]

    def add(
        self,
        steel: str,
        count: float,
        diameter: float,
        level: Level,
        left: End,
        right: End,
        place: Place | None = None,
        depth: float | None = None,
        further: tuple[Place, ...] = (),
    ) -> None:
        """Adds a run of bars of a grade of steel and a diameter in m, under the next mark."""
        row = schedule.bar(len(self.runs) + 1, steel, count, diameter, shapes.between(left, right, up=level != "top"))
        self.runs.append(Run(row, level, left, right, place, depth, further))


def draw_stirrup(canvas: Canvas, width: float, height: float, labels: Sequence[Phrase]) -> None:
    """A closed stirrup of those sizes in m, with its legs dimensioned in cm and the labels under it."""
    tail = min(_LONGEST_DRAWN_TAIL, width / 3)
    corner = [(0, 0), (width, 0), (width, height), (0, height)]
    canvas.line(
        [(tail, height - 1.4 * tail), (0, height - 0.3 * tail), *corner, (1.3 * tail, height - tail)], "stirrup"
    )
    canvas.label((width, height / 2), float(round(height * 100, 1)), "right")
    canvas.label((width / 2, height), float(round(width * 100, 1)), "above")
    for label in labels:
        canvas.label((width / 2, 0), label, "below")
