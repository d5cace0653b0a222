"""Where a result comes from, and which inputs move it most."""

import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import takewhile
from typing import Any, NamedTuple

from ..formula import Var, nodes
from ..formula.units import unit
from ..model import Item, suggestion
from ..model.making import Made
from ..model.raw import Keys, Scalar
from ..project.files import Files
from ..project.loading import Project, read
from ..project.running import Runner
from ..trace.entries import Operand, Solver, Step
from ..trace.model import ItemTrace, Trace
from ..wording import phrase
from ..workers import has_result, pool_of, submitted
from .findings import ReviewError, as_typed

_WORTH_SHARING = 5.0
"""Seconds of runs to come, from which other processes take a part of them."""


class Link(NamedTuple):
    """A step of the chain. `method` is that of its solver."""

    item: ItemTrace
    step: Step
    method: str = ""

    @property
    def text(self) -> str:
        line = self.step.line
        parts = [self.step.name, *(nodes.as_text(tree) for tree in (line.tree, line.numbers) if tree)]
        parts += [
            f"{digits} {unit(name).pretty}".strip()
            for digits, name in ((line.printed, line.unit), (line.shown, line.shown_unit))
        ]
        return " = ".join(dict.fromkeys(parts))


@dataclass
class Effect:
    """`change` is that of the result when the input grows by 1 %: a fraction of it or, from zero, in its unit."""

    link: Link
    change: float
    approximate: bool = False
    """It was found with the draft of a slow item."""


def find(trace: Trace, reference: str) -> tuple[str, str]:
    """The item and the result that `ITEM.RESULT` names."""
    item_id, _, name = reference.rpartition(".")
    items = {item.id: item for item in trace.items}
    if not item_id:
        raise ReviewError(phrase("needs_reference", found=reference))
    if item_id not in items:
        raise ReviewError(phrase("unknown_item", name=item_id, hint=suggestion(item_id, items)))
    if name not in items[item_id].results:
        raise ReviewError(
            phrase("unknown_result", item=item_id, name=name, hint=suggestion(name, items[item_id].results))
        )
    return item_id, name


def chain(trace: Trace, item_id: str, name: str) -> list[Link]:
    """The steps from a result back to the inputs, across items. Each comes before those that it uses."""
    items = {item.id: item for item in trace.items}
    sources = {item.id: dict(_sources(item)) for item in trace.items}

    def located(item: str, operand: Operand) -> tuple[str, int]:
        return (
            (operand.item, items[operand.item].results[operand.result].step)
            if operand.item
            else (item, operand.step or 0)
        )

    order, seen = [], set()
    stack = [((item_id, items[item_id].results[name].step), False)]
    while stack:
        (item, number), finished = stack.pop()
        link, operands = sources[item][number]
        if finished:
            order.append(link)
        elif (item, number) not in seen:
            seen.add((item, number))
            stack += [((item, number), True), *((located(item, operand), False) for operand in operands)]
    return order[::-1]


def _sources(item: ItemTrace) -> Iterator[tuple[int, tuple[Link, list[Operand]]]]:
    """A solver prints only some of its inputs: it also takes the loads and other lists that precede it, which tables
    show, and if it prints none, it goes on from the solver before it."""
    method = ""
    stated: list[Operand] = []
    listed: list[Operand] = []
    for entry in item.entries:
        if isinstance(entry, Solver):
            method, stated = entry.method, [o for line in entry.inputs for o in line.operands] or stated
        elif isinstance(entry, Step) and entry.source == "solver":
            yield entry.id, (Link(item, entry, method), [*stated, *listed])
        elif isinstance(entry, Step):
            yield entry.id, (Link(item, entry), entry.line.operands)
            if any(part.isdecimal() for part in entry.key.split(".")) and not item.inputs_in_place:
                listed.append(Operand(entry.name, entry.line.value, entry.id))


def effects(project: Project, trace: Trace, item_id: str, name: str, cores: int = 1) -> list[Effect]:
    """Runs the project again for each typed input that the result may depend on, largest effect first.

    Running again, unlike differentiating the steps, sees through solvers, tables and the choice of bars.
    """
    trials = _Trials(project, item_id, name, _Drafting)
    if trials.result is None and trials.approximate:
        trials = _Trials(project, item_id, name, Runner)
    if trials.result is None:
        return []
    links = {
        (_writer(project, item.id), step.key): _as_written(project, item, step)
        for item in trace.items
        if item.id in trials.base.done
        for step in item.steps
        if step.source == "input" and step.key and not step.line.operands
    }
    changes = _changes(trials, list(links), cores)
    found = [
        Effect(link, change, trials.approximate)
        for link, change in zip(links.values(), changes, strict=True)
        if change is not None
    ]
    return sorted(found, key=lambda effect: -abs(effect.change))


