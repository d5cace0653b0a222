"""The results of `analysis.beam`: by closed formulas where a textbook has them, and otherwise from the solver."""

from collections.abc import Sequence

from ....formula import Term, Unit, maximum, total
from ....formula.units import kN, kNm, m, mm
from ....mechanics.beam_envelope import Peak
from ....trace import Column, Sheet, Value
from ....trace.tables import Content
from ....wording import phrase
from ...shared.beams.loading import Placed
from ...shared.beams.solution import Solution
from ...shared.beams.textbook import Closed, closed_form, scheme
from ...shared.beams.weights import Declared, Weights


class Findings:
    """The factors apply to forces and reactions. Deflections are unfactored, or those of the rare combinations.

    `EI` has one product for the whole beam, or one for each span; it is empty if the keys give none.
    """

    def __init__(
        self,
        sheet: Sheet,
        solution: Solution,
        EI: Sequence[Term],
        gamma_g: Value | None,
        gamma_q: Value | None,
        declared: Declared | None,
    ) -> None:
        self.sheet, self.solution, self.layout, self.EI = sheet, solution, solution.layout, EI
        self._gammas, self._declared = {"permanent": gamma_g, "variable": gamma_q}, declared
        factors = (gamma_g.value if gamma_g else 1.0, gamma_q.value if gamma_q else 1.0)
        self._weights = declared.weights() if declared else Weights.built_in(*factors)
        self.moment = solution.envelope("moment", self._weights)
        self.shear = solution.envelope("shear", self._weights)
        in_service = declared.weights("rare") if declared else None
        self.deflection = solution.envelope("deflection", in_service) if EI else None
        self._least, self._greatest = solution.reactions(self._weights)
        self._varies = solution.varies
        self._factored = bool(declared) or any(self._gammas[action] for action in solution.actions)
        self.is_envelope = self._varies or self._factored

    def write(self, anchored: bool) -> None:
        """Writes and publishes every result. Supports that are not `anchored` earn a warning if they lift."""
        sheet = self.sheet
        if self._varies:
            sheet.assume("alternate_spans" if self.solution.alternate else "variable_together")
        if self._factored:
            sheet.assume("combined_forces" if self._declared else "factored_forces")
            if len(self.layout.spans) > 1:
                sheet.assume("permanent_factors")
        sheet.heading("forces")
        if self._textbook(sheet.scratch(), factored=False):
            self._solve(sheet.quietly())
            self._by_formulas()
        else:
            reactions = self._solve(sheet)
            sheet.heading("equilibrium")
            self.solution.write_equilibrium(sheet, None if self.is_envelope else reactions)
            sheet.heading("diagrams_heading")
        results = sheet.log.results
        sheet.result("M_abs", maximum(abs(results["M_max"]), abs(results["M_min"])))
        sheet.result("length", total(self.layout.spans))
        self.solution.report_uplift(sheet, self._least, anchored)

    def _textbook(self, sheet: Sheet, factored: bool) -> Closed | None:
        layout, loads = self.layout, self.solution.loads
        if self._declared or layout.hinges or self.solution.settlements or len(self.EI) > 1:
            return None
        sizes = [value.value for load in loads for value in (load.value, load.last) if value]
        if min(sizes) < 0 or (self._varies and len(layout.spans) > 1):
            return None

        def size(load: Placed) -> Term:
            value = max(load.value, load.last or load.value, key=lambda value: value.value)
            gamma = self._gammas[load.action] if factored and load.action else None
            return gamma * value if gamma else value

        uniform = [size(load) for load in loads if load.covers(layout) and not load.last]
        others = [(load, size(load)) for load in loads if load.last or not load.covers(layout)]
        q = total(uniform) if uniform else None
        if q and not isinstance(q, Value):
            q = sheet.let("p_d" if factored and self._factored else "p", q, kN / m)
        return closed_form(layout, q, others)

    def _by_formulas(self) -> None:
        sheet, layout = self.sheet, self.layout
        sheet.note(f"textbook.{scheme(layout)}")
        closed = self._textbook(sheet, factored=True)
        assert closed is not None
        for n, reaction in enumerate(closed.reactions, 1):
            sheet.result(f"R{n}", sheet.let(f"R_{n}", reaction, kN, phrase("reaction", n=n)))
        sheet.result("V_max", sheet.let("V_max", closed.shear, kN))
        if closed.sagging:
            sheet.result("M_max", sheet.let("M_max", closed.sagging, kNm))
        if closed.hogging:
            sheet.result("M_min", sheet.let("M_min", -closed.hogging, kNm))
        if self.EI:
            service = self._textbook(sheet, factored=False) if self._factored else closed
            assert service is not None
            sheet.result("deflection", sheet.let("delta_max", service.deflection(self.EI[0]), mm))

    def _solve(self, sheet: Sheet) -> list[Value]:
        """Publishes every result from the solver, and returns the reactions."""
        layout = self.layout
        stiffness = {id(value): value for EI in self.EI for value in EI.args}
        given = [*layout.spans, *layout.hinges, *stiffness.values(), *layout.springs, *layout.rotational_springs]
        given += [settled.drop for settled in self.solution.settlements]
        found = sheet.solver("displacement_method", *given)
        self._found = sheet.quietly().solver("displacement_method")
        reactions = self._supports(sheet)
        self._spans(sheet)
        spans = range(len(layout.spans))
        extremes = {
            "M_max": max(self.moment.peak(span, 1).value for span in spans),
            "M_min": min(self.moment.peak(span, -1).value for span in spans),
        }
        for name, value in extremes.items():
            sheet.result(name, found(name, value, kNm))
        sheet.result("V_max", found("V_max", max(abs(self.shear.largest(span).value) for span in spans), kN))
        if self.deflection:
            greatest = max(abs(self.deflection.largest(span).value) for span in spans)
            sheet.result("deflection", found("delta_max", greatest, mm))
        return reactions

    def _publish(self, result: str, n: int, symbol: str, value: float, unit: Unit) -> Value:
        found = self._found(symbol.format(n), value, unit, f"results.{result.format('n')}")
        self.sheet.result(result.format(n), found)
        return found

    def _supports(self, sheet: Sheet) -> list[Value]:
        layout, publish = self.layout, self._publish
        least, greatest = self._least, self._greatest
        permanent, _, variable = self.solution.reactions_by_action(self._weights)
        by_action = bool(self.solution.actions)
        reactions: list[Value] = []
        rows: list[list[Content]] = []
        for node, n in layout.supports.items():
            x = layout.nodes[node]
            moments = [self.moment.at(x, sense, side) for sense in (-1, 1) for side in layout.sides(node)]
            reactions.append(publish("R{}", n, "R_{}", greatest[node], kN))
            low = publish("R{}_min", n, "R_{}_min", least[node], kN)
            row: list[Content] = [str(n), x]
            if by_action:
                row += [publish("Rg{}", n, "R_g_{}", permanent[node], kN)]
                row += [publish("Rq{}", n, "R_q_{}", variable[node], kN)]
            row += [low, reactions[-1]] if self.is_envelope else [reactions[-1]]
            peak = max(moments, key=lambda peak: abs(peak.value))
            rows.append([*row, publish("M_support{}", n, "M_ap_{}", peak.value, kNm), *self._combination(peak)])
        names = ["R_g", "R_q"] * by_action + (["R_min", "R_max"] if self.is_envelope else ["R"])
        columns = [Column("column.support"), Column("column.x", m), *_columns(names, kN), Column("column.M", kNm)]
        columns += [Column("actions:combination")] * bool(self._declared)
        sheet.table("support_table", columns, rows, essential=True)
        return reactions

    def _combination(self, peak: Peak) -> list[Content]:
        """The cell that names the combination behind a moment, if the loads name the project's actions."""
        if not self._declared:
            return []
        found = self.solution.combination_at(peak, self._weights)
        return [found.name if found else None]

    def _spans(self, sheet: Sheet) -> None:
        rows: list[list[Content]] = []
        for span in range(len(self.layout.spans)):
            n, peak, publish = span + 1, self.moment.peak(span, 1), self._publish
            row: list[Content] = [
                str(n),
                publish("M_span{}", n, "M_max_{}", peak.value, kNm),
                publish("x_span{}", n, "x_M_{}", peak.x, m),
                *self._combination(peak),
                publish("V_span{}", n, "V_max_{}", abs(self.shear.largest(span).value), kN),
            ]
            if self.deflection:
                row.append(publish("deflection_span{}", n, "delta_{}", abs(self.deflection.largest(span).value), mm))
            rows.append(row)
        columns = [Column("column.span"), Column("column.M_max", kNm), Column("column.at_x", m)]
        columns += [Column("actions:combination")] * bool(self._declared)
        columns += [Column("column.V_max", kN), *_columns(["delta"] if self.deflection else [], mm)]
        sheet.table("span_table", columns, rows, essential=True)


def _columns(names: Sequence[str], unit: Unit) -> list[Column]:
    return [Column(f"column.{name}", unit) for name in names]
