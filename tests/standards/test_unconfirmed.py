"""A clause that is unconfirmed as a whole says so in just the editions that docs/standards.md names."""

import importlib
import pkgutil

import pytest

from memcalc import standards
from memcalc.standards.standard import Clause

UNCONFIRMED = {
    "nbr6118.beam_detailing": "greatest_lapped_share stitching_steel",
    "nbr6118.fatigue": "check_concrete",
    "nbr6118.global_analysis": "cracked_torsion wind_or_lean",
    "nbr6118.plain_concrete": "strengths resists",
    "nbr6118.punching_contours": "opening_reach without_shadows _worse_edge",
    "nbr6118.punching_steel": "bracing_area arrangement stirrup_size collapse_reach@2026",
    "nbr6118.ribbed_slabs": "topping_bends",
    "nbr6118.slab_detailing": "past_zero_moment needs_safety_steel@2026",
    "nbr6118.slabs": "needs_alternate_loads",
    "nbr6120.reduction": "floor_factor",
    "nbr6120.roofs": "live_load",
    "nbr6122.passive": "usable_passive",
    "nbr6122.piles": "usable_tip tolerated_offset",
    "nbr6122.shallow": "stability_factors deep_enough_at_boundary counted_relief holds_strap_down",
    "nbr6123.canopies": "mono_pitch friction cladding",
    "nbr6123.drag": "low_turbulence high_turbulence neighbour_factor",
    "nbr6123.free_walls": "forces",
    "nbr6123.internal": "by_flow",
    "nbr7188.traffic": "lane_factor@2024 joint_impact@2024 braking@2024",
    "nbr7190.actions": "favourable_factor@1997",
    "nbr7190.glulam": "making_factor lamella_thickness",
    "nbr7190.pins": "plane_strength@1997 effective_count least_spacings require_pins least_penetration splitting",
    "nbr7190.stability": "cantilever_length@1997",
    "nbr7190.strengths": "tension_across_grain",
    "nbr8800.anchors": "welded_washers",
    "nbr8800.bases": "width_along_web",
    "nbr8800.bending": "holed_flange",
    "nbr8800.combined": "tube_torsion normal_stress_limit shear_stress_limit",
    "nbr8800.girders": "reversed_gradient web slender_limit elastic_limit@2024",
    "nbr8800.global_analysis": "thermal_expansion first_order_suffices",
    "nbr8800.groups": "pulled_bolt",
    "nbr8800.prying": "least_thickness",
    "nbr8800.spacers": "limits_in_tension limits_in_compression@2024 flexural_load@2024",
    "nbr8800.tees": "resistance critical_moment stem_in_tension stem_in_compression flange stem legs",
    "nbr8800.tension": "gusseted_tube welded_plate",
    "nbr8800.web_stability": "sidesway bearing_stiffeners pulled_stiffeners",
    "nbr8800.welds": "base_metal",
    "nbr11682.walls": "surcharge",
    "nbr14762.axial": "bolted_net_area",
    "nbr14762.bending": "monosymmetric_moment",
    "nbr14762.crippling": "resistance",
    "nbr14762.deflection": "inertia limit wind_limit",
    "nbr14762.pairs": "in_compression in_bending",
    "nbr14762.sheeting": "reduction",
    "nbr15200.tabular": "beam slab flat_slab ribbed_slab wall column_on_one_face",
    "nbr8681.combinations": "transient",
    "nbr8681.factors": "transient_factor",
    "nbr8681.forming": "transient",
}
"""The clauses of each module, in every edition or in the one after the @. All of NBR 8681:2025 is unconfirmed too."""
MODULES = [found.name for found in pkgutil.walk_packages(standards.__path__, f"{standards.__name__}.")]


@pytest.mark.parametrize("module", MODULES)
def test_the_signer_is_told_of_these_and_no_others(module):
    listed = UNCONFIRMED.get(module.removeprefix("memcalc.standards."), "").split()
    names = vars(importlib.import_module(module))
    clauses = {name: one for name, one in names.items() if isinstance(one, Clause) and one.__module__ == module}
    assert {entry.partition("@")[0] for entry in listed} <= set(clauses)
    for name, clause in clauses.items():
        for year, reading in clause._readings.items():
            is_listed = name in listed or f"{name}@{year}" in listed
            assert reading.unconfirmed == (is_listed or (clause.standard.number, year) == ("8681", "2025")), name
