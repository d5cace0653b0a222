"""The reactions, the forces and the displacements of an analysis: its results by name, and their tables."""

import re
from collections.abc import Callable, Sequence

import numpy as np

from ....actions.combinations import action_label
from ....formula import Unit
from ....formula.arrays import Array
from ....formula.units import kN, kNm, mm, rad
from ....trace import Column, Sheet, Value
from ....trace.tables import Content
from ....wording import pattern, phrase, symbol
from .analysis import Analysis
from .cells import MOST_ROWS, cleaned, folded, least_shown
from .loading import Run, Solved, arrangements_of
from .names import some
from .spans import stretches_of
from .structure import FREEDOMS, Structure

REACTIONS = ("R_x", "R_y", "R_z", "M_x", "M_y", "M_z")
"""The symbols of a support's six reactions."""
UNITS = (kN, kN, kN, kNm, kNm, kNm)
OUT_OF_PLANE = ("Ry", "Mx", "Mz", "uy", "rx", "rz")
"""The results at a node that are always zero in a plane frame."""
_ACROSS = 10
"""The columns that fit across the page."""
_LEAST_MOVEMENT = 1e-12
"""In m or rad. Less than this is rounding."""
_FORCES = {"N_c": kN, "N_t": kN, "V_y": kN, "M_x": kNm, "V_x": kN, "M_y": kNm, "T": kNm}


def _rounded(value: float, row: Array) -> float:
    """To the hundredth of a kN that the tables show, unless the whole row is smaller than 1 kN."""
    return float(round(value, -1) if np.abs(row).max() > kN.scale else value) + 0.0


def held_only(structure: Structure, node: int, values: Array, table: Array | None = None) -> list[Content]:
    """A support's cells under the `components`, with none where it is free. They are rounded as the `table` is."""
    beside = values if table is None else table
    return [
        _rounded(values[index], beside) if structure.supports[node][index] else None for index in components(structure)
    ]


def components(structure: Structure) -> list[int]:
    """Those of the six reactions that some support has."""
    held = np.array([np.asarray(support) for support in structure.supports.values()]).max(axis=0)
    return [index for index in ((0, 2, 4) if structure.plane else range(6)) if held[index]]


def bar_extremes(analysis: Analysis) -> Array:
    """By bar, by force of `_FORCES` and by run, the greatest size along the bar."""
    found = []
    for bar in range(len(analysis.structure.members)):
        d = analysis.diagram(bar)
        found.append(np.array([-d.N, d.N, *np.abs([d.V_depth, d.M_depth, d.V_width, d.M_width, d.T])]).max(axis=2))
    return cleaned(np.maximum(found, 0))


def _publisher(sheet: Sheet) -> Callable[[str, str, float, Unit], Value]:
    """Results are traced but stay off the page, where the tables show them."""
    found = sheet.quietly().solver("from_analysis")

    def publish(name: str, written: str, value: float, unit: Unit) -> Value:
        sheet.result(name, step := found(written, value, unit, "common:result"))
        return step

    return publish


def _short_name(run: Run) -> str:
    return "/".join([run.combination.name or "—", *(each.mark for each in arrangements_of(run.combination))])


def _publish_by_action(analysis: Analysis, publish: Callable[[str, str, float, Unit], Value]) -> None:
    """The reactions that each support has, under each action whose name can be part of a result's."""
    assert analysis.alone
    structure, reactions = analysis.structure, cleaned(analysis.alone.response.reactions)
    for action, values in zip(analysis.loading.actions, reactions, strict=True):
        for node, held in structure.supports.items() if re.fullmatch(r"\w+", action, re.ASCII) else ():
            for index in (index for index in components(structure) if held[index]):
                written = f"{REACTIONS[index]}_{structure.nodes[node]}_{action}"
                publish(written.replace("_", "", 1), written, values[node, index], UNITS[index])


