"""The sheet that a calculation writes on.

Writing is cheap: a sheet keeps live terms, and nothing is worded, formatted or drawn until `recorder` asks.
A search can therefore run the real clauses thousands of times on `scratch` sheets.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, TypeAlias

from ..formula import Comparison, Operand, Term, Unit, Var, term
from ..formula.display import USUAL_SYSTEMS, natural_unit
from ..formula.nodes import Node
from ..formula.substitution import as_written
from ..formula.tree import Found
from ..formula.units import ONE, System
from ..wording import Words
from .drawing import Drawing
from .entries import BasisTopic, Emphasis, Entry
from .model import Materials
from .tables import Column, Content
from .values import Foreign, Value, Verdict, judge

if TYPE_CHECKING:
    from .recorder import Recorder

Pending: TypeAlias = "Value | Verdict | Callable[[Recorder], Entry | None]"
Remark: TypeAlias = Literal["assumptions", "warnings", "not_checked"]


@dataclass(slots=True)
class Log:
    """What all the views of one sheet share."""

    editions: Mapping[str, str]
    entries: list[Pending] = field(default_factory=list)
    verdicts: list[Verdict] = field(default_factory=list)
    results: dict[str, Var] = field(default_factory=dict)
    remarks: list[tuple[Remark, Words, Sheet]] = field(default_factory=list)
    cited: dict[str, None] = field(default_factory=dict)
    unconfirmed: dict[str, None] = field(default_factory=dict)
    materials: Materials | None = None
    inputs_in_place: bool = False
    row_texts: dict[str, Words] = field(default_factory=dict)
    row_values: dict[str, Var] = field(default_factory=dict)
    """For the columns of the item's row that neither a result nor a key fills."""
    decisions: list[tuple[Comparison, bool]] = field(default_factory=list)
    """Each `branch` with its outcome, so that a search can tell which other rows take the same path."""
    unreached: set[str] = field(default_factory=set)
    """The results that a failure kept an author's own calculation from reaching."""
    bar_ratios: dict[str, float] = field(default_factory=dict)
    """The utilisation of each bar of a group that was checked bar by bar. It is above 1 for one that fails."""


