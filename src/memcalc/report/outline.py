"""What a memorial shows at a level of detail, in order and numbered. `structure` arranges it for every format."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count, groupby, takewhile
from typing import ClassVar, Literal, get_args

from ..formula import nodes
from ..formula.units import unit
from ..trace.entries import Check, Choice, Entry, Heading, Note, Step, Table, lines_of
from ..trace.figure import Figure
from ..trace.model import ACTIONS, PART, ItemTrace, Trace
from ..wording import Speaker, mark
from .basis import Basis, SharedAssumptions, Statement, shared_assumptions
from .groups import Group, groups_of
from .prose import edition_of
from .repetitions import Precedents, only_repeats

Detail = Literal["full", "standard", "summary", "table"]
"""How much of the trace a memorial shows."""
DETAILS: tuple[Detail, ...] = get_args(Detail)
_RULES_IN_A_TABLE = 3


@dataclass
class Block:
    """An entry with its place in the memorial."""

    kind: ClassVar[str] = "entry"
    entry: Entry
    anchor: str = ""
    changed: bool = False
    compact: bool = False
    """Routine work: a step runs on from its sentence, and takes no number."""
    number: str = ""
    units: str = ""
    """The units that the numbers of its line are in, where they are not those of their own steps."""
    legend: list[tuple[str, str]] = field(default_factory=list)
    """At full detail, the symbols that it is the first to use, with their meanings."""


@dataclass
class Chapter:
    item: ItemTrace
    number: str
    """As it is printed. A part has none, and the project's actions have that of a section of the basis."""
    place: int
    """That of the item in the trace, from 1. Anchors are named after it."""
    lead: list[Block] = field(default_factory=list)
    data: list[Block] = field(default_factory=list)
    body: list[Block] = field(default_factory=list)
    data_number: str = ""
    closing_number: str = ""
    """The numbers of the headings of the data and of the closing table of checks; empty where there is none."""
    closing_checks: list[Check] = field(default_factory=list)
    """Those of `checks` that the closing table lists. Except at full detail, none that the body shows."""
    rules_met: list[Check] = field(default_factory=list)
    """Detailing rules that pass, which follow that table in one paragraph if they are many."""
    from_basis: list[Statement] = field(default_factory=list)
    """The values that its steps take from the basis."""
    shared_assumptions: list[str] = field(default_factory=list)
    """Those of its assumptions that the basis states."""
    citations: list[str] = field(default_factory=list)
    """The notes of its body that stand for tables which an earlier chapter printed."""
    omits_as: str = ""
    """The id of an earlier item whose list of what was not checked is also this one's."""
    group: Group | None = None

    @property
    def anchor(self) -> str:
        return f"item-{self.place}"

    @property
    def level(self) -> int:
        """That of its heading."""
        return 1 + self.number.count(".")

    @property
    def title(self) -> str:
        item = self.item
        alone = item.titled_alone or item.type in ("text", PART, ACTIONS) or not item.id
        return item.title if alone else f"{item.id} – {item.title}"

    @property
    def blocks(self) -> list[Block]:
        return [*self.lead, *self.data, *self.body]

    @property
    def checks(self) -> list[Check]:
        """Of repeated checks that are not printed, only the failures and the worst."""
        worst: dict[str, Check] = {}
        for check in self.item.checks:
            if check.about not in worst or (check.ratio or 0) > (worst[check.about].ratio or 0) + 1e-9:
                worst[check.about] = check
        return [check for check in self.item.checks if not check.quiet or not check.ok or worst[check.about] is check]

    @property
    def headings(self) -> list[Block]:
        return [block for block in self.body if isinstance(block.entry, Heading) and block.entry.level == 1]


@dataclass
class BasisChapter:
    """It comes just before the chapter whose anchor is `before`. Its first section is that of the standards."""

    number: str
    before: str
    body: list[Block] = field(default_factory=list)
    assumptions: list[SharedAssumptions] = field(default_factory=list)
    assumptions_number: str = ""