def write_reactions(sheet: Sheet, analysis: Analysis, *, anchored: bool) -> None:
    """The table of each action's, that of the ultimate envelope, and the warning of a support that lifts."""
    structure, solved = analysis.structure, analysis.ultimate
    sheet.heading("reactions")
    sheet.assume("signs")
    shown, publish = components(structure), _publisher(sheet)
    columns = [Column(symbol(REACTIONS[index]), UNITS[index], 2) for index in shown]
    if analysis.alone:
        _publish_by_action(analysis, publish)
    if analysis.alone and len(structure.supports) * len(analysis.alone.runs) <= MOST_ROWS:
        alone = cleaned(analysis.alone.response.reactions)
        rows: list[list[Content]] = [
            [
                structure.nodes[node] * (not row),
                action_label(run.combination.name),
                *held_only(structure, node, alone[row, node], alone),
            ]
            for node in structure.supports
            for row, run in enumerate(analysis.alone.runs)
        ]
        sheet.table("characteristic_reactions", [Column("support"), Column("actions:action"), *columns], rows)

    reactions, is_envelope, rows = cleaned(solved.response.reactions), len(solved.runs) > 1, []
    for node in structure.supports:
        name, most, least = structure.nodes[node], reactions[:, node].max(axis=0), reactions[:, node].min(axis=0)
        for index, written in enumerate(REACTIONS):
            publish(f"{written.replace('_', '')}_{name}", f"{written}_{name}", most[index], UNITS[index])
            publish(f"{written.replace('_', '')}_{name}_min", f"{written}_{name}_min", least[index], UNITS[index])
        if is_envelope:
            rows += [
                [name, phrase("most"), *held_only(structure, node, most)],
                ["", phrase("least"), *held_only(structure, node, least)],
            ]
        else:
            rows.append([name, *held_only(structure, node, most)])
    heads = [Column("support"), *([Column("extreme")] if is_envelope else [])]
    sheet.table("reaction_envelope" if is_envelope else "reaction_table", [*heads, *columns], rows, essential=True)

    pulls = {structure.nodes[node]: -reactions[:, node, 2].min() for node in structure.supports}
    if lifted := sorted((name for name in pulls if pulls[name] > 0), key=lambda name: -round(pulls[name], 3)):
        details = {"names": some(lifted), "force": float(f"{pulls[lifted[0]] / kN.scale:.4g}") * kN}
        (sheet.assume if anchored else sheet.warn)(phrase("anchored" if anchored else "lifted", **details))


