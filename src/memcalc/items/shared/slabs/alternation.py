"""The variable load on alternate panels, by the checkerboard superposition.

Every panel carries g + q/2, under which the continuous edges do not turn. The other q/2 acts downwards on some panels
and upwards on the rest, and an edge between unlike panels then works as a pinned one.
"""

from dataclasses import replace
from typing import NamedTuple

from ....formula import Term
from .plan import SIDES, Plan


class Halves(NamedTuple):
    """A combination's load per area, as the part on every panel and the part that changes sign between panels."""

    steady: Term
    swinging: Term


def is_continuous(plan: Plan) -> bool:
    """Whether the load on its neighbours changes a slab's moments. Those of a cantilever come from statics."""
    return "fixed" in plan.edges.values() and not plan.overhangs


def released(plan: Plan, held: str = "") -> Plan:
    """With its fixed edges pinned, but for the side `held`, whose neighbour is loaded too."""
    edges = {side: "pin" if edge == "fixed" and side != held else edge for side, edge in plan.edges.items()}
    return replace(plan, edges=edges)


def worst_edges(plan: Plan, effect: str) -> list[Plan]:
    """The edges under the swinging load that raise an effect most.

    For `x_neg` or `y_neg`, each fixed side of that axis is held in turn. Any other effect lies in the span.
    """
    if not effect.endswith("_neg"):
        return [released(plan)]
    return [released(plan, side) for side in SIDES[effect[0]] if plan.edges[side] == "fixed"]