class Outline:
    """With `alone`, and in a handout, each item is complete in itself: there is no basis, and no table of members."""

    def __init__(self, trace: Trace, detail: Detail = "standard", handout: str = "", *, alone: bool = False) -> None:
        self.trace, self.detail, self.handout = trace, detail, handout
        alone = alone or bool(handout)
        self.say = Speaker(trace.language, ("report",))
        self._numbers, self._figures, self._tables = count(1), count(1), count(1)
        self._items = {item.id: item for item in trace.items}
        self.places = {item.id: place for place, item in enumerate(trace.items, 1)}
        self._anchors: dict[tuple[str, int | None], str] = {}
        self._shared = Basis(item for item in trace.items if not alone and item.type != ACTIONS)
        self.groups = [] if alone else groups_of(trace.items, detail)
        self._group_of = {member.id: group for group in self.groups for member in group.members}
        self.basis: BasisChapter | None = None
        self._precedents = Precedents()
        self.has_summarised = False
        """Whether an item is shown in less detail than the memorial."""
        self.chapters = list(self._chapters(alone))
        self.totals = [Block(table, number=str(next(self._tables))) for table in trace.totals]
        self.judged = [chapter for chapter in self.chapters if chapter.item.checks]
        self.failed = [chapter for chapter in self.chapters if not chapter.item.ok]
        tables = (e for item in trace.items if item.ok for e in item.entries if isinstance(e, Table))
        self.shows_rejected = any(
            "failed" in table.emphasis or any(cell.value is False for row in table.rows for cell in row)
            for table in tables
        )
        """Whether a table shows alternatives that fail, in an item that passes."""
        self.unconfirmed = list(dict.fromkeys(clause for item in trace.items for clause in item.unconfirmed))

    def anchor(self, item_id: str, result: str = "") -> str:
        """Where a result was worked out: its step if the memorial shows it, otherwise its item's chapter or row."""
        item = self._items.get(item_id)
        step = item.results[result].step if item and result in item.results else None
        return self._anchors.get((item_id, step)) or self._anchors.get((item_id, None), "")

    def row_anchor(self, member: ItemTrace) -> str:
        """That of a member's row in the table of its group."""
        return f"row-{self.places[member.id]}"

    def changed(self, item: ItemTrace) -> set[int]:
        """The positions of the item's entries that changed since the earlier revision."""
        return set(self.trace.since.marked.get(item.id, ())) if self.trace.since else set()

    def _chapters(self, alone: bool) -> Iterator[Chapter]:
        """The texts that open the project, the basis with the project's actions, and the rest."""
        items = self.trace.items
        actions = [] if alone else [item for item in items if item.type == ACTIONS]
        if actions or self._shared.statements:
            others = [item for item in items if item.type != ACTIONS]
            opening = list(takewhile(lambda item: item.type == "text", others))
            items = others[len(opening) :]
            yield from (self._chapter(item, str(next(self._numbers))) for item in opening)
            first = actions[0] if actions else self._first_shown(items[0])
            self.basis = BasisChapter(str(next(self._numbers)), f"item-{self.places[first.id]}")
            sections = (f"{self.basis.number}.{section}" for section in count(2))
            self._state_basis(self.basis, sections)
            yield from (self._chapter(item, next(sections)) for item in actions)
        for item in items:
            group = self._group_of.get(item.id)
            if group is None:
                yield self._chapter(item, "" if item.type == PART else str(next(self._numbers)))
            elif item is group.members[0]:
                group.anchor, group.number = f"group-{self.places[item.id]}", str(next(self._numbers))
                self._anchors |= {(member.id, None): self.row_anchor(member) for member in group.tabled}
                yield from (self._chapter(member, str(next(self._numbers))) for member in group.worked)

    def _first_shown(self, item: ItemTrace) -> ItemTrace:
        return self._group_of[item.id].worked[0] if item.id in self._group_of else item

    def _state_basis(self, basis: BasisChapter, sections: Iterator[str]) -> None:
        changed, equations = set(), count(1)
        for item in self.trace.items:
            stated, marked = self._shared.stated(item), (item.entries[position] for position in self.changed(item))
            changed |= {stated.get(entry.id) for entry in marked if isinstance(entry, Step)}

        def heading(text: str, level: int, number: str) -> Block:
            return Block(Heading(text=text, level=level), f"basis-section-{number}", number=number)

        for topic, of_topic in groupby(self._shared.statements, lambda statement: statement.step.basis):
            section, subsections = next(sections), count(1)
            basis.body.append(heading(self.say(f"topics.{topic}"), 1, section))
            for subject, statements in groupby(of_topic, lambda statement: statement.step.subject):
                basis.body += [heading(subject, 2, f"{section}.{next(subsections)}")] if subject else []
                for statement in statements:
                    step = statement.printed(self.say)
                    revised = not changed.isdisjoint([statement, *statement.synonyms])
                    number = f"{basis.number}.{next(equations)}" if step.line.tree else ""
                    block = Block(step, statement.anchor, revised, number=number, units=self._units(step))
                    basis.body.append(block)
        if self.detail != "full":
            basis.assumptions = shared_assumptions([item for item in self.trace.items if item.id not in self._group_of])
            basis.assumptions_number = next(sections) if basis.assumptions else ""

    def _detail_of(self, item: ItemTrace) -> Detail:
        """The member that governs its group, or fails, is worked out whatever it asks for."""
        if self.detail in ("full", "summary"):
            return self.detail
        return "summary" if item.summarised and item.id not in self._group_of else "standard"

    def _chapter(self, item: ItemTrace, number: str) -> Chapter:
        chapter = Chapter(item, number, self.places[item.id], group=self._group_of.get(item.id))
        self._anchors[item.id, None] = chapter.anchor
        detail, changed, in_place = self._detail_of(item), self.changed(item), False
        only_supplies = item.summarised and item.checks and item.utilisation is None
        outcomes = self._outcomes(item) if detail == "summary" and (item.inputs_in_place or only_supplies) else set()
        stated = {} if detail == "full" else self._shared.stated(item)
        for position, entry in enumerate(item.entries):
            block = Block(entry, anchor_of(entry, chapter.place, position), position in changed)
            is_datum = isinstance(entry, Choice) or (isinstance(entry, Step) and entry.source == "input")
            in_place = in_place or (item.inputs_in_place and not is_datum and detail != "summary")
            if isinstance(entry, Step) and entry.id in stated:
                self._anchors[item.id, entry.id] = stated[entry.id].anchor
                continue
            if getattr(entry, "quiet", False):
                continue
            governs = isinstance(entry, Check) and not entry.rule and entry.title == item.governing
            block.compact = getattr(entry, "brief", False) and detail == "standard" and not governs
            if block.compact and isinstance(entry, Check) and entry.ok:
                continue
            if is_datum and not in_place:
                chapter.data.append(block)
            elif isinstance(entry, Figure) and entry.lead:
                chapter.lead.append(block)
            elif (
                detail != "summary" or _is_essential(entry, item) or (isinstance(entry, Step) and entry.id in outcomes)
            ):
                chapter.body.append(block)
        if detail == "standard":
            chapter.from_basis = self._shared.used_by(item)
            body = list(self._without_repeated_tables(chapter))
            chapter.body = _without_bare_headings(body) if stated or len(body) < len(chapter.body) else body
        if self.basis and detail != "full" and not chapter.group:
            chapter.omits_as = self._precedents.same_omissions(item)
        for shared in self.basis.assumptions if self.basis and not chapter.group else ():
            if shared.items[0].type == item.type and item.kind:
                chapter.shared_assumptions = shared.texts
        if detail == "summary" != self.detail and item.type not in ("text", PART):
            in_heading = self.basis and chapter.data and chapter.body
            opening = Heading(text=self.say("summarised_results")) if in_heading else Note(text=self.say("summarised"))
            chapter.body.insert(0, Block(opening))
            self.has_summarised = True
        self._number(chapter, detail)
        if detail == "full":
            self._explain(chapter)
        return chapter

    def _without_repeated_tables(self, chapter: Chapter) -> Iterator[Block]:
        """Drops a table that only repeats steps, and cites one that an earlier chapter printed."""
        steps = [block.entry for block in chapter.blocks if isinstance(block.entry, Step)]
        steps += [statement.step for statement in chapter.from_basis]
        for block in chapter.body:
            table = block.entry
            if not isinstance(table, Table) or chapter.item.inputs_in_place or block.changed:
                yield block
            elif self.basis and (number := self._precedents.number_of(table)):
                chapter.citations.append(self.say("as_in_table", caption=table.caption, number=number))
                yield Block(Note(text=chapter.citations[-1]))
            elif not only_repeats(table, steps):
                yield block

    @cached_property
    def _cited(self) -> set[tuple[str, str]]:
        lines = (line for item in self.trace.items for entry in item.entries for line in lines_of(entry))
        return {(operand.item, operand.result) for line in lines for operand in line.operands if operand.item}

    def _outcomes(self, item: ItemTrace) -> set[int]:
        """The steps that other items use and, if the item checks nothing, those that it ends in."""
        cited = {result.step for name, result in item.results.items() if (item.id, name) in self._cited}
        if item.checks:
            return cited
        used = {o.step for entry in item.entries for line in lines_of(entry) for o in line.operands if not o.item}
        return cited | ({step.id for step in item.steps} - used)

    def _number(self, chapter: Chapter, detail: Detail) -> None:
        item, equations, levels = chapter.item, count(1), [0, 0]
        if chapter.data and not isinstance(next((b.entry for b in chapter.body), Heading(text="")), Heading):
            chapter.body.insert(0, Block(Heading(text=self.say("calculation" if detail != "summary" else "results"))))

        def heading(level: int) -> str:
            levels[:] = [levels[0] + 1, 0] if level == 1 else [levels[0], levels[1] + 1]
            return ".".join(map(str, [chapter.number, *levels[:level]]))

        chapter.data_number = heading(1) if chapter.data else ""
        for block in chapter.blocks:
            entry = block.entry
            block.units = self._units(entry)
            if isinstance(entry, Heading):
                block.number = heading(entry.level)
                block.anchor = f"section-{chapter.place}{block.number.removeprefix(chapter.number)}"
                if chapter.level > 1:
                    block.entry = replace(entry, level=2)
            elif isinstance(entry, Figure | Table) and entry.caption:
                block.number = str(next(self._figures if isinstance(entry, Figure) else self._tables))
                if isinstance(entry, Table):
                    self._precedents.keep(entry, block.number)
            elif isinstance(entry, Step):
                self._anchors[item.id, entry.id] = block.anchor
                if entry.source == "formula" and entry.line.tree and not block.compact:
                    block.number = f"{chapter.number}.{next(equations)}"
        shown = {id(block.entry) for block in chapter.body}
        repeats = detail == "full" and len(item.checks) > 1
        chapter.closing_checks = [check for check in chapter.checks if repeats or id(check) not in shown]
        if chapter.closing_checks:
            chapter.closing_number = heading(1)
        met = [check for check in chapter.closing_checks if check.rule and check.ok]
        if detail != "full" and len(met) > _RULES_IN_A_TABLE:
            chapter.rules_met = sorted(met, key=lambda check: edition_of(check.clause))
            chapter.closing_checks = [check for check in chapter.closing_checks if not (check.rule and check.ok)]

    def _units(self, entry: Entry) -> str:
        notes = []
        for line in lines_of(entry):
            notes += [line.system.replace("*", "·")] if line.system else []
            for node in _walk(line.tree):
                if node[0] == "number_in" and node[1][0] == "var":
                    notes.append(self.say("wanted_in", symbol=mark(node[1][1]), unit=unit(node[2])))
        return "; ".join(dict.fromkeys(notes))

    def _explain(self, chapter: Chapter) -> None:
        steps, explained = {step.id: step for step in chapter.item.steps}, set()
        for block in chapter.body:
            for operand in (operand for line in lines_of(block.entry) for operand in line.operands):
                meaning = self.say("from_item", item=operand.item) if operand.item else steps[operand.step or 0].about
                if meaning and (operand.item, operand.result, operand.step) not in explained:
                    explained.add((operand.item, operand.result, operand.step))
                    block.legend.append((mark(operand.name), _in_sentence(meaning)))


