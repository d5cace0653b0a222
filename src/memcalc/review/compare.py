"""What changed between two revisions."""

import math
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any, TypeVar, get_args, get_type_hints

from ..formula.numbers import ratio, significant
from ..formula.units import unit
from ..model.making import Made
from ..model.raw import Keys
from ..project.loading import Project
from ..report import prose
from ..trace.entries import Check, Choice, Entry, Step, Table, lines_of
from ..trace.figure import Figure
from ..trace.model import Change, ItemTrace, Result, Since, Trace
from ..wording import Speaker, localise, mark
from .findings import as_typed

T = TypeVar("T")
_ORDER = get_args(get_type_hints(Change)["kind"])
_MOST_RESULTS, _RESULTS_BEFORE_A_COUNT = 6, 4
"""An item with more than the first number of changed results lists the second, and counts the rest."""
_SAME_INPUT, _SAME_RESULT, _NEARLY_ZERO = 1e-9, 1e-7, 1e-12
_LONGEST_TEXT = 200
_DIGITS = range(4, 10)
"""A result is shown with the fewest of these that tell its two values apart."""


def compare(
    old: Trace, new: Trace, projects: tuple[Project | None, Project | None] = (None, None), *, whole: bool = False
) -> Since:
    """The changes, with newly failing checks first. The projects add the inputs that are no step of a trace.

    Unless `whole`, the results are those that a memorial lists: the few of each item that changed most.
    """
    say = Speaker(new.language, ("report",))
    before, after = ({item.id: item for item in trace.items} for trace in (old, new))
    changes, marked = [], {}
    old_editions, new_editions = ([standard.edition for standard in trace.standards] for trace in (old, new))
    if old_editions != new_editions:
        gone = ", ".join(edition for edition in old_editions if edition not in new_editions)
        come = ", ".join(edition for edition in new_editions if edition not in old_editions)
        changes.append(Change("standard", "", "", gone, come))
    for name in {**after, **before}:
        was, now = before.get(name), after.get(name)
        if now:
            changes += _verdicts(was, now, say, by_title=old.language == new.language)
            marked[name] = _marked(was, now)
        if was and now:
            raw = [_written(project, name) if project else None for project in projects]
            is_made = all(project and isinstance(project.items.get(name), Made) for project in projects)
            if not (is_made and now.titled_alone):  # a maker's own chapter only repeats the maker's keys
                changes += _inputs(was, now, raw[0], raw[1], say, keyed_only=is_made)
            changes += (_results if whole else _chief_results)(was, now, say)
        else:
            changes.append(
                Change("item", name, (was or after[name]).title, was.type if was else "", now.type if now else "")
            )
    changes.sort(key=lambda change: _ORDER.index(change.kind))
    return Since(old.cover.revision, changes, {name: positions for name, positions in marked.items() if positions})


def _written(project: Project, item_id: str) -> dict[str, str]:
    """The leaves of an item's keys in the file. Those of a made item are its maker's, and are compared there."""
    raw = project.items.get(item_id, Keys())
    return _leaves({} if isinstance(raw, Made) else raw)


def _by_name(pairs: Iterable[tuple[Hashable, T]]) -> dict[tuple[Hashable, int], T]:
    """Things that share a name are matched in order."""
    seen: dict[Hashable, int] = {}
    found = {}
    for name, thing in pairs:
        seen[name] = seen.get(name, -1) + 1
        found[name, seen[name]] = thing
    return found


def _verdicts(was: ItemTrace | None, now: ItemTrace, say: Speaker, by_title: bool) -> Iterator[Change]:
    def text(check: Check | None) -> str:
        if check is None:
            return ""
        verdict = say("passes" if check.ok else "fails")
        return verdict if check.ratio is None else f"{localise(ratio(check.ratio), say.language)} {verdict}"

    before, after = (
        _by_name((c.title if by_title else c.name, c) for c in (item.checks if item else ())) for item in (was, now)
    )
    for key, check in {**before, **after}.items():
        failed, fails = (key in checks and not checks[key].ok for checks in (before, after))
        if failed != fails:
            texts = text(before.get(key)), text(after.get(key)) or say("review:no_longer_checked")
            yield Change("now_fails" if fails else "now_passes", now.id, check.title, *texts)


def _inputs(
    was: ItemTrace,
    now: ItemTrace,
    raw_before: Mapping[str, str] | None,
    raw_after: Mapping[str, str] | None,
    say: Speaker,
    *,
    keyed_only: bool,
) -> Iterator[Change]:
    """`keyed_only` leaves out what the item took from others, such as a member's forces, which follow any change."""
    before, after = ({n: each for n, each in _given(item).items() if each.key or not keyed_only} for item in (was, now))
    traced: set[str] = set()
    for key, entry in {**before, **after}.items():
        old, new = before.get(key), after.get(key)
        traced.add(entry.key)
        if isinstance(old, Step) and isinstance(new, Step):
            formulas = [(step.line.tree, [o.result for o in step.line.operands]) for step in (old, new)]
            follows = bool(new.line.operands) and formulas[0] == formulas[1]
            differs = not follows and not math.isclose(old.line.value, new.line.value, rel_tol=_SAME_INPUT)
        elif (
            old
            and new
            and raw_before is not None
            and raw_after is not None
            and raw_before.get(old.key) == raw_after.get(new.key)
        ):
            differs = False
        else:
            differs = _shown(old, say) != _shown(new, say)
        if differs and not all(_is_borrowed(step) for step in (old, new) if step):
            yield Change("input", now.id, _described(entry), _shown(old, say), _shown(new, say))
    if raw_before is not None and raw_after is not None:
        yield from _other_keys(now.id, raw_before, raw_after, traced)