def _as_written(project: Project, item: ItemTrace, step: Step) -> Link:
    """An input of a made item goes by its key in the maker, where it may serve many members."""
    writer = _writer(project, item.id)
    return (
        Link(item, step)
        if writer == item.id
        else Link(replace(item, id=writer), replace(step, name=as_typed(step.key)))
    )


def _writer(project: Project, item_id: str) -> str:
    """The item among whose keys the user typed the inputs of this one."""
    raw = project.items[item_id]
    return raw.maker if isinstance(raw, Made) else item_id


class _Drafting(Runner):
    """Runs the drafts of the items that have one."""

    has_drafts = False

    def prepared(self, item: Item) -> Item:
        draft = item.drafted()
        self.has_drafts |= draft is not item
        return draft


class _Trials:
    """A result as the project gives it, and as it gives it with one input changed."""

    def __init__(self, project: Project, item_id: str, name: str, runner: type[Runner]) -> None:
        self.project, self.item_id, self.name, self.base = project, item_id, name, runner(project)
        start = time.process_time()
        self.result = self._result(self.base)
        self.seconds = time.process_time() - start
        self.approximate = isinstance(self.base, _Drafting) and self.base.has_drafts

    def _result(self, runner: Runner) -> Var | None:
        outcome = runner.run(self.item_id)
        return outcome.sheet.log.results.get(self.name) if outcome else None

    def change(self, place: tuple[str, str]) -> float | None:
        """For an item and a key in it. An input that cannot grow is made smaller; None if it can do neither.

        Nor can it if its item would then make other items, whose ids would no longer mean the same.
        """
        (item, key), project, order = place, self.project, list(self.base.done)
        for sign, factor in ((1, "101 / 100"), (-1, "99 / 100")):
            if not (keys := _scaled(project.items[item], key.split("."), factor)):
                break
            runner = type(self.base)(Runner.remade(replace(project, items={**project.items, item: keys})))
            if list(runner.project.items) != list(project.items):
                continue
            unchanged = takewhile(lambda earlier: _writer(project, earlier) != item, order)
            runner.done = {earlier: self.base.done[earlier] for earlier in unchanged}
            if (again := self._result(runner)) is not None and self.result is not None:
                return sign * (again.value - self.result.value) / (abs(self.result.value) or self.result.unit.scale)
        return None


def _changes(trials: _Trials, places: list[tuple[str, str]], cores: int) -> list[float | None]:
    """This process takes the inputs from the first, and any workers from the last."""
    project, slow = trials.project, trials.seconds * len(places) > _WORTH_SHARING
    files = Files(project.files.folder, project.files.contents, project.files.roots)
    prepare = partial(_prepare, project.source, project.file, files, trials.item_id, trials.name, type(trials.base))
    with pool_of(cores - 1 if slow else 0, prepare) as pool:
        offers = {place: submitted(pool, _change, place) for place in reversed(places)} if pool else {}
        return [
            offer.result() if (offer := offers.get(place)) and has_result(offer) else trials.change(place)
            for place in places
        ]


_trials_of_worker: list[_Trials] = []


def _prepare(source: bytes, file: str, files: Files, item_id: str, name: str, runner: type[Runner]) -> None:
    _trials_of_worker.append(_Trials(read(source, file, files), item_id, name, runner))


def _change(place: tuple[str, str]) -> float | None:
    return _trials_of_worker[0].change(place)


def _scaled(tree: Any, path: list[str], factor: str) -> Any:
    """A copy of raw keys with the quantity at a path multiplied, or None if there is none there."""
    if isinstance(tree, str) and not path:
        name, equals, formula = tree.rpartition("=")
        return Scalar(
            f"{name}{equals} ({formula}) * {factor}".strip(), getattr(tree, "line", 0), getattr(tree, "path", ())
        )
    if isinstance(tree, dict):
        key, *rest = path or ["let"]
        inner = _scaled(tree.get(key), rest, factor)
        return inner and Keys({**tree, key: inner})
    if isinstance(tree, list) and path and path[0].isdecimal() and int(path[0]) < len(tree):
        index = int(path[0])
        inner = _scaled(tree[index], path[1:], factor)
        return inner and [*tree[:index], inner, *tree[index + 1 :]]
    return None