def anchor_of(entry: Entry, chapter: int, position: int) -> str:
    """Stored PDFs are audited by these names, so they never change."""
    return f"step-{chapter}-{entry.id}" if isinstance(entry, Step) else f"entry-{chapter}-{position}"


def _without_bare_headings(blocks: list[Block]) -> list[Block]:
    """Drops each heading that has nothing left under it."""
    kept: list[Block] = []
    for block in reversed(blocks):
        entry, following = block.entry, kept[-1].entry if kept else Heading(text="")
        if not (isinstance(entry, Heading) and isinstance(following, Heading) and following.level <= entry.level):
            kept.append(block)
    return kept[::-1]


def _is_essential(entry: Entry, item: ItemTrace) -> bool:
    if isinstance(entry, Figure | Table):
        return entry.essential
    return item.type == "text" and isinstance(entry, Heading | Note)


def _walk(node: nodes.Node | None) -> Iterator[nodes.Node]:
    if node:
        yield node
        for child in nodes.children(node):
            yield from _walk(child)


def _in_sentence(text: str) -> str:
    """Without its opening capital, unless that is an acronym's or a name's, as in Poisson's ratio."""
    if text.partition(" ")[0].endswith(("'s", "’s")):
        return text
    return text[0].lower() + text[1:] if text[1:2].islower() or text[1:2] == " " else text
