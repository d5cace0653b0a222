"""What the calculation of an item is made of: steps, checks, tables and the rest. See `model` for text and units."""

import copyreg
from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Annotated, Any, Literal, TypeAlias, TypeVar

from pydantic import BeforeValidator, Field

from ..formula.nodes import Node
from .bar_shape import BarShape
from .figure import Figure


def _as_tuples(node: Any) -> Any:
    return tuple(map(_as_tuples, node)) if isinstance(node, list | tuple) else node


_Class = TypeVar("_Class", bound=type)


def _pickled_by_position(cls: _Class) -> _Class:
    """Workers send these by the hundred thousand, and pickle takes twice as long when it names each field."""
    values = attrgetter(*(each.name for each in fields(cls)))
    copyreg.pickle(cls, lambda instance: (cls, values(instance)))
    return cls


StoredNode: TypeAlias = Annotated[Node, BeforeValidator(_as_tuples)]
Source: TypeAlias = Literal["input", "lookup", "solver", "formula"]
BasisTopic: TypeAlias = Literal["", "materials", "durability", "loads"]
"""A section of the memorial's basis, in their order. Empty for none."""


@_pickled_by_position
@dataclass(slots=True)
class Operand:
    """A symbol of a formula: step number `step` of this item, or the result `result` of another `item`."""

    name: str
    value: float
    step: int | None = None
    item: str = ""
    result: str = ""


@dataclass(slots=True)
class Claim:
    """What a line takes from calculus, for an audit to redo: the derivative of a `function` of one symbol `at` one
    place, or its integral between two. All are in SI units."""

    function: StoredNode
    at: list[float]
    value: float


_ONLY_IF_SET = Field(exclude_if=lambda value: not value)


@_pickled_by_position
@dataclass(slots=True)
class Line:
    """`tree = numbers = printed unit = shown shown_unit`. A given number has neither `tree` nor `numbers`."""

    value: float
    printed: str
    unit: str
    shown: str
    shown_unit: str
    tree: StoredNode | None = None
    numbers: StoredNode | None = None
    operands: list[Operand] = field(default_factory=list)
    system: str = ""
    """The units of `numbers`, when some operand had to be converted."""
    written: Annotated[StoredNode | None, _ONLY_IF_SET] = None
    """The author's notation, such as a sum over a list. It is printed in place of `tree`, which is its arithmetic."""
    claims: Annotated[tuple[Claim, ...], _ONLY_IF_SET] = ()
    rounded: Annotated[int, _ONLY_IF_SET] = 0
    """The significant digits of `shown`, if the author asked for fewer than the usual."""


@dataclass(slots=True, kw_only=True)
class Step:
    """A value with its symbol, its formula if it has one, and its source. Later operands cite its `id`."""

    kind: Literal["step"] = "step"
    id: int
    name: str
    source: Source
    line: Line
    about: str = ""
    reason: str = ""
    clause: str = ""
    key: str = ""
    """For an input, its place in the item, such as `loads.0.q`."""
    quiet: bool = False
    """Repeated work, which a table shows instead."""
    brief: bool = False
    """Routine work, which the standard memorial sets compactly."""
    basis: BasisTopic = ""
    """The section of the basis that states it once, if all its operands are stated there too."""
    subject: str = ""
    """What it is a property of, such as a class of concrete."""

    @property
    def formula(self) -> Any:
        """The formula as a SymPy expression in SI units; for a given number, that number."""
        from ..formula.algebra import to_sympy

        return to_sympy(self.line.tree or ("num", repr(self.line.value), ""))


@dataclass(slots=True, kw_only=True)
class Choice:
    """An input that is no quantity, such as the class of the concrete."""

    kind: Literal["choice"] = "choice"
    key: str
    about: str
    text: str


@dataclass(slots=True)
class Relation:
    """A comparison as it is true: a failed `a <= b` is kept as `a > b`."""

    sides: list[Line]
    signs: list[str]


@dataclass(slots=True, kw_only=True)
class Branch:
    """A comparison that chose a path, with what follows from it."""

    kind: Literal["branch"] = "branch"
    relation: Relation
    conclusion: str = ""
    reason: str = ""
    clause: str = ""
    quiet: bool = False
    brief: bool = False


@dataclass(slots=True, kw_only=True)
class Check:
    """A verdict. `ratio` is demand over capacity, where there is one; `relation` is None for a bare failure."""

    kind: Literal["check"] = "check"
    name: str
    about: str
    ok: bool
    ratio: float | None = None
    relation: Relation | None = None
    asked: str = ""
    """The sign that must hold for it to pass."""
    rule: bool = False
    """A detailing rule or a limit of validity: it passes or fails, and is no measure of utilisation."""
    where: str = ""
    remark: str = ""
    reason: str = ""
    clause: str = ""
    quiet: bool = False
    brief: bool = False

    @property
    def title(self) -> str:
        return f"{self.about} ({self.where})" if self.where else self.about


@dataclass(slots=True, kw_only=True)
class Solver:
    """A numerical method and what it was given. The steps that follow it with source `solver` are its answers."""

    kind: Literal["solver"] = "solver"
    method: str
    inputs: list[Line]
    reason: str = ""
    clause: str = ""
    quiet: bool = False
    brief: bool = False


@dataclass(slots=True, kw_only=True)
class Equation:
    """An equation in symbols, such as a definition, or one whose unknown the next step finds."""

    kind: Literal["equation"] = "equation"
    about: str
    left: StoredNode
    right: StoredNode
    reason: str = ""
    clause: str = ""


@dataclass(slots=True, kw_only=True)
class Heading:
    """A title inside an item. Level 1 is the highest."""

    kind: Literal["heading"] = "heading"
    text: str
    level: int = 1


@dataclass(slots=True, kw_only=True)
class Note:
    """A paragraph of text."""

    kind: Literal["note"] = "note"
    text: str
    reason: str = ""
    clause: str = ""
    markdown: bool = False


@_pickled_by_position
@dataclass(slots=True)
class Cell:
    """`value` is the number behind the text, in the column's unit, or a verdict."""

    text: str
    value: bool | float | None = None
    sketch: Annotated[BarShape | None, _ONLY_IF_SET] = None
    """A bar that is drawn in place of the text, which lists its legs."""


Emphasis: TypeAlias = Literal["", "governing", "failed", "total"]
"""How a row of a table stands out."""


@dataclass(slots=True, kw_only=True)
class Table:
    """Rows of cells, under a header and a unit for each column."""

    kind: Literal["table"] = "table"
    caption: str
    headers: list[str]
    units: list[str]
    rows: list[list[Cell]]
    emphasis: list[Emphasis]
    numeric: list[bool] = field(default_factory=list)
    """Which columns hold numbers."""
    clause: str = ""
    essential: bool = False
    """It stays in the summary memorial."""

    def __post_init__(self) -> None:
        if not self.numeric:
            columns = zip(*self.rows, strict=True) if self.rows else [()] * len(self.headers)
            self.numeric = [any(type(cell.value) in (int, float) for cell in column) for column in columns]


Entry: TypeAlias = Step | Choice | Branch | Check | Solver | Equation | Heading | Note | Table | Figure
"""Anything that an item puts on the page."""


def lines_of(entry: Entry) -> list[Line]:
    """The lines of formula that an entry prints."""
    if isinstance(entry, Check | Branch):
        return entry.relation.sides if entry.relation else []
    return [entry.line] if isinstance(entry, Step) else entry.inputs if isinstance(entry, Solver) else []
