"""The loads that a building gives its solid slabs unasked: alternate panels, and the line load on a balcony's edge."""

from collections.abc import Iterable

from ....actions import building
from ....formula.units import kN, m
from ....model.raw import Builtin
from ....standards.nbr6118 import slabs as slab_rules
from ....standards.nbr6120 import occupancies
from ....trace import Sheet
from ....wording import phrase
from ...shared.slabs.forces import permanent_table
from .members import Floor, Slab

_ROOFS = ("roof", "solar_roof")
_TIP_KEYS = ("g_tip", "q_tip", "Mq_tip")


def alternating(floor: Floor) -> set[Slab]:
    """All the continuous spans of a floor, if the variable load of any slab at a shared edge calls for it."""
    joined = {slab for joint in floor.joints for slab in (joint.first, joint.second)}
    if not any(map(_is_heavily_loaded, joined)):
        return set()
    return {slab for slab in joined if "fixed" in slab.edges.values() and not slab.is_cantilever}


def _is_heavily_loaded(slab: Slab) -> bool:
    """One with no variable load at all is left for its own item to refuse."""
    values, sheet = slab.spec.values, Sheet()
    use = values.get("occupancy")
    if not (q := values.get("q") or (use and building.live_load(sheet, use))):
        return False
    g = permanent_table(sheet, values["h"], values.get("layers") or (), values.get("g")).total()
    return not slab_rules.may_load_all_spans(g, q)


def _takes_edge_load(slab: Slab) -> bool:
    values = slab.spec.values
    return len(slab.supported) == 1 and occupancies.is_balcony(values.get("occupancy")) and not values.get("q_tip")


def edge_load(slab: Slab) -> dict[str, Builtin]:
    """The key `q_tip` of a balcony that is given none."""
    return {"q_tip": Builtin(f"{occupancies.BALCONY_EDGE.to(kN / m):g} kN/m")} if _takes_edge_load(slab) else {}


def write_slab_loads(sheet: Sheet, floors: Iterable[Floor]) -> None:
    """States the edge loads that were added, and warns of the open edges whose railing is missing."""
    slabs = [slab for floor in floors for slab in floor.slabs if not slab.is_ribbed]
    if names := [slab.id for slab in slabs if _takes_edge_load(slab)]:
        occupancies.balcony_edges(sheet, names)
    exposed = [slab for slab in slabs if _needs_railing(slab)]
    for slab in exposed:
        if len(slab.supported) == 1:
            given = {key for key in _TIP_KEYS if slab.spec.values.get(key)} | edge_load(slab).keys()
            if missing := [key for key in _TIP_KEYS if key not in given and not (key == "g_tip" and slab.walls)]:
                sheet.warn(phrase("railing_missing", name=slab.id, keys=missing))
    if names := [slab.id for slab in exposed if len(slab.supported) > 1]:
        sheet.warn(phrase("railing_left_out", names=names))


def _needs_railing(slab: Slab) -> bool:
    """A balcony with a free edge, or any other cantilever that people walk on and that no wall closes."""
    use = slab.spec.values.get("occupancy")
    if occupancies.is_balcony(use):
        return "free" in slab.edges.values()
    return slab.is_cantilever and use not in _ROOFS and not slab.walls