def write_forces(sheet: Sheet, analysis: Analysis) -> None:
    """The greatest of each bar and of each group. A large frame tables only the bars that govern each section."""
    structure, extremes, publish = analysis.structure, bar_extremes(analysis), _publisher(sheet)
    greatest = extremes.max(axis=2)
    moments = (analysis.diagram(bar).M_depth for bar in range(len(structure.members)))
    signed = cleaned(np.array([[M.max(initial=0), M.min(initial=0)] for M in moments]))
    sets = {name: [index] for name, index in structure.bar_index.items()}
    sets |= {name: [structure.bar_index[bar] for bar in bars] for name, bars in structure.groups.items()}
    for name, bars in sets.items():
        Nc, Nt, Vy, Mx, Vx, My, T = greatest[bars].max(axis=0).tolist()
        publish(f"Nc_{name}", f"N_c_{name}", Nc, kN)
        publish(f"Nt_{name}", f"N_t_{name}", Nt, kN)
        publish(f"V_{name}", f"V_{name}", max(Vx, Vy), kN)
        publish(f"M_{name}", f"M_{name}", max(Mx, My), kNm)
        publish(f"Mpos_{name}", f"M_pos_{name}", signed[bars, 0].max(), kNm)
        publish(f"Mneg_{name}", f"M_neg_{name}", signed[bars, 1].min(), kNm)
        if not structure.plane:
            publish(f"T_{name}", f"T_{name}", T, kNm)

    least = least_shown(greatest.max())
    shown = [index for index in range(len(_FORCES)) if index < 2 or greatest[:, index].max() > least]
    listed: Sequence[int] = range(len(structure.members))
    if is_cut := len(listed) > MOST_ROWS:
        kinds = [[i for i in listed if structure.members[i].section is section] for section in structure.sections]
        listed = sorted({bars[int(greatest[bars, index].argmax())] for bars in kinds for index in shown})
    has_runs = len(set(map(_short_name, analysis.ultimate.runs))) > 1
    named = [index for index in shown if has_runs and index in (0, 1, 3) and len(shown) <= 5]
    names, columns = list(_FORCES), [Column("bar")]
    for index in shown:
        columns.append(Column(symbol(names[index]), _FORCES[names[index]], 2))
        columns += [Column("under")] if index in named else []
    rows: list[list[Content]] = []
    for bar in listed:
        rows.append([structure.members[bar].name])
        for index in shown:
            rows[-1].append(value := _rounded(greatest[bar, index], greatest) or None)
            run = analysis.ultimate.runs[extremes[bar, index].argmax()]
            rows[-1] += [_short_name(run) if value else ""] if index in named else []
    blocks = max(_ACROSS // len(columns), 1)
    folded(sheet, "governing_forces" if is_cut else "force_table", columns, rows, blocks, essential=True)


def _deflections(structure: Structure, solved: Solved, runs: Sequence[int], stretch: Sequence[int]) -> dict[int, float]:
    """By bar, in m: from the line between the displaced ends of its stretch, or from the root of a cantilever."""
    frame = structure.frame
    nodes = np.unique(frame.ends[list(stretch)])
    places = structure.points @ frame.axes[stretch[0], 0]
    ends = [int(nodes[places[nodes].argmin()]), int(nodes[places[nodes].argmax()])]
    held = [node for node in ends if structure.meeting[node][1:] or node in structure.supports]
    first, last = (solved.response.displacements[runs, node, :3, None] for node in (held * 2 or ends)[:2])
    found = {}
    for bar in stretch:
        along, (start, end) = solved.response.diagram(bar), places[frame.ends[bar]]
        shares = (start + (end - start) * along.x / along.x[-1] - places[ends[0]]) / np.ptp(places[ends])
        chord = frame.axes[bar, 1:] @ (first + (last - first) * shares)
        across = np.hypot(along.v[runs] - chord[:, 0], along.w[runs] - chord[:, 1])
        found[bar] = float(cleaned(across, least=_LEAST_MOVEMENT).max())
    return found


def write_displacements(sheet: Sheet, analysis: Analysis) -> None:
    """Publishes the greatest in size at each node, with its sign, and tables the greatest along each axis."""
    structure, (solved, runs), publish = analysis.structure, analysis.moving, _publisher(sheet)
    shifts, turns = np.split(solved.response.displacements[runs], 2, axis=2)
    moved = np.concatenate([cleaned(shifts, least=_LEAST_MOVEMENT), cleaned(turns, least=_LEAST_MOVEMENT)], axis=2)
    rows: list[list[Content]] = []
    for axis, name in enumerate(FREEDOMS):
        written, unit = (f"u_{name[1]}", mm) if axis < 3 else (f"phi_{name[1]}", rad)
        worst = np.abs(moved[:, :, axis]).argmax(axis=0)
        values = moved[worst, np.arange(len(worst)), axis]
        steps = [
            publish(f"{name}_{n}", f"{written}_{n}", v, unit) for n, v in zip(structure.nodes, values, strict=True)
        ]
        if values[index := int(np.abs(values).argmax())]:
            combination = solved.runs[runs[worst[index]]].combination
            rows.append([symbol(written), structure.nodes[index], pattern("{v}", v=steps[index]), combination.label])
    if rows:
        columns = [Column("displacement"), Column("node"), Column("value"), Column("actions:combination")]
        sheet.table("movement_table" if moved[:, :, 3:].any() else "displacement_table", columns, rows)
    bending = {bar: each.name for bar, each in enumerate(structure.members) if not (each.in_truss or each.tension_only)}
    deflections: dict[int, float] = {}
    for stretch in stretches_of(structure) if bending else ():
        deflections |= _deflections(structure, solved, runs, stretch) if bending.keys() & stretch else {}
    for bar, name in bending.items():
        publish(f"f_{name}", f"f_{name}", deflections[bar], mm)
    sheet.assume("service_displacements" if analysis.service else "given_displacements")