def _is_borrowed(entry: Step | Choice) -> bool:
    """Whether an item took it from another of its own accord."""
    return isinstance(entry, Step) and not entry.key and bool(entry.line.operands)


def _other_keys(item: str, before: Mapping[str, str], after: Mapping[str, str], traced: set[str]) -> Iterator[Change]:
    """A list's entry that only moved, because another was put in before it, is no change."""
    old_texts, new_texts = set(before.values()), set(after.values())
    for key in {**before, **after}:
        old, new = before.get(key, ""), after.get(key, "")
        if old == new or key in traced or key.removesuffix(".let") in traced:
            continue
        if key.startswith(("steps.", "content.")):
            old, new = ("" if old in new_texts else old), ("" if new in old_texts else new)
        if old or new:
            yield Change("input", item, as_typed(key), old[:_LONGEST_TEXT], new[:_LONGEST_TEXT])


def _given(item: ItemTrace) -> dict[tuple[Hashable, int], Step | Choice]:
    entries = (e for e in item.entries if isinstance(e, Choice) or (isinstance(e, Step) and e.source == "input"))
    return _by_name(
        (e.name if isinstance(e, Step) and (item.inputs_in_place or not e.key) else e.key, e) for e in entries
    )


def _shown(entry: Step | Choice | None, say: Speaker) -> str:
    if isinstance(entry, Step):
        return prose.quantity(entry.line, say)
    return entry.text if entry else ""


def _leaves(tree: Any, path: str = "") -> dict[str, str]:
    if isinstance(tree, dict | list):
        parts = tree.items() if isinstance(tree, dict) else enumerate(tree)
        return {key: text for name, part in parts for key, text in _leaves(part, f"{path}{name}.").items()}
    return {} if tree is None else {path[:-1]: str(tree)}


def _results(was: ItemTrace, now: ItemTrace, say: Speaker) -> Iterator[Change]:
    given = {step.id for step in now.steps if step.source == "input"}
    for name in {**now.results, **was.results}:
        old, new = was.results.get(name), now.results.get(name)
        if (old and new and math.isclose(old.value, new.value, rel_tol=_SAME_RESULT, abs_tol=_NEARLY_ZERO)) or (
            new and new.step in given
        ):
            continue
        texts = ([_amount(result, digits, say) for result in (old, new)] for digits in _DIGITS)
        yield Change("result", now.id, name, *next((pair for pair in texts if pair[0] != pair[1]), ["", ""]))


def _chief_results(was: ItemTrace, now: ItemTrace, say: Speaker) -> Iterator[Change]:
    def size(change: Change) -> float:
        old, new = was.results.get(change.what), now.results.get(change.what)
        return abs(new.value - old.value) / max(abs(new.value), abs(old.value)) if old and new else 0

    used = [prose.ratio(item.utilisation, say.language) for item in (was, now)]
    if used[0] != used[1]:
        yield Change("result", now.id, say("utilisation"), *used)
    steps = {step.id: step for step in now.steps}
    changes = list(_results(was, now, say))
    if len(changes) > _MOST_RESULTS:
        changes = list({(change.before, change.after): change for change in changes}.values())
    chief = changes
    if len(changes) > _MOST_RESULTS:
        chief = sorted(changes, key=size, reverse=True)[:_RESULTS_BEFORE_A_COUNT]
    for change in (change for change in changes if change in chief):
        step = steps[now.results[change.what].step] if change.what in now.results else None
        yield replace(change, what=_described(step)) if step else change
    if len(changes) > len(chief):
        yield Change("result", now.id, say("review:more_results", count=len(changes) - len(chief)), "", "")


def _described(entry: Step | Choice) -> str:
    name = mark(entry.name) if isinstance(entry, Step) else as_typed(entry.key)
    return f"{entry.about} ({name})" if entry.about else name


def _amount(result: Result | None, digits: int, say: Speaker) -> str:
    return (
        say.quantity(significant(result.value / unit(result.unit).scale, digits), unit(result.unit)) if result else ""
    )


def _marked(was: ItemTrace | None, now: ItemTrace) -> list[int]:
    """The entries whose numbers the old revision did not print."""
    printed = {_print_of(entry) for entry in (was.entries if was else ())}
    return [
        i for i, entry in enumerate(now.entries) if not isinstance(entry, Figure) and _print_of(entry) not in printed
    ]


def _print_of(entry: Entry) -> Hashable:
    lines = tuple((line.tree, line.numbers, line.shown, line.shown_unit) for line in lines_of(entry))
    if isinstance(entry, Table):
        return tuple(cell.text for row in entry.rows for cell in row)
    return entry.kind, getattr(entry, "name", ""), getattr(entry, "text", ""), getattr(entry, "ok", True), lines
