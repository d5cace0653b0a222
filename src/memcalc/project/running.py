"""Runs the items, each after those that it refers to."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from copy import copy

from pydantic import ValidationError

from ..formula import UndefinedError
from ..formula.dialect import speaking
from ..model import Item, Outcome, Refusal
from ..model.making import Made, Standing
from ..model.raw import Builtin, Keys, Path, line_of
from ..model.refusal import Blocked, Refusals, explained
from ..model.registry import described, item_type, plugin_of, topics
from ..standards import NotCovered
from ..trace import Sheet
from ..trace.sheet import Log
from ..wording import Words, phrase
from .context import Context, Unavailable, Waiting
from .faults import Fault, ProjectError
from .making import as_makers_fault, finish_made, with_made
from .model import Project
from .samples import sample_warnings, without_mark
from .validation import faults_of

Progress = Callable[[int, int], None]
_MOST_NESTED = 2


def run_items(project: Project, progress: Progress | None = None) -> dict[str, Outcome]:
    """Every item's outcome, in the order of the file."""
    runner = Runner(project)
    for item_id in project.items:
        if progress:
            progress(len(runner.done), len(project.items))
        runner.run(item_id)
    if runner.faults:
        raise ProjectError(project.file, runner.faults)
    return {item_id: outcome for item_id in project.items if (outcome := runner.done[item_id])}


def extent(outcome: Outcome) -> int:
    """How much an item's sheet holds. It grows after the run only if another item writes there, through a product."""
    log = outcome.sheet.log
    return sum(map(len, (log.entries, log.results, log.remarks, log.cited, log.unconfirmed)))


