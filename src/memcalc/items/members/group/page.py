"""Writes the checks of a group of bars: its resistances, a row for each bar, and the governing place in full."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, TypeAlias

from ....actions.effects import BarEffects
from ....actions.taking import rounded, short_name
from ....formula import term
from ....formula.units import m
from ....trace import Column, Sheet
from ....trace.entries import Emphasis
from ....trace.tables import Content
from ....trace.values import Verdict
from ....wording import Phrase, pattern, phrase, symbol
from ..combinations import MOST_ROWS, RESISTED, tabulate_sets, verdict_cells, verdict_columns, work_out
from ..lengths import Lengths, Trial
from ..measures import SAME_LENGTH
from ..verdicts import check_name, severity
from .places import Checker, Place

if TYPE_CHECKING:
    from .bars import Extent, Group
    from .search import Row

_SAY = "items.members:"
_Change: TypeAlias = Callable[[BarEffects, Lengths], Lengths]


def work_group(sheet: Sheet, group: Group, new_checker: Callable[[bool], Checker]) -> Trial:
    """`new_checker` is told whether it serves trials, or else the page. Returns a trial of the worst places.

    Results named `ratio…` or `interaction…` are the greatest; any other is that of the place that the page shows.
    """
    searcher, checker = new_checker(True), new_checker(False)
    worst = group.worst(searcher)
    ranked = sorted(worst.of_check.items(), key=lambda each: each[1][0], reverse=True)
    of_checks = [(check, row) for (check, _), (found, row) in ranked if found > (False, 0)]
    of_bars = [worst.of_bar[bar.name][1] for bar in group.taken.bars]
    rows = list(dict.fromkeys([worst.overall[1], *(row for _, row in of_checks), *of_bars, *group.peaks]))
    shown = _shown(group, rows)
    places = _places(sheet, group, rows, [row for _, row in shown])
    for key, row in shown:
        earlier = dict(sheet.log.results)
        checker.resist(sheet, places[row], key)
        sheet.log.results.update(earlier)

    def verdict(row: Row, check: object = None) -> Verdict | None:
        searcher.check(trial := sheet.scratch(), group.place(row))
        named = [each for each in trial.log.verdicts if check_name(each) == check]
        return max(named, key=severity, default=trial.governing)

    _state_method(sheet, group)
    sheet.heading(f"{_SAY}combinations")
    sheet.note(_count(group))
    if len(of_bars) > 1:
        _show_bars(sheet, group, {row: verdict(row) for row in of_bars}, rows[0])
    tabled: dict[object, Row] = {}
    for check, row in of_checks:
        tabled.setdefault(check, row)
    if len(tabled) > 1:
        tried = [(places[row].forces, verdict(row, check)) for check, row in tabled.items()]
        tabulate_sets(sheet, f"{_SAY}worst_places", tried, 0)
    if others := list(dict.fromkeys(row for _, row in shown if row != rows[0])):
        names = [pattern("“{name}”", name=places[row].forces.name) for row in others]
        sheet.note(phrase(f"{_SAY}resistances_of_others", names=names))
    by_forces = {id(place.forces): place for place in places.values()}
    sets = [place.forces for place in places.values()]
    work_out(sheet, sets[0], sets[1:], lambda view, forces: checker.check(view, by_forces[id(forces)]))
    passes = partial(_passes, group, searcher, sheet, rows)

    def trial(change: Callable[[Lengths], Lengths]) -> bool:
        return passes(lambda _, lengths: change(lengths))

    _doubt_lengths(sheet, group, passes, trial)
    return trial


def _shown(group: Group, rows: Sequence[Row]) -> list[tuple[str, Row]]:
    """Each resistance is worked for the first of the rows that needs it, and that to `Mx` for each flange."""
    found: dict[tuple[str, int], Row] = {}
    places = {row: group.place(row) for row in rows}
    for key in RESISTED:
        for row, place in places.items():
            if getattr(place.forces, key):
                found.setdefault((key, place.lengths.sense(place.forces.Mx) if key == "Mx" else 0), row)
    return [(key, row) for (key, _), row in found.items()]


def _places(sheet: Sheet, group: Group, rows: Sequence[Row], shown: Sequence[Row]) -> dict[Row, Place]:
    """The data list the forces of the first row, and the lengths of those whose resistances are shown."""
    aside = sheet.aside()
    lengths: dict[Extent, Lengths] = {}
    for row in [*shown, *rows]:
        bar = row.bar
        if (extent := group.extents[bar.name]) not in lengths:
            view = aside.scope(str(len(lengths) + 1) if len(group.lines) > 1 else "").quietly(row not in shown)
            lengths[extent] = group.lengths_of(view, extent, phrase("taking:length", origin=group.taken.origin(bar)))
    return {row: group.place(row, aside.quietly(row != rows[0]), lengths[group.extents[row.bar.name]]) for row in rows}


def _count(group: Group) -> Phrase:
    bars = group.taken.bars
    combinations = max(sum(forces.combination.is_ultimate for forces in bar.forces) for bar in bars)
    return phrase(f"{_SAY}every_place", name=group.taken.effects.source, bars=len(bars), count=combinations)


def _state_method(sheet: Sheet, group: Group) -> None:
    keys, samples, source = group.keys, group.samples, group.taken.effects.source
    is_pushed, is_bent = (any(getattr(forces, key) for forces in samples) for key in ("Nc", "Mx"))
    sheet.assume(f"{_SAY}concurrent_with_buckling" if is_pushed else f"{_SAY}concurrent")
    sheet.assume(phrase(f"{_SAY}forces_{group.taken.effects.order or 'given'}", name=source))
    if group.source.is_modelled and (is_pushed or is_bent):
        sheet.assume(phrase(f"{_SAY}lengths_of_bars", name=source))
    if any(extent.doubled for extent in group.extents.values()) and is_pushed:
        doubled = dict.fromkeys(key for extent in group.extents.values() for key in extent.doubled)
        keys.state_free_lengths(sheet, list(doubled))
    if is_bent and keys.finds_Cb:
        sheet.assume(f"{_SAY}own_gradient" if group.source.is_modelled else f"{_SAY}table_has_no_gradient")
    if group.taken.effects.order == "first" and not keys.allows_for_sway and group.has_swaying_column:
        sheet.warn(phrase(f"{_SAY}sway_left_out", name=source))
    if is_bent and keys.finds_Cb and any(group.lengths(bar).flanges_differ for bar in group.taken.bars):
        sheet.assume(f"{_SAY}peak_of_other_flange")
    if any(bar.tension_only for bar in group.taken.bars):
        sheet.assume(f"{_SAY}ties_go_slack")
    name, longest = max(group.extents.items(), key=lambda each: each[1].metres)
    if longest.metres > SAME_LENGTH * keys.length.value:
        bar, found = phrase(f"{_SAY}bar_of", bar=name, name=source), rounded(longest.metres, m)
        sheet.warn(phrase(f"{_SAY}longer_bar", source=bar, found=found, length=keys.length))


def _show_bars(sheet: Sheet, group: Group, verdicts: Mapping[Row, Verdict | None], governing: Row) -> None:
    from .drawing import draw_utilisation

    if group.source.is_modelled:
        ratios = {row.bar.name: _ratio(verdict) for row, verdict in verdicts.items()}
        sheet.log.bar_ratios = ratios
        sheet.figure(
            f"{_SAY}utilisation_of_bars", partial(draw_utilisation, group.taken.effects, ratios), essential=True
        )
    severest = sorted(verdicts, key=lambda row: severity(verdicts[row]), reverse=True)[:MOST_ROWS]
    kept = [row for row in verdicts if row in severest or row == governing or severity(verdicts[row])[0]]
    columns = [Column(f"{_SAY}bar_column"), Column(symbol("L"), m, 2), Column(f"{_SAY}combination")]
    rows: list[list[Content]] = [
        [
            row.bar.name,
            group.extents[row.bar.name].metres,
            short_name(row.forces.combination) if row.forces.combination.name else None,
            row.station,
            *verdict_cells(verdicts[row]),
        ]
        for row in kept
    ]
    emphasis: dict[int, Emphasis] = {kept.index(governing): "governing"}
    columns += [Column(symbol("x"), m, 2), *verdict_columns()]
    sheet.table(f"{_SAY}bars_caption", columns, rows, emphasis=emphasis, essential=True)
    if len(kept) < len(verdicts):
        sheet.note(phrase(f"{_SAY}bars_left_out", shown=len(kept), count=len(verdicts)))


def _ratio(verdict: Verdict | None) -> float:
    """A failure takes the colour of one, whatever its ratio."""
    fails, ratio = severity(verdict)
    return math.inf if fails and ratio <= 1 else ratio


def _passes(group: Group, checker: Checker, sheet: Sheet, rows: Sequence[Row], change: _Change) -> bool:
    trial = sheet.scratch()
    for row in rows:
        place = group.place(row)
        if (other := change(row.bar, place.lengths)).metres != place.lengths.metres:
            checker.check(trial, replace(place, lengths=other, Cb=1, gradient=lambda _: term(1)))
    return trial.ok


def _doubt_lengths(sheet: Sheet, group: Group, passes: Callable[[_Change], bool], trial: Trial) -> None:
    """Warns if the member passes only because of restraints that neither the analysis nor the keys show."""

    def with_nodes_free(bar: BarEffects, lengths: Lengths) -> Lengths:
        free = rounded(group.source.layout.held_sideways(bar).length, m)
        shorter = [key for key in ("KLy", "Lb") if free > SAME_LENGTH * getattr(lengths, key)]
        return lengths.where_left_out(free, shorter, group.keys.model_fields_set)

    def with_flanges_exchanged(bar: BarEffects, lengths: Lengths) -> Lengths:
        return replace(lengths, Lb=lengths.Lb_bottom, Lb_bottom=lengths.Lb) if bar.name in turned else lengths

    turned = [
        bar.name
        for bar in group.taken.bars
        if group.lengths(bar).longer_sense < 0 and group.source.layout.faces_inwards(group.lines[bar.name])
    ]
    if sheet.ok and turned and not passes(with_flanges_exchanged):
        sheet.warn(phrase(f"{_SAY}braced_inside", names=turned[:MOST_ROWS]))
    group.keys.judge_bracing(sheet, group.samples, group.keys.given_lengths(), trial)
    if sheet.ok and not passes(with_nodes_free):
        sheet.warn(phrase(f"{_SAY}nodes_not_braced", name=group.taken.effects.source))
