"""Turns a sheet's live terms into the plain data of a trace."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache

from ..formula import Comparison, Term, Var
from ..formula.display import natural_unit
from ..formula.nodes import Node
from ..formula.substitution import chosen
from ..formula.tree import Where
from ..wording import Language, Phrase, Speaker, Words
from . import lines
from .drawing import Drawing
from .entries import Branch, Check, Choice, Emphasis, Entry, Equation, Heading, Note, Operand, Solver, Step, Table
from .figure import Figure
from .model import ItemTrace, Result
from .sheet import Remark, Sheet
from .tables import Column, Content, tabulate
from .values import Foreign, Value, Verdict

_speaker = cache(Speaker)


def record(sheet: Sheet, language: Language, *, id: str, type: str, title: str, figures: bool = True) -> ItemTrace:
    """Words and formats what a sheet holds. Without `figures`, nothing is drawn."""
    recorder = Recorder(sheet, language, figures)
    for pending in sheet.log.entries:
        if isinstance(pending, Value):
            recorder.step(pending)
        elif isinstance(pending, Verdict):
            recorder.check(pending)
        elif entry := pending(recorder):
            recorder.entries.append(entry)
    results = {
        name: Result(value.value, str(value.unit), recorder.step(value)) for name, value in sheet.log.results.items()
    }
    return ItemTrace(
        id=id,
        type=type,
        title=title,
        ok=sheet.ok,
        utilisation=sheet.utilisation,
        governing="" if sheet.governing is None else verdict_title(sheet.governing, language),
        entries=recorder.entries,
        results=results,
        assumptions=remarks(sheet, "assumptions", language),
        warnings=remarks(sheet, "warnings", language),
        not_checked=remarks(sheet, "not_checked", language),
        unconfirmed=list(sheet.log.unconfirmed),
        materials=sheet.log.materials,
        inputs_in_place=sheet.log.inputs_in_place,
    )


def verdict_title(verdict: Verdict, language: Language) -> str:
    """The name of a check, with its place in the item if it has one."""
    say = Speaker(language, verdict.sheet.topics)
    return f"{say(verdict.about)} ({say(verdict.sheet.where)})" if verdict.sheet.where else say(verdict.about)


def remarks(sheet: Sheet, wanted: Remark, language: Language) -> list[str]:
    """The assumptions, warnings or omissions of a sheet, each once."""
    said = (Speaker(language, view.topics)(text) for kind, text, view in sheet.log.remarks if kind == wanted)
    return list(dict.fromkeys(said))


class Recorder:
    """Words and formats the live entries of one sheet into the plain data of the trace."""

    def __init__(self, sheet: Sheet, language: Language, figures: bool) -> None:
        self.sheet, self.language, self.figures = sheet, language, figures
        self.entries: list[Entry] = []
        self._numbers: dict[Var, int] = {}

    def say(self, sheet: Sheet) -> Speaker:
        return _speaker(self.language, sheet.topics)

    def step(self, value: Var) -> int:
        """The number of a value's step. An operand met for the first time gets its step now, so none lacks a source."""
        if value not in self._numbers:
            assert isinstance(value, Value), f"{value.name} belongs to no sheet"
            sheet = value.sheet or self.sheet
            self._branches(sheet, value.definition)
            line = lines.step_line(value, sheet.systems, self._locate, value.digits)
            number = self._numbers[value] = len(self._numbers) + 1
            say = self.say(sheet)
            self.entries.append(
                Step(
                    id=number,
                    name=value.name,
                    source=value.source,
                    line=line,
                    about=say(value.about),
                    reason=say.reason(value.about),
                    clause=sheet.clause,
                    key=value.key,
                    quiet=sheet.quiet,
                    brief=sheet.brief,
                    basis=sheet.basis,
                    subject=say(sheet.subject),
                )
            )
        return self._numbers[value]

    def _locate(self, operand: Var) -> Operand:
        if isinstance(operand, Foreign):
            return Operand(operand.name, operand.value, item=operand.foreign_item, result=operand.result)
        return Operand(operand.name, operand.value, self.step(operand))

    def _branches(self, sheet: Sheet, formula: Term) -> None:
        """Shows the comparison behind each `where` that the value went through."""
        if isinstance(formula, Where):
            self.entries.append(self.branch(sheet, [formula.condition], ""))
        for arg in (formula.chosen,) if isinstance(formula, Where) else formula.args:
            if arg.args:
                self._branches(sheet, arg)

    def branch(self, sheet: Sheet, links: Sequence[Comparison], conclusion: Words) -> Branch:
        for side in (links[0].left, *(link.right for link in links)):
            self._branches(sheet, side)
        say = self.say(sheet)
        return Branch(
            relation=lines.relation(links, sheet.systems, self._locate),
            conclusion=say(conclusion),
            reason=say.reason(conclusion),
            clause=sheet.clause,
            quiet=sheet.quiet,
            brief=sheet.brief,
        )

    def check(self, verdict: Verdict) -> None:
        sheet, say, relation = verdict.sheet, self.say(verdict.sheet), None
        if verdict.comparison is not None:
            self._branches(sheet, verdict.comparison.left)
            self._branches(sheet, verdict.comparison.right)
            relation = lines.relation([verdict.comparison], sheet.systems, self._locate)
        name = verdict.about.key if isinstance(verdict.about, Phrase) else verdict.about
        self.entries.append(
            Check(
                name=(name.rpartition(":")[2] or "check") + sheet.suffix,
                about=say(verdict.about),
                ok=verdict.ok,
                ratio=verdict.ratio,
                relation=relation,
                asked="" if verdict.comparison is None else verdict.comparison.relation,
                rule=verdict.rule,
                where=say(sheet.where),
                remark=say(verdict.remark),
                reason=say.reason(verdict.about),
                clause=sheet.clause,
                quiet=sheet.quiet,
                brief=sheet.brief,
            )
        )

    def solver(self, sheet: Sheet, method: Words, inputs: Sequence[Term]) -> Solver:
        say = self.say(sheet)
        given = [
            lines.line(t, t.unit if isinstance(t, Var) else natural_unit(chosen(t)), sheet.systems, self._locate)
            for t in inputs
        ]
        return Solver(
            method=say(method),
            inputs=given,
            reason=say.reason(method),
            clause=sheet.clause,
            quiet=sheet.quiet,
            brief=sheet.brief,
        )

    def equation(self, sheet: Sheet, about: Words, left: Node, right: Node) -> Equation:
        say = self.say(sheet)
        return Equation(about=say(about), left=left, right=right, reason=say.reason(about), clause=sheet.clause)

    def heading(self, sheet: Sheet, title: Words, level: int) -> Heading:
        return Heading(text=self.say(sheet)(title), level=level)

    def choice(self, sheet: Sheet, key: str, about: Words, text: Words) -> Choice:
        return Choice(key=key, about=self.say(sheet)(about), text=self.say(sheet)(text))

    def note(self, sheet: Sheet, text: Words, markdown: bool) -> Note:
        say = self.say(sheet)
        return Note(text=say(text), reason=say.reason(text), clause=sheet.clause, markdown=markdown)

    def table(
        self,
        sheet: Sheet,
        caption: Words,
        columns: Sequence[Column],
        rows: Sequence[Sequence[Content]],
        emphasis: Mapping[int, Emphasis] | None,
        essential: bool,
    ) -> Table:
        for content in (content for row in rows for content in row):
            if isinstance(content, Value) and content.sheet is None and content not in self._numbers:
                self.step(content)
                self._hide_last_step()
        table = tabulate(self.say(sheet), caption, columns, rows, emphasis)
        table.clause, table.essential = sheet.clause, essential
        return table

    def _hide_last_step(self) -> None:
        """An input that a table lists is repeated among the data only to show the formula that gave it."""
        step = self.entries[-1]
        assert isinstance(step, Step)
        step.quiet = step.line.tree is None

    def figure(
        self, sheet: Sheet, caption: Words, draw: Callable[[Drawing], None], lead: bool, essential: bool
    ) -> Figure | None:
        if not self.figures:
            return None
        drawing = Drawing(self.say(sheet))
        draw(drawing)
        return Figure(caption=drawing.say(caption), panels=drawing.panels, lead=lead, essential=essential)
