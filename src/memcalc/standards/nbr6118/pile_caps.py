"""Pile caps (22.7), the nodes of their struts (22.3) and loads on a small area (21.2.1). Forces are sizes."""

from ...formula import Term, minimum
from ...formula.units import MPa, cm, cm2, kN
from ...trace import Sheet, Value
from .. import NBR6118
from .materials import Concrete, Steel

_NODE_FACTORS = ((1, 0.85), (3, 0.72), (2, 0.6))
"""By the number of ties that meet in a node: the index of its strength, and its factor."""


@NBR6118.clause("22.7.1")
def must_be_rigid(clause: Sheet, h: Term, least: Term) -> None:
    """Requires the height of a rigid cap, the only kind that struts describe."""
    clause.require("rigid", h >= clause.let("h_rig", least, cm))


@NBR6118.clause("22.3.2")
def node_strength(clause: Sheet, concrete: Concrete, ties: int) -> Value:
    """The stress allowed in a node where that many ties meet."""
    index, factor = _NODE_FACTORS[min(ties, 2)]
    return clause.let(f"f_cd{index}", factor * (1 - concrete.fck.number_in(MPa) / 250) * concrete.fcd, MPa)


@NBR6118.clause("22.3.3")
def tie_steel(clause: Sheet, steel: Steel, force: Term, name: str = "A_s_nec") -> Value:
    """The area for a tie's design force."""
    return clause.let(name, force / steel.fyd, cm2, "tie_steel")


@NBR6118.clause("22.7.4.1.1")
def tie_band(clause: Sheet, diameter: Term) -> Value:
    """The width, over the piles, in which a tie's bars lie."""
    return clause.let("b_faixa", 1.2 * diameter, cm)


@NBR6118.clause("22.7.4.1.1")
def tie_anchorage(clause: Sheet, needed: Term, room: Term) -> None:
    """Requires the bars to be anchored in the `room` from a pile's inner face to the cover."""
    clause.require("tie_anchorage", needed <= clause.let("l_disp", room, cm))


@NBR6118.clause("22.7.4.1.2")
def distribution_steel(clause: Sheet, ties: Term) -> Value:
    """The bottom mesh of one direction, from the area of all the `ties` in that direction."""
    return clause.let("A_s_dist", 0.2 * ties, cm2)


@NBR6118.clause("22.7.4.1.4")
def starter_anchorage(clause: Sheet, needed: Term, room: Term) -> None:
    """Requires the column's bars to be anchored in the `room` above the ties."""
    clause.require("starters", needed <= room)


@NBR6118.clause("21.2.1")
def local_bearing(clause: Sheet, concrete: Concrete, force: Term, area: Term, spread: Term) -> Value:
    """Checks a force on an `area`. `spread` is how much larger, in its sides, a like area around it can be."""
    resistance = clause.let("F_Rd", area * concrete.fcd * minimum(spread, 3.3), kN)
    clause.check("local_bearing", force <= resistance)
    return resistance
