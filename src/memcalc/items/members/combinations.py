"""Checks a member under each of its sets of forces: all of them in a table, and the governing one in full."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from operator import ge
from typing import Any, TypeVar

from ...actions.effects import BarEffects
from ...formula import Term, Var, unsigned
from ...formula.units import kN, kNm
from ...trace import Column, Sheet, Value
from ...trace.entries import Emphasis
from ...trace.tables import Content
from ...trace.values import Verdict
from ...wording import Words, pattern, phrase, symbol
from .reading.source import FirstOrder, Source
from .verdicts import check_name, severity, title

R = TypeVar("R")

FORCES = {
    "Nc": ("N_c_Sd", kN),
    "Nt": ("N_t_Sd", kN),
    "Mx": ("M_x_Sd", kNm),
    "My": ("M_y_Sd", kNm),
    "Vx": ("V_x_Sd", kN),
    "Vy": ("V_y_Sd", kN),
    "T": ("T_Sd", kNm),
}
RESISTED = ("Nt", "Nc", "Mx", "My", "Vy", "Vx", "T")
"""The order in which a page works the resistances."""
MOST_ROWS, FEW_ROWS = 30, 10
"""Of more than `MOST_ROWS` sets, the table keeps the worst for each check and the most severe: few, if all pass."""


@dataclass(frozen=True)
class ForceSet:
    """Forces that act together. At most one of `Nc` and `Nt` is set; moments and shears keep their signs."""

    name: Words = ""
    source: object = None
    """The item or the combination whose keys gave them, or the combination of the effects that did."""
    origins: Sequence[Words] = ()
    """Where each force was read, if that was in a table."""
    Nc: Term | None = None
    Nt: Term | None = None
    Mx: Term | None = None
    My: Term | None = None
    Vx: Term | None = None
    Vy: Term | None = None
    T: Term | None = None
    frame: BarEffects | None = None
    """The bar of a table along which they peak."""
    analyses: Mapping[str, Source] = field(default_factory=dict)
    """The beam that `Mx` or `My` came from."""
    first_order: Mapping[str, FirstOrder] = field(default_factory=dict)
    """For `Mx` or `My`, if it came from an analysis to first order."""

    def amount(self, key: str) -> float:
        """The magnitude of a force in SI units, and zero if it does not act."""
        size = self.size(key)
        return size.value if size else 0

    def with_force(self, key: str, force: Term, name: Words) -> "ForceSet":
        changes: dict[str, Any] = {key: force, "name": name}
        return replace(self, **changes)

    def size(self, key: str) -> Term | None:
        """The magnitude of a force."""
        force: Term | None = getattr(self, key)
        return None if force is None else unsigned(force)


def beams_of(sets: Sequence[ForceSet]) -> list[Source]:
    """Those that gave their moments, about either axis."""
    return [beam for forces in sets for beam in forces.analyses.values()]


def analysis_of(sets: Sequence[ForceSet], *, named: bool = False) -> Source | None:
    """The beam that gave the moments about x; if `named`, only the one of the `beam` key."""
    beams = (beam for forces in sets if (beam := forces.analyses.get("Mx")))
    return next((beam for beam in beams if beam.is_member or not named), None)


def qualified(words: Words, set_name: Words) -> Words:
    """Words about a set of forces, followed by its name if it has one."""
    return pattern("{words} ({name})", words=words, name=set_name) if set_name else words


def magnitude(sheet: Sheet, force: Value) -> Value:
    return sheet.let(f"{force.name}_abs", abs(force), force.unit, "items.members:magnitude") if force < 0 else force


def undominated(sets: Sequence[ForceSet]) -> list[ForceSet]:
    """For a search: the sets that no other equals or exceeds in every force. Only the sign of `Mx` counts."""
    sizes = [_demands(forces) for forces in sets]
    kept: list[int] = []
    for index in sorted(range(len(sets)), key=lambda index: sizes[index], reverse=True):
        if not any(all(map(ge, sizes[other], sizes[index])) for other in kept):
            kept.append(index)
    return [sets[index] for index in sorted(kept)]


def _demands(forces: ForceSet) -> list[float]:
    sizes = [forces.amount(key) for key in FORCES]
    Mx = forces.Mx.value if forces.Mx else 0
    spans = [origin.length.value if (origin := forces.first_order.get(key)) else 0 for key in ("Mx", "My")]
    return [*sizes, max(Mx, 0), max(-Mx, 0), *spans]


def work_combinations(sheet: Sheet, sets: Sequence[ForceSet], work: Callable[[Sheet, ForceSet], R]) -> R:
    """Runs `work` for every set, and returns what it gave for the governing one.

    `work` also runs on scratch sheets, so it writes only on the sheet that it is given. The checks of the other sets
    count, quietly. Results named `ratio…` or `interaction…` keep their greatest value over the sets; any other result
    is the governing set's if that set publishes it.
    """
    if len(sets) == 1:
        _show_in_row(sheet, sets[0])
        return work(sheet.scope(where=sets[0].name), sets[0])
    worst, kept = _try_all(sheet, sets, work)
    governing = max(kept, key=lambda index: severity(worst[index]))
    sheet.heading("items.members:combinations")
    tried = [(sets[index], worst[index]) for index in kept]
    tabulate_sets(sheet, "items.members:combinations_caption", tried, kept.index(governing))
    if len(kept) < len(sets):
        failing = sum(severity(verdict)[0] for verdict in worst)
        words = "rows_left_out" if failing else "rows_all_pass"
        sheet.note(phrase(f"items.members:{words}", shown=len(kept), count=len(sets), failing=failing))
    return work_out(sheet, sets[governing], [sets[index] for index in kept if index != governing], work)


def work_out(sheet: Sheet, governing: ForceSet, others: Sequence[ForceSet], work: Callable[[Sheet, ForceSet], R]) -> R:
    """Works one set in full, under its heading, and the others quietly."""
    greatest: dict[str, Var] = {}

    def run(view: Sheet, forces: ForceSet) -> R:
        found = work(view.scope(where=forces.name), forces)
        for name, value in sheet.log.results.items():
            if name.startswith(("ratio", "interaction")) and value.value >= greatest.get(name, value).value:
                greatest[name] = value
        return found

    sheet.heading(phrase("items.members:governing", name=governing.name))
    for origin in governing.origins:
        sheet.note(origin)
    found = run(sheet, governing)
    _show_in_row(sheet, governing)
    published = dict(sheet.log.results)
    for forces in others:
        run(sheet.quietly(), forces)
    sheet.log.results.update(published | greatest)
    return found


def _show_in_row(sheet: Sheet, forces: ForceSet) -> None:
    """A table of like members gives the forces of the governing set, wherever they came from."""
    sheet.log.row_values |= {key: force for key in FORCES if isinstance(force := getattr(forces, key), Var)}


def _try_all(
    sheet: Sheet, sets: Sequence[ForceSet], work: Callable[[Sheet, ForceSet], object]
) -> tuple[list[Verdict | None], list[int]]:
    """The governing check of each set, and the sets that go on the sheet."""
    worst: list[Verdict | None] = []
    by_check: dict[tuple[str, str], tuple[tuple[bool, float], int]] = {}
    for index, forces in enumerate(sets):
        trial = sheet.scratch()
        work(trial, forces)
        worst.append(trial.governing)
        for verdict in trial.log.verdicts:
            check = check_name(verdict)
            if check not in by_check or severity(verdict) > by_check[check][0]:
                by_check[check] = severity(verdict), index
    ranked = sorted(range(len(sets)), key=lambda index: severity(worst[index]), reverse=True)
    shown = FEW_ROWS if len(sets) > MOST_ROWS and not severity(worst[ranked[0]])[0] else MOST_ROWS
    return worst, sorted({*ranked[:shown], *(index for _, index in by_check.values())})


def tabulate_sets(
    sheet: Sheet, caption: Words, tried: Sequence[tuple[ForceSet, Verdict | None]], governing: int
) -> None:
    """A row for each set, with its forces and its governing check."""
    keys = [key for key in FORCES if any(getattr(forces, key) for forces, _ in tried)]
    columns = [Column("items.members:combination"), *(Column(symbol(FORCES[key][0]), FORCES[key][1]) for key in keys)]
    rows: list[list[Content]] = [
        [forces.name, *(getattr(forces, key) for key in keys), *verdict_cells(verdict)] for forces, verdict in tried
    ]
    emphasis: dict[int, Emphasis] = {governing: "governing"}
    sheet.table(caption, [*columns, *verdict_columns()], rows, emphasis=emphasis, essential=True)


def verdict_columns() -> list[Column]:
    """Those that `verdict_cells` fills."""
    return [
        Column("items.members:governing_check"),
        Column("items.members:utilisation", ratio=True),
        Column("items.members:verdict"),
    ]


def verdict_cells(verdict: Verdict | None) -> list[Content]:
    """The name of a check, its ratio and whether it passes."""
    return [title(verdict), None if verdict is None else verdict.ratio, verdict is None or verdict.ok]
