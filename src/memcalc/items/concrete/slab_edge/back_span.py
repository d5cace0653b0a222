"""What the moment over an edge does to a slab that was analysed with less of it, or with none.

The slab is taken as a strip across the edge. Its own load relieves it: against uplift, and behind a cantilever, only
its permanent load counts, unmagnified.
"""

import math

from ....formula import Term, maximum, sqrt
from ....formula.units import KN_M, cm, kN, kNm, m, m2, permil
from ....standards.nbr6118 import actions, global_analysis, service, slabs
from ....trace import Value
from ....wording import phrase
from ...shared.slabs import mesh
from ...shared.slabs.plan import OPPOSITE, side_name
from .neighbour import Neighbour


def hogging_length(slab: Neighbour, other: Neighbour, Md: Term) -> Value | None:
    """How far from the axis of the edge the moment `Md`, a magnitude, dies out. None if the whole span hogs.

    Warns if that moment lifts the slab off its far support.
    """
    view, span = slab.view.using(KN_M), slab.across
    view.assume("back_span_strip")
    permanent = slab.take("gk", "g", kN / m2)
    load = view.let("g_d", actions.favourable_factor(slab.sheet) * permanent, kN / m2)
    shear = _edge_shear(slab, "V_0", load, Md)
    _warn_of_uplift(slab, view.let("R_op", load * span - shear, kN / m))
    if not (other.overhangs or slab.alternates or other.alternates or slab.is_heavily_loaded):
        global_analysis.alternation(view)
        view.assume("loaded_together")
        load = slab.take("pd", "p_d", kN / m2)
        shear = _edge_shear(slab, "V_0_d", load, Md)
    if far_moment := slab.far_moment():
        shear = view.let("V_0_min", shear - far_moment / span, kN / m)
    if shear > 0 and shear**2 > 2 * load * Md:
        root = (shear - sqrt(shear**2 - 2 * load * Md)) / load
        if root < span and not math.isclose(root.value, span.value, rel_tol=1e-6):
            return view.let("x_0", root, m)
    view.note(phrase("hogs_throughout", name=slab.slab.id))
    return None


def _edge_shear(slab: Neighbour, name: str, load: Term, Md: Term) -> Value:
    """The far end is pinned, unless it is fixed to something other than a slab of the project."""
    view, span, far = slab.view.using(KN_M), slab.across, OPPOSITE[slab.side]
    if slab.designed.plan.edges[far] == "fixed" and not slab.edge_items(far):
        return view.let(name, 3 * load * span / 8 + 3 * Md / (2 * span), kN / m, "V_0_fixed")
    return view.let(name, load * span / 2 + Md / span, kN / m, "V_0")


def _warn_of_uplift(slab: Neighbour, reaction: Value) -> None:
    """A neighbour at the far edge bears on the same support, and holds it down with its permanent reaction."""
    view, far = slab.view.using(KN_M), OPPOSITE[slab.side]
    if weight := slab.far_reaction():
        reaction = view.let("R_op_tot", reaction + weight, kN / m)
    view.result(f"R_far_{slab.number}", reaction)
    if not view.branch(reaction >= 0 * (kN / m), "far_edge_bears", "far_edge_lifts"):
        view.warn(phrase("lifts_off", name=slab.slab.id, side=side_name(far), force=abs(reaction)))


def check_shear(slab: Neighbour, section: mesh.SlabSection, top: mesh.MeshDesign, Md: Term) -> None:
    """The moment that the slab was not analysed with adds to its shear at the edge."""
    view = slab.view.using(KN_M).briefly()
    own = slab.take(f"Vd_{slab.side}", "V_Sd_laje", kN / m)
    Vd = view.let("V_Sd", own + (Md - slab.moment if slab.fixed else Md) / slab.span, kN / m, "edge_shear")
    d = view.let("d", top.d + (slab.h - section.h), cm, "edge_d") if slab.h > section.h else top.d
    slabs.shear_without_stirrups(view, slabs.shear_stress(view, section.concrete), d, top.placed, Vd)


def add_reactions(slab: Neighbour, holder: Neighbour) -> None:
    """Publishes what the support takes beyond the slabs' reactions, when a pinned `slab` balances a fixed `holder`."""
    view = slab.sheet.using(KN_M)
    for action, moment in zip("gq", holder.characteristic_moments(), strict=True):
        view.result(f"R{action}_added", view.let(f"Delta_R_{action}", moment / slab.span, kN / m))


def check_tip(cantilever: Neighbour, back: Neighbour, section: mesh.SlabSection, top: mesh.MeshDesign) -> None:
    """Adds the rotation of the edge to the deflection of a cantilever."""
    sheet, concrete, span = cantilever.sheet, section.concrete, back.span
    sheet.heading(phrase("tip_heading", name=cantilever.slab.id))
    sheet.assume("edge_rotation")
    routine, shape = sheet.briefly(), section.shape(top.d)
    Ma = sheet.using(KN_M).let("M_a", cantilever.service_moment(2), kNm / m, "edge_M_a")
    alpha_e = service.modular_ratio(routine, concrete, section.steel)
    Mr = service.cracking_moment(routine, concrete, shape, section.gross, section.alpha)
    inertia = service.equivalent_inertia(routine, section.steel, shape, section.gross, top.placed, alpha_e, Mr, Ma)
    reaction = back.take(f"Rg_{back.side}", "R_g", kN / m)
    unbalanced = maximum(Ma * span / 3 - reaction * span**2 / 12, 0)
    rotation = sheet.let("theta", unbalanced / (concrete.Ecs * inertia), permil, "edge_theta")
    immediate = sheet.let("a_i", cantilever.take("a_i", "a_i_laje", cm) + rotation * cantilever.across, cm, "tip_a_i")
    total = service.total_deflection(sheet, immediate, service.creep_factor(routine))
    service.visual_limit(sheet, total, cantilever.across, cantilever=True)
    sheet.result("a_tip", total)
