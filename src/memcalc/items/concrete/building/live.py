"""The actions of a building on its frame: the live load whole, on alternate spans, and reduced over the floors."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from ....actions.building import WORDING
from ....actions.combinations import Combinations
from ....actions.wind import wind_actions
from ....formula.units import ONE
from ....mechanics.frame import NodeLoad, Spread
from ....model import Outcome
from ....standards.nbr6118 import global_analysis
from ....standards.nbr6118 import slabs as slab_rules
from ....standards.nbr6120 import reduction
from ....standards.nbr6120.occupancies import OCCUPANCIES
from ....standards.nbr8681 import factors
from ....standards.nbr8681.forming import Action
from ....trace import Column, Sheet
from ....trace.tables import Content
from ....wording import phrase, symbol, verbatim
from ...analysis.frame import Load
from .alternation import Place, bare_places
from .grid import Segment
from .members import Floor, Layout
from .model import Model
from .weights import Weight, Weights

PERMANENT, VARIABLE = "permanent", "variable"
WATER = "Gres"
"""The water of the tanks: a permanent action that is absent where it would help."""
Share = Callable[[Weight, Floor, int], float]
"""The size of a weight that an action takes, on a floor at a level."""
_UNKNOWN_USE = "storage"
"""The category with the greatest ψ factors."""


def frame_loads(layout: Layout, model: Model, weights: Weights, share: Share) -> list[Load]:
    """The loads of one action."""
    loads: list[Load] = []
    for floor in layout.floors:
        for level in floor.levels:
            sizes: dict[Segment, float] = {}
            for weight in weights.at(floor, level):
                if not (size := share(weight, floor, level)):
                    continue
                if isinstance(weight.place, Segment):
                    sizes[weight.place] = sizes.get(weight.place, 0) + size
                else:
                    loads.append(NodeLoad(model.nodes[weight.place, level], [0, 0, -size, 0, 0, 0]))
            for segment, size in sizes.items():
                (bar, start), down = model.on_bar[segment, level], (0.0, 0.0, -size)
                end = min(start + layout.grid.length(segment), float(model.structure.frame.lengths[bar]))
                loads.append(Spread(bar, start, end, down, down))
    return loads


def patterns(sheet: Sheet, layout: Layout, weights: Weights, slabs: Mapping[str, Outcome]) -> dict[str, Share]:
    """The live load on alternate spans, by the name of its action. None if the standard lets all be loaded at once."""
    results = {name: outcome.sheet.log.results for name, outcome in slabs.items()}
    heavy = [name for name, own in results.items() if not slab_rules.may_load_all_spans(own["gk"], own["qk"])]
    heavy += [beam for floor in layout.floors for beam in _mostly_live(floor, weights) + _tipped(floor, weights)]
    clause = global_analysis.alternation(sheet)
    if not heavy:
        clause.note("all_spans_loaded")
        return {}

    def sparing(unloaded: frozenset[Place]) -> Share:
        return lambda weight, _, level: 0 if (level, weight.place) in unloaded else weight.q

    found = {f"Q{number}": sparing(each) for number, each in enumerate(bare_places(layout, weights), 1)}
    clause.note(phrase("alternate_spans", members=list(dict.fromkeys(heavy))[:5], names=list(found)))
    return found


def _mostly_live(floor: Floor, weights: Weights) -> list[str]:
    """The beams on which a typed variable load brings the variable load above the permanent one."""
    excess = dict.fromkeys((each.place for each in weights.on_floor[floor] if each.kind == "others" and each.q), 0.0)
    for weight in weights.on_floor[floor]:
        if weight.place in excess:
            excess[weight.place] += weight.q - weight.g
    return sorted({floor.beam_on[at].id for at, size in excess.items() if size > 0 and isinstance(at, Segment)})


def _tipped(floor: Floor, weights: Weights) -> list[str]:
    """The beams with a variable force away from the columns, which relieves the spans beside its own."""
    forces = {each.place for each in weights.on_floor[floor] if each.q} - floor.columns.keys()
    return [beam.id for beam in floor.beams if forces.intersection(beam.crossings)]


def relief(sheet: Sheet, layout: Layout, slabs: Mapping[str, Outcome]) -> Share | None:
    """The live load that columns and foundations are spared. Each slab counts the like slabs straight above it."""
    counts: dict[object, int] = {}
    spared: dict[tuple[str, int], float] = {}
    rows: list[list[Content]] = []
    for floor, level in reversed([(each, level) for each in layout.floors for level in each.levels]):
        uses = {slab.id: (slab.box, _occupancy(slabs[slab.id])) for slab in floor.slabs}
        counts = {use: counts.get(use, 0) + 1 for use in uses.values() if use[1] in reduction.REDUCIBLE}
        for count in sorted({count for count in counts.values() if count > reduction.WHOLE_FLOORS}):
            alpha = reduction.floor_factor(sheet.quietly().scope(str(level)), count)
            names = [name for name, use in uses.items() if counts.get(use) == count]
            spared |= {(name, level): 1 - alpha.value for name in names}
            which = phrase("all_slabs") if len(names) == len(uses) else verbatim(", ".join(names))
            rows.append([level, verbatim(floor.storey.name), which, count, alpha])
    if not rows:
        return None
    columns = [
        Column("level"),
        Column("storey"),
        Column("slabs"),
        Column("from_top"),
        Column(symbol("alpha_n"), ONE, 1),
    ]
    reduction.cited(sheet).table("reduction_table", columns, rows, essential=True)
    sheet.assume("reduced_axial_only")
    return lambda weight, _, level: weight.q * spared.get((weight.slab.id, level), 0) if weight.slab else 0


def _occupancy(slab: Outcome) -> str | None:
    """None for a slab whose load is typed above that of its use."""
    use = getattr(slab.item, "occupancy", None)
    return use if use and slab.sheet.log.results["qk"].value <= OCCUPANCIES[use].load * 1e3 + 1e-6 else None


def combine(
    sheet: Sheet, slabs: Sequence[Outcome], gravity: Sequence[str], winds: Sequence[str], has_typed_loads: bool
) -> Combinations:
    """All the live load is one action, with the greatest ψ of the building's uses. A typed load's use is unknown."""
    quiet = sheet.quietly()
    is_heavy = any(slab.sheet.log.results["qk"] > factors.HEAVY_LOAD for slab in slabs)
    grouping = "grouped_heavy" if is_heavy else "grouped"
    gamma = factors.permanent_factor(quiet, grouping)
    actions = [Action(PERMANENT, {"normal": gamma}, factors.favourable_factor(quiet, None))]
    if WATER in gravity:
        actions.append(Action(WATER, {"normal": gamma}, 0 * ONE))
    if live := [name for name in gravity if name not in (PERMANENT, WATER)]:
        uses = [*_uses(slabs), *([None] if has_typed_loads else [])]
        use = max(uses, key=lambda use: factors.VARIABLE[_category(use)][1])
        category = _category(use)
        psi = [factors.psi(quiet, category, index) for index in range(3)]
        action = Action(VARIABLE, {"normal": factors.variable_factor(quiet, grouping)}, None, psi, category)
        actions += [replace(action, name=name, group="live" if live[1:] else "") for name in live]
        sheet.assume(phrase("one_live_action", use=phrase(f"{WORDING}:choices.occupancy.{use}" if use else "any_use")))
    return Combinations.of(sheet, actions + (wind_actions(sheet, winds, ["normal"]) if winds else []))


def _uses(slabs: Sequence[Outcome]) -> list[str | None]:
    return [getattr(slab.item, "occupancy", None) for slab in slabs]


def _category(use: str | None) -> str:
    return OCCUPANCIES[use].category if use else _UNKNOWN_USE