class Runner:
    """Runs items on demand. `done` holds None for one that was refused, such as those `refused` when read."""

    def __init__(self, project: Project, refused: Iterable[str] = ()) -> None:
        self.project = project
        self.editions = project.header.editions
        self.done: dict[str, Outcome | None] = dict.fromkeys(refused)
        self.types = dict.fromkeys(self.done, "") | {name: str(raw["type"]) for name, raw in project.items.items()}
        self.faults: list[Fault] = []
        self.needs: dict[str, set[str]] = {}
        """The items whose outcomes each one asked for."""
        self.elsewhere: dict[str, Standing] = {}
        """The items that another process has run."""
        self._waiting: dict[str, list[str]] = {}
        self._nested: list[str] = []
        self._unfinished: dict[int, Mapping[str, Outcome]] = {}
        """What each item that is running ahead may read, by the identity of its keys."""
        self._early: dict[str, tuple[Outcome, Outcome]] = {}
        """Of each item that ran ahead: its outcome, and that of the item that asked for it."""

    def ready(self, item_id: str) -> bool:
        """Whether an item has run, trying it on the spot: one that cites a thousand later items need not restart."""
        idle = item_id not in self.done and item_id not in self._waiting and item_id not in self._nested
        if idle and len(self._nested) < _MOST_NESTED:
            self._nested.append(item_id)
            try:
                with suppress(Waiting):
                    self._settle(item_id)
            finally:
                self._nested.pop()
        return item_id in self.done

    def run(self, item_id: str) -> Outcome | None:
        """Uses a stack of its own, since a chain of references may be longer than Python's."""
        waiting = self._waiting = {item_id: []} if item_id not in self.done else {}
        while waiting:
            current, needs = next(reversed(waiting.items()))
            if not needs:
                try:
                    self._settle(current)
                    del waiting[current]
                except Waiting as wait:
                    needs.extend(reversed(wait.ids))
            elif (needed := needs.pop()) in waiting:
                cycle = [*list(waiting)[list(waiting).index(needed) :], needed]
                self.faults.append(
                    Fault(phrase("cycle", chain=" → ".join(cycle)), self.project.items[current].line, current)
                )
                self.done[current] = None
                del waiting[current]
            elif needed not in self.done:
                waiting[needed] = []
        return self.done[item_id]

    def _settle(self, item_id: str) -> None:
        found = self.attempt(raw := self.project.items[item_id])
        if isinstance(raw, Made) and isinstance(found, list):
            found = [as_makers_fault(fault, raw) for fault in found]
        self.done[item_id] = found if isinstance(found, Outcome) else None
        self.faults += found if isinstance(found, list) else []

    def attempt(self, raw: Keys) -> Outcome | list[Fault]:
        """Validates and runs an item. No faults at all means that it needs an item that was refused."""
        try:
            with speaking(self.project.dialect):
                return self._attempt(raw)
        except Waiting:
            raise
        except Exception as error:
            if not (plugin := plugin_of(raw["type"])):
                raise
            why = phrase("plugins:failed", plugin=str(plugin), error=described(error, plugin))
            return [Fault(why, raw.line, str(raw["id"]))]

    def ahead(self, item_id: str, unfinished: Mapping[str, Outcome]) -> Outcome | None:
        """Runs an item in the midst of the `unfinished` ones, the last of which asks for it. It is not run twice."""
        raw = copy(self.project.items[item_id])
        self._unfinished[id(raw)] = unfinished
        try:
            found = self.attempt(raw)
        finally:
            del self._unfinished[id(raw)]
        if not isinstance(found, Outcome):
            return None
        if found.product is not None:
            self._early[item_id] = found, [*unfinished.values()][-1]
        return found

    def _ran_ahead(self, item_id: str) -> Outcome | None:
        """Its outcome, if the run that asked for it is the one that stands."""
        if item_id not in self._early:
            return None
        found, asking = self._early.pop(item_id)
        finished = self.done.get(asking.item.id)
        # `ready` tells a runner that watches what items read.
        return found if finished and finished.sheet is asking.sheet and self.ready(asking.item.id) else None

    def validated(self, raw: Keys) -> Item | None:
        """An item's keys, after running what their formulas refer to. None if they are refused."""
        model = item_type(str(raw["type"]))
        while True:
            try:
                with speaking(self.project.dialect):
                    return model.model_validate(without_mark(raw), context=Context(self, model, raw))
            except Waiting as wait:
                for item_id in wait.ids:
                    self.run(item_id)
            except (ValidationError, Blocked, Unavailable, UndefinedError):
                return None

    def prepared(self, item: Item) -> Item:
        """What runs in the place of an item that is valid."""
        return item

    @staticmethod
    def remade(project: Project) -> Project:
        """A changed project, with the items that its makers now make."""
        return with_made(project, Runner)[0]

    @staticmethod
    def afresh(project: Project) -> Runner:
        """A runner of a changed project, which remembers nothing of this one."""
        return Runner(project)

    def _attempt(self, raw: Keys) -> Outcome | list[Fault]:
        item_id, kind = str(raw["id"]), str(raw["type"])
        if raw is self.project.items.get(item_id) and (early := self._ran_ahead(item_id)):
            return early
        model, sheet = item_type(kind), Sheet(Log(self.editions), topics(kind))

        def fault(why: Words, at: Path, speaks: tuple[str, ...] = sheet.topics) -> Fault:
            return Fault(why, line_of(raw, at), item_id, at, speaks)

        faults = [
            fault(phrase("errors:missing_standard", type=kind, editions=list(standard.editions.values())), ("type",))
            for standard in model.standards
            if not standard.year(sheet)
        ]
        if plugin := plugin_of(kind):
            sheet.assume(phrase("plugins:made_by", plugin=str(plugin)))
        context = Context(self, model, raw, self._unfinished.get(id(raw), {}))
        item: Item | None = None
        try:
            if (supplied := model.supplied(raw, sheet, context)) is None:
                return faults or Outcome(_unfinished(raw), sheet)
            context.raw = Keys({**{key: Builtin(text) for key, text in supplied.items()}, **raw}) if supplied else raw
            item = model.model_validate(without_mark(context.raw), context=context)
            item.model_fields_set.difference_update(supplied.keys() - raw.keys())
            if faults:
                return faults
            item = self.prepared(item)
            item.list_data(sheet)
            for warning in (*sample_warnings(model, raw), *context.warnings, *context.traps()):
                sheet.warn(warning)
            product = item.run(sheet, context)
            for warning in context.traps():
                sheet.warn(warning)
            if isinstance(raw, Made):
                finish_made(sheet, raw)
            return Outcome(item, sheet, product, context.borrowed)
        except ValidationError as error:
            return [*faults, *_causes(list(faults_of(error, model, raw, item_id, sheet.topics)))]
        except Refusal as refusal:
            each = refusal.each if isinstance(refusal, Refusals) else [refusal]
            return _causes([fault(one.why, one.at) for one in each])
        except NotCovered as gap:
            why = phrase(
                "errors:not_covered",
                why=phrase(gap.why) if isinstance(gap.why, str) else gap.why,
                clause=gap.clause.clause,
            )
            return [fault(why, (gap.key,) if gap.key else (), gap.clause.topics)]
        except Blocked:
            return faults
        except Unavailable as missing:
            sheet.fail("errors:stopped", phrase("errors:unavailable", reference=missing.reference))
        except UndefinedError as error:
            sheet.fail("errors:stopped", explained(error))
        return faults or Outcome(item or _unfinished(raw), sheet, None, context.borrowed)


def _unfinished(raw: Keys) -> Item:
    """Stands for an item that stopped before its keys were read."""
    return Item.model_construct(id=str(raw["id"]), type=str(raw["type"]), title=str(raw.get("title") or ""))


def _causes(faults: list[Fault]) -> list[Fault]:
    """Without those that only follow from another."""
    causes = [fault for fault in faults if fault.code != "uses_refused_key"] or faults
    return [fault for fault in causes if fault.why]