@dataclass(slots=True)
class Sheet:
    """A view of a log. `cite`, `scope`, `quietly` and `using` give further views that write to the same log.

    A sentence is named by its key (see `wording`); a step's key is its name unless `about` gives another.
    """

    log: Log = field(default_factory=lambda: Log({}))
    topics: tuple[str, ...] = ()
    clause: str = ""
    suffix: str = ""
    where: Words = ""
    quiet: bool = False
    systems: Sequence[System] = USUAL_SYSTEMS
    brief: bool = False
    basis: BasisTopic = ""
    subject: Words = ""

    # Views

    def cite(self, edition: str, number: str, topic: str = "") -> Sheet:
        """A view whose entries cite a clause. `Standard.cite` and `Standard.clause` call this."""
        self.log.cited[edition] = None
        view = self.citing(f"{edition} {number}" if number else edition)
        if topic and topic not in self.topics[:1]:
            view.topics = (topic, *self.topics)
        return view

    def citing(self, source: str) -> Sheet:
        """A view whose entries cite something else than a standard: a catalogue, a book, the user's own reference."""
        view = self._view(self.log)
        view.clause = source
        return view

    def scope(self, suffix: str = "", where: Words = "") -> Sheet:
        """A view for one of several like parts: its symbols end in `suffix`, and its checks say `where`."""
        view = self._view(self.log)
        view.suffix, view.where = f"{self.suffix}_{suffix}" if suffix else self.suffix, where or self.where
        return view

    def quietly(self, quiet: bool = True) -> Sheet:
        """A view for repeated work: it is traced and its checks count, but the page shows only your table of it."""
        view = self._view(self.log)
        view.quiet = quiet or self.quiet
        return view

    def briefly(self, brief: bool = True) -> Sheet:
        """A view for routine work. The `standard` memorial runs its steps in, and only tables its passing checks."""
        view = self._view(self.log)
        view.brief = bool(brief) or self.brief
        return view

    def using(self, *systems: System) -> Sheet:
        """A view whose lines are substituted in these units."""
        view = self._view(self.log)
        view.systems = systems
        return view

    def in_basis(self, topic: BasisTopic, subject: Words = "") -> Sheet:
        """A view for what many items share. The memorial states its steps once, under `subject` if there is one.

        A step that uses anything from outside the basis, such as an input, stays in its item.
        """
        view = self._view(self.log)
        view.basis, view.subject = topic, subject or (self.subject if topic == self.basis else "")
        return view

    def scratch(self) -> Sheet:
        """A blank sheet under the same standards, for a trial that is thrown away."""
        return self._view(Log(self.log.editions))

    def aside(self) -> Sheet:
        """A view whose steps reach the page only when another step first uses them, or `show` places them."""
        log = self.log
        return self._view(Log(log.editions, remarks=log.remarks, cited=log.cited, unconfirmed=log.unconfirmed))

    def _view(self, log: Log) -> Sheet:
        """A copy, spelled out since a search makes millions."""
        return Sheet(
            log, self.topics, self.clause, self.suffix, self.where, self.quiet, self.systems, self.brief,
            self.basis, self.subject,
        )  # fmt: skip

    # Values

    def show(self, *values: Value) -> None:
        """Places here the steps of values that are not yet on the page."""
        self.log.entries.extend(values)

    def given(self, name: str, value: Operand, unit: Unit | None = None, about: Words = "") -> Value:
        """An input under a symbol of your choice, such as the load of one row of a list. It joins the data."""
        key = ""
        if isinstance(value, Value) and value.source == "input":
            unit, key, value = unit or value.unit, value.key, value.definition
        value = term(value)
        return self._keep(
            Value(name + self.suffix, value, unit or natural_unit(value), "input", about or name, self, key)
        )

    def let(self, name: str, formula: Term, unit: Unit | None = None, about: Words = "") -> Value:
        """A step. `unit` is the one that the result is shown in, and its dimension is checked."""
        unit = unit or natural_unit(formula, self.systems)
        return self._keep(Value(name + self.suffix, formula, unit, "formula", about or name, self))

    def lookup(self, name: str, value: Operand, about: Words = "") -> Value:
        """A value that the cited clause, table or catalogue states."""
        value = term(value)
        return self._keep(Value(name + self.suffix, value, natural_unit(value), "lookup", about or name, self))

    def solver(self, method: Words, *inputs: Term) -> Callable[..., Value]:
        """States a numerical method and its inputs. Returns `found(name, si_value, unit, about="")` for its answers."""
        self.log.entries.append(lambda recorder: recorder.solver(self, method, inputs))

        def found(name: str, value: float, unit: Unit = ONE, about: Words = "") -> Value:
            answer = Found(float(value), unit.dim, inputs)
            return self._keep(Value(name + self.suffix, answer, unit, "solver", about or name, self))

        return found

    def equation(self, about: Words, equation: Comparison) -> None:
        """Shows, in symbols, the equation from which the next step isolates its unknown."""
        if not self.quiet:
            self.statement(about, as_written(equation.left), as_written(equation.right))

    def statement(self, about: Words, left: Node, right: Node) -> None:
        """Shows an equality in symbols alone, such as the definition of a function."""
        if not self.quiet:
            self.log.entries.append(lambda recorder: recorder.equation(self, about, left, right))

    def result(self, name: str, value: Term) -> None:
        """Publishes a value to the JSON and to other items."""
        if not isinstance(value, Var) or isinstance(value, Foreign):
            value = self.quietly().let(name, value, about="common:result")
        self.log.results[name] = value

    def results(self, **values: Term | None) -> None:
        for name, value in values.items():
            if value is not None:
                self.result(name, value)

    def in_row(self, name: str, text: Words) -> None:
        """Gives the text of a column of `table_row`, such as the profile that was chosen, or of a key in `alike_in`."""
        self.log.row_texts[name] = text

    def _keep(self, value: Value) -> Value:
        self.log.entries.append(value)
        return value

    # Decisions

    def branch(self, comparison: Comparison, yes: Words = "", no: Words = "") -> bool:
        """Shows a comparison and what follows from it, and returns its truth."""
        taken = bool(comparison)
        self.log.decisions.append((comparison, taken))
        self.log.entries.append(lambda recorder: recorder.branch(self, [comparison], yes if taken else no))
        return taken

    def interval(self, value: Term, limits: Sequence[Term], conclusions: Sequence[Words]) -> int:
        """Shows between which of the rising limits a value lies. Returns how many of them it exceeds."""
        index = next((i for i, limit in enumerate(limits) if value <= limit), len(limits))
        links = [value <= limits[0]] if index == 0 else [value > limits[-1]]
        if 0 < index < len(limits):
            links = [limits[index - 1] < value, value <= limits[index]]
        self.log.entries.append(lambda recorder: recorder.branch(self, links, conclusions[index]))
        return index

    def check(self, about: Words, comparison: Comparison, *, signed: bool = False) -> Verdict:
        """A limit state, `demand <= capacity` with both as magnitudes. Its ratio counts as utilisation."""
        ok, ratio, remark = judge(comparison, signed)
        return self._decide(Verdict(about, ok, self, ratio, comparison, remark=remark))

    def require(self, about: Words, comparison: Comparison) -> Verdict:
        """A detailing rule or a limit of validity. Its ratio counts only when it fails."""
        ok, ratio, _ = judge(comparison, signed=True)
        return self._decide(Verdict(about, ok, self, ratio, comparison, rule=True))

    def fail(self, about: Words, remark: Words = "") -> Verdict:
        """A failure with no comparison to show, such as a solver that found no equilibrium."""
        return self._decide(Verdict(about, False, self, remark=remark))

    def _decide(self, verdict: Verdict) -> Verdict:
        self.log.entries.append(verdict)
        self.log.verdicts.append(verdict)
        return verdict

    @property
    def ok(self) -> bool:
        return all(self.log.verdicts)

    @property
    def governing(self) -> Verdict | None:
        """The worst failure, or else the limit state nearest to its limit."""
        failed = [verdict for verdict in self.log.verdicts if not verdict.ok]
        if failed:
            return max(failed, key=lambda verdict: math.inf if verdict.ratio is None else verdict.ratio)
        return max((v for v in self.log.verdicts if not v.rule), key=lambda v: v.ratio or 0, default=None)

    @property
    def utilisation(self) -> float | None:
        """None when nothing was checked, or when the governing check has no ratio."""
        governing = self.governing
        return None if governing is None else governing.ratio

    # Prose, tables and figures

    def heading(self, title: Words, level: int = 1) -> None:
        if not self.quiet:
            self.log.entries.append(lambda recorder: recorder.heading(self, title, level))

    def choice(self, key: str, about: Words, text: Words) -> None:
        """A row of the data that is no quantity."""
        self.log.entries.append(lambda recorder: recorder.choice(self, key, about, text))

    def note(self, text: Words, *, markdown: bool = False) -> None:
        if not self.quiet:
            self.log.entries.append(lambda recorder: recorder.note(self, text, markdown))

    def assume(self, text: Words) -> None:
        """A reading of the standard or a hypothesis that the item relies on."""
        self.log.remarks.append(("assumptions", text, self))

    def warn(self, text: Words) -> None:
        self.log.remarks.append(("warnings", text, self))

    def not_checked(self, *texts: Words) -> None:
        self.log.remarks.extend(("not_checked", text, self) for text in texts)

    def unconfirmed(self) -> None:
        """Tells the signer that the cited clause could not be confirmed against the standard's text."""
        self.log.unconfirmed[self.clause] = None

    def table(
        self,
        caption: Words,
        columns: Sequence[Column],
        rows: Sequence[Sequence[Content]],
        *,
        emphasis: Mapping[int, Emphasis] | None = None,
        essential: bool = False,
    ) -> None:
        """An `essential` table stays in the summary memorial."""
        if not self.quiet:
            self.log.entries.append(lambda recorder: recorder.table(self, caption, columns, rows, emphasis, essential))

    def figure(
        self, caption: Words, draw: Callable[[Drawing], None], *, lead: bool = False, essential: bool = False
    ) -> None:
        """`draw` runs only if a memorial is built. A `lead` figure opens the item and is essential."""
        if not self.quiet:
            self.log.entries.append(lambda recorder: recorder.figure(self, caption, draw, lead, essential or lead))
