"""All the checks of a timber member with one size of section."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, TypeAlias

from ....formula import Term
from ....formula.units import cm2, kg, kN, kPa, m
from ....model import Refusal
from ....standards.nbr7190 import glulam, sections
from ....standards.nbr7190.deflection import Span, deflections
from ....standards.nbr7190.sections import TimberSection
from ....standards.nbr7190.stability import Lasting
from ....standards.nbr7190.strengths import Timber, tension_across_grain
from ....trace import Sheet
from ....wording import phrase
from ...members import ForceSet, Lengths, is_implausible, work_combinations, work_group
from . import purlin
from .analysed import Places, check_spans, checks_deflection
from .checks import Piece, beam_deflections, check_bearing
from .model import TimberKeys
from .scheme import Scheme

if TYPE_CHECKING:
    from ...members.group.bars import Group

Size: TypeAlias = tuple[Term, Term | None]
"""Width and depth, or a diameter alone."""


@dataclass(frozen=True)
class Design:
    """`timbers` are by class of duration. `forces` names those that act, and `needed` the properties that they use."""

    keys: TimberKeys
    scheme: Scheme
    timbers: Mapping[str, Timber]
    sets: Sequence[ForceSet]
    forces: set[str]
    needed: set[str]
    group: "Group | None" = None
    """The analysed bars, of whose forces `sets` are then samples."""

    def work(self, sheet: Sheet, size: Size, *, is_trial: bool = False) -> TimberSection:
        """Also runs on scratch sheets, once for each candidate size."""
        keys, timbers, sets, forces, group = self.keys, self.timbers, self.sets, self.forces, self.group
        needed = self.needed - {"lambda"} if group else self.needed
        length = group.total_length(sheet) if group else keys.length
        timber = timbers[keys.duration]
        sheet.heading("geometry")
        section = sections.section(sheet, *size, (self.scheme.lengths.KLx, self.scheme.lengths.KLy), needed)
        mass = sheet.quietly(not keys.purlin).let("m", timber.wood.density * section.A, kg / m)
        sheet.results(b=section.b, h=section.h, A=section.A, mass=mass, length=length, total_mass=mass * length)
        for axis in section.axes:
            named = {"I": axis.inertia, "W": axis.W, "lambda_": None if group else axis.slenderness}
            sheet.results(**{name + axis.name: value for name, value in named.items()})
        sections.least_size(sheet.briefly(), section, bool(keys.secondary) if keys.section else keys.secondary)
        if "Nc" in forces and not group:
            sections.strut_slenderness(sheet.briefly(), section)
        elif "Nt" in forces and not group:
            sections.tie_slenderness(sheet.briefly(), section)
        if (net_area := self._net_area(sheet, section)) is None:
            return section

        loads = None
        if keys.purlin:
            sheet.heading("loads")
            loads = purlin.loads(sheet, keys.purlin, keys.length, self._roof_psi(sheet), mass)
            sheet.result("weight_per_area", sheet.let("g_t", loads.own / keys.purlin.spacing, kPa))
            sets = loads.force_sets(sheet, keys.duration)
        if sets:
            lasting = Lasting(keys.Ngk, keys.Nqk, keys.psi1, keys.psi2) if keys.Ngk else None
            net = sections.weakened(sheet, section, net_area)
            pieces = {duration: Piece(own, section, net, lasting) for duration, own in timbers.items()}
            if group and is_trial:
                group.try_section(sheet, Places(pieces, self._check))
            elif group:
                work_group(sheet, group, lambda is_trial: Places(pieces, self._check))
            else:
                work_combinations(sheet, sets, partial(self._check, pieces, self.scheme.lengths))
        self._judge_lengths(sheet, section, sets)
        self._bearing(sheet, section, sets)
        self._uplift(sheet, sets)
        if group is None:
            self._deflection(sheet, timber, section, loads)
        elif checks_deflection(group, keys.deflection):
            check_spans(sheet, group, keys.deflection, timber, section)
        return section

    def passes(self, sheet: Sheet, size: Size, lengths: Lengths) -> bool:
        """A trial with other lengths."""
        trial = sheet.scratch()
        replace(self, scheme=replace(self.scheme, lengths=lengths)).work(trial, size)
        return trial.ok

    def _judge_lengths(self, sheet: Sheet, section: TimberSection, sets: Sequence[ForceSet]) -> None:
        keys, depth = self.keys, max(section.b, section.h, key=lambda side: side.value)
        keys.judge_lengths(sheet, sets, depth)
        if keys.purlin and (given := keys.purlin.Lb_suction) and is_implausible(given, keys.length, depth):
            sheet.warn(
                phrase("items.members:short_length", name="Lb_suction", found=given, length=keys.length, depth=depth)
            )

    def _roof_psi(self, sheet: Sheet) -> tuple[Term, Term, Term]:
        psi0, psi1, psi2 = (
            given if f"psi{index}" in self.keys.model_fields_set else purlin.roof_psi(sheet, index)
            for index, given in enumerate((self.keys.psi0, self.keys.psi1, self.keys.psi2))
        )
        return psi0, psi1, psi2

    def _check(self, pieces: Mapping[str, Piece], lengths: Lengths, sheet: Sheet, forces: ForceSet) -> None:
        duration = self.keys.duration_of(forces)
        piece = pieces[duration]
        lies_flat = piece.section.b > piece.section.h
        Lb = lengths.of_sense(lengths.longer_sense) if lies_flat else lengths.unbraced(forces.Mx)
        if len(pieces) > 1:
            sheet.note(phrase("of_duration", duration=phrase(f"choices.duration.{duration}")))
        if self.keys.purlin and isinstance(forces.source, purlin.Recipe):
            forces = forces.source.derive(sheet)
            sheet.results(Mx=forces.Mx, My=forces.My, Vx=forces.Vx, Vy=forces.Vy)
            if forces.Mx and forces.Mx < 0:
                Lb = self.keys.purlin.Lb_suction or self.keys.Lb_bottom or self.keys.length
        piece.check(sheet, forces, Lb)
        if (made := piece.timber.service.glulam) and made.radius and (moment := forces.size("Mx")):
            strength = tension_across_grain(sheet, piece.timber)
            glulam.radial_stress(sheet, moment, piece.section.b, piece.section.h, made.radius, strength)

    def _uplift(self, sheet: Sheet, sets: Sequence[ForceSet]) -> None:
        """The pull of a purlin on its supports, which its fixings must carry."""
        for found in sets:
            if isinstance(found.source, purlin.Recipe) and found.Vy and found.Vy < 0:
                reaction = found.source.derive(sheet.quietly()).Vy
                assert reaction is not None
                sheet.heading("lifting")
                sheet.result("R_uplift", pull := sheet.let("R_t_d", abs(reaction), kN))
                sheet.not_checked(phrase("no_anchorage", force=pull))

    def _net_area(self, sheet: Sheet, section: TimberSection) -> Term | None:
        """None if the holes leave nothing."""
        net: Term = self.keys.An or section.A
        if net > section.A:
            raise Refusal(phrase("net_above_gross", net=net, gross=section.A), "An")
        if holes := self.keys.holes:
            if holes.count * holes.diameter >= (room := section.A / section.b):
                sheet.require("holes_fit", holes.count * holes.diameter < room)
                return None
            net = sheet.let("A_n", section.A - holes.count * holes.diameter * section.b, cm2)
        sheet.result("An", net)
        return net

    def _bearing(self, sheet: Sheet, section: TimberSection, sets: Sequence[ForceSet]) -> None:
        """A purlin's reaction is that of the combination that is the heaviest for its kmod."""
        if not self.keys.bearing:
            return
        sheet.heading("bearing")
        timbers = self.timbers
        timber = timbers[self.keys.duration]
        if (force := self.keys.bearing.force) is None:
            heaviest = max(sets, key=lambda s: s.Vy.value / timbers[self.keys.duration_of(s)].kmod.value if s.Vy else 0)
            assert isinstance(heaviest.source, purlin.Recipe)
            reaction, timber = heaviest.source.derive(sheet.quietly()).Vy, timbers[heaviest.source.duration]
            assert reaction is not None
            force = sheet.let("F_d", reaction, kN, phrase("reaction", name=heaviest.name))
        width = self.keys.bearing.width or section.b
        if self.keys.bearing.width and width > section.b:
            sheet.warn(phrase("wide_bearing", found=width, b=section.b))
        check_bearing(sheet, timber, self.keys.bearing, force, width)

    def _deflection(self, sheet: Sheet, timber: Timber, section: TimberSection, loads: purlin.Loads | None) -> None:
        keys = self.keys.deflection
        if not (loads or keys):
            return

        def deflect(view: Sheet, part: Scheme) -> dict[str, Term]:
            if loads:
                elastic = partial(loads.elastic, view, section)
            elif keys:
                elastic = partial(beam_deflections, view, keys, part, section.x.inertia, self.keys.psi2)
            options = (part.is_cantilever, keys.brittle, keys.instant_limit, keys.final_limit) if keys else ()
            return deflections(view, timber, Span(part.span, elastic, *options))

        governing = self.scheme
        if self.scheme.overhang:
            governing = max(
                self.scheme.parts(), key=lambda part: deflect(sheet.scratch(), part)["ratio_deflection"].value
            )
        sheet.heading("deflections")
        sheet.assume("bending_deflection")
        sheet.results(**deflect(sheet, governing))
