"""The forces of a beam from the bars of an analysis: the envelopes of its combinations."""

from collections.abc import Sequence

import numpy as np

from ....actions.combinations import Combination
from ....actions.taking import rounded
from ....formula import Term, Unit
from ....formula.arrays import Array
from ....formula.units import cm, kN, kNm, m
from ....mechanics.beam import Response, end_moments, with_end_moments
from ....mechanics.beam_envelope import Alternatives, Envelope, Peak
from ....standards.nbr6118 import actions
from ....standards.nbr6118.materials import Concrete
from ....trace import Column, Sheet, Value
from ....trace.tables import Content
from ....wording import Phrase, phrase, symbol
from ...shared.beams.layout import Layout
from .adjusting import Adjustments
from .diagrams import Diagrams
from .efforts import KINDS, Deflection, Inertias, Service
from .enveloped import Enveloped
from .geometry import scoped
from .keys import BeamKeys
from .line import Line
from .other_forces import greatest_tension, judge_other_forces
from .parts import Place

_NEGLIGIBLE_TENSION = 0.01
"""The share of a section's moment below which the moment that stands for a tension is left out."""


class Framed(Enveloped):
    """Without service combinations, the ultimate ones over γf stand for them."""

    def __init__(self, sheet: Sheet, line: Line, layout: Layout, keys: BeamKeys, adjustments: Adjustments) -> None:
        self.adjustments = adjustments
        self._line, self._keys, self._gamma_f = line, keys, actions.load_factor(sheet)
        self._along = ultimate = line.ultimate
        self._ultimate = Diagrams(line, ultimate, adjust=adjustments.at_joints_of_a_frame)
        super().__init__(layout, self._ultimate.moment, Alternatives(self._ultimate.response, "shear"))
        along = {service: line.along([kind]) for service, kind in KINDS.items()}
        self._has_service = all(along.values())
        if self._has_service:
            self._in_service = {service: Diagrams(line, own) for service, own in along.items()}
        else:
            self._in_service = dict.fromkeys(KINDS, Diagrams(line, ultimate, 1 / self._gamma_f.value))
        self._peaks: dict[tuple[Place, Service], Peak] = {}
        self._tensions: dict[int, Value] = {}
        self._pulled: dict[int, Envelope] = {}

    def write(self, sheet: Sheet, concrete: Concrete) -> None:
        layout, line = self.layout, self._line
        sheet.note(phrase("forces_from", item=line.taken.effects.source, count=len(self._ultimate.combinations)))
        sheet.assume("moments_at_axes_reduced" if self.adjustments.delta else "moments_at_axes")
        if self.adjustments.delta:
            sheet.solver("redistribution_in_frame", self.adjustments.delta)
        if not line.has_places:
            sheet.assume("bars_as_named")
        if not self._has_service:
            sheet.assume("no_service_combinations")
        self._tensions = greatest_tension(sheet, line)
        self._pulled = {sense: self._with_tension(sense) for sense in (1, -1) if self._tensions}
        rows = []
        for place, peak in self._critical_peaks().items():
            view = scoped(sheet, layout, place)
            peak, self.moments[place] = self._design_moment(view, place, peak, self._pulled.get(place.sense))
            moment = place.sense * self.moments[place].value
            rows.append(self._row(place.name(layout), self._bars_at(place), peak, moment))
        self._table(sheet, "moment_table", "M_d", kNm, rows)
        rows = []
        for span in self._spans:
            place, peak = Place(False, span), self.shear.largest(span)
            self.shears.append(
                self._taken(scoped(sheet, layout, place), "V_d", "largest_shear", peak, abs(peak.value), kN)
            )
            rows.append(self._row(place.name(layout), self._bars_at(place), peak, abs(peak.value)))
        self._table(sheet, "largest_shears", "V_d", kN, rows)
        self._draw(sheet)
        judge_other_forces(sheet, line, self._keys, concrete)

    def _bars_at(self, place: Place) -> str:
        """The analysis's names for a support's node, or for a span's bars."""
        if place.hogging:
            return self._line.nodes[self.layout.supports[place.at] - 1]
        return ", ".join(piece.bar.name for piece in self._line.spans[place.at])

    def _row(self, name: Phrase, analysed: str, peak: Peak, value: float) -> list[Content]:
        return [name, analysed, peak.x, self._ultimate.behind(peak).label, value]

    @staticmethod
    def _table(sheet: Sheet, caption: str, name: str, unit: Unit, rows: Sequence[Sequence[Content]]) -> None:
        columns = [
            Column("section"),
            Column("in_the_analysis"),
            Column(symbol("x"), m, 2),
            Column("actions:combination"),
        ]
        sheet.table(caption, [*columns, Column(symbol(name), unit, 2)], rows, essential=True)

    def _taken(self, sheet: Sheet, name: str, about: str, peak: Peak, size: float, unit: Unit) -> Value:
        """A peak of a design envelope as an input that names its origin. The page shows it in a table."""
        combination, source = self._ultimate.behind(peak).label, self._line.taken.effects.source
        origin = phrase("peak_of", about=phrase(about), item=source, combination=combination, x=rounded(peak.x, m))
        return sheet.quietly().given(name, rounded(size, unit), unit, origin)

    def _with_tension(self, sense: int) -> Envelope:
        """A tension asks no more steel of a face than a moment of itself times half the depth."""
        arm = sense * self._keys.h.value / 2
        pulled = [each._replace(M=each.M + arm * each.N.clip(min=0)) for each in self._along]
        return Diagrams(self._line, pulled, adjust=self._as_reduced).moment

    def _as_reduced(self, response: Response) -> Response:
        """With the moments that redistribution adds to those of the analysis."""
        if not self.adjustments.reduced:
            return response
        elastic = Diagrams(self._line, self._along).response
        return with_end_moments(response, end_moments(self._ultimate.response) - end_moments(elastic))

    def _sizing(self, sense: int) -> Envelope:
        return self._pulled.get(sense, self.moment)

    def _design_moment(
        self, sheet: Sheet, place: Place, peak: Peak, with_tension: Envelope | None
    ) -> tuple[Peak, Value]:
        """In size, with the peak that gives it."""
        sense, about = place.sense, "hogging_size" if place.hogging else "sagging_moment"
        size = max(sense * peak.value, 0)
        worst = self._peak(with_tension, place) if with_tension else peak
        if with_tension is None or sense * worst.value <= (1 + _NEGLIGIBLE_TENSION) * size:
            return peak, self._taken(sheet, "M_d", about, peak, size, kNm)
        sheet.assume("tension_as_moment")
        sheet.not_checked("tension_in_service")
        side = min((1, -1), key=lambda side: abs(with_tension.at(worst.x, sense, side).value - worst.value))
        bending = sense * float(self.moment.at(worst.x, sense, side).parts @ worst.factors)
        moment = self._taken(sheet, "M_Sd", about, worst, bending, kNm)
        pull = 2 * (sense * worst.value - bending) / self._keys.h.value
        tension = self._taken(sheet, "N_Sd", "other_force.tension", worst, pull, kN)
        sheet.note(phrase("tension_governs", place=place.name(self.layout)))
        return worst, sheet.briefly().let("M_d", moment + tension * self._keys.h / 2, kNm, "moment_with_tension")

    def end_moment(self, sheet: Sheet, node: int, side: int) -> Value | None:
        """With a moment that makes the bars anchor the whole tension of the span, if it has any."""
        moment, tension = super().end_moment(sheet, node, side), self._tensions.get(node + min(side, 0))
        if tension is None or tension <= _NEGLIGIBLE_TENSION * self.shears[node + min(side, 0)]:
            return moment
        tie = tension * self._keys.h
        return sheet.aside().briefly().let("M_Sd_t", moment + tie if moment else tie, kNm, "end_moment_with_tension")

    def _service_envelope(self, service: Service) -> Envelope:
        return self._in_service[service].moment

    def service(self, sheet: Sheet, place: Place, service: Service) -> Value:
        about = f"nbr6118.actions:M_{service}"
        if not self._has_service:
            return sheet.let(f"M_{service}", self.moments[place] / self._gamma_f, kNm, about)
        if (place, service) not in self._peaks:
            self._peaks[place, service] = self._peak(self._service_envelope(service), place)
        peak = self._peaks[place, service]
        method = phrase("service_by", combination=self._in_service[service].behind(peak).label)
        return sheet.solver(method)(f"M_{service}", max(place.sense * peak.value, 0.0) + 0.0, kNm, about)

    def deflections(
        self, sheets: Sequence[Sheet], modulus: Term, inertias: Sequence[Inertias], by_action: bool
    ) -> list[Deflection | None]:
        lasting, rare = self._in_service["CQP"], self._in_service["CR"]
        steady = self._steady_rows(rare)
        live = [row for row, each in enumerate(rare.combinations) if steady and self._is_live(each)]
        stiffness = {
            diagrams: [modulus.value * self._inertias(diagrams, span, inertias[span]) for span in self._spans]
            for diagrams in (lasting, rare)
        }
        used = {id(inertia): inertia for own in inertias for inertia in (own.span, *own.supports.values())}
        deflections: list[Deflection | None] = []
        for span, sheet in enumerate(sheets):
            sheet.assume("deflection_from_supports")
            if self.layout.is_overhang(span) and len(self.layout.supports) == 1 and not lasting.knows_movements:
                sheet.not_checked("support_rotation")
            sags, in_use = (diagrams.sags(span, stiffness[diagrams]) for diagrams in (lasting, rare))
            row, station = divmod(int(np.abs(sags).argmax()), sags.shape[1])
            method = phrase("integrated_curvature", combination=lasting.combinations[row].label)
            found = sheet.solver(method if self._has_service else "integrated_unfactored", modulus, *used.values())
            upwards = bool(sags[row, station] < 0)
            immediate = found("a_i", abs(sags[row, station]), cm, "a_i_upwards" if upwards else "")
            permanent = None
            if by_action:
                own = self._steady_rows(lasting)
                permanent = found("a_i_g", (-1 if upwards else 1) * sags[own[0], station] if own else 0, cm)
            passing = found("a_q", np.abs(in_use[live] - in_use[steady[0]]).max(), cm) if live else None
            deflections.append(Deflection(immediate, permanent, upwards, passing))
        return deflections

    def _steady_rows(self, diagrams: Diagrams) -> list[int]:
        """Of the service combinations that have only permanent actions."""
        rows = enumerate(diagrams.combinations) if self._has_service else ()
        return [row for row, each in rows if not self._variable_in(each)]

    def _variable_in(self, combination: Combination) -> list[str | None]:
        """The categories of its variable actions. An action that the analysis does not describe counts as variable."""
        known = self._line.taken.effects.actions
        return [
            known[name].category if name in known else None
            for name in combination.factors
            if name not in known or not known[name].is_permanent
        ]

    def _is_live(self, combination: Combination) -> bool:
        """Whether the use of the floor is all that varies in it."""
        categories = self._variable_in(combination)
        return bool(categories) and not {"wind", "temperature"} & set(categories)

    def _inertias(self, diagrams: Diagrams, span: int, inertias: Inertias) -> Array:
        """By segment. Where a support has an inertia of its own, it holds as far as the lasting loads hog the span."""
        x = diagrams.places(span)
        found = np.full(len(x), inertias.span.value)
        for node, side in ((span, 1), (span + 1, -1)):
            if node in inertias.supports:
                reach = self._reach(self._service_envelope("CQP"), node, side)
                found[side * (x - self.layout.nodes[node]) < reach] = inertias.supports[node].value
        return found
