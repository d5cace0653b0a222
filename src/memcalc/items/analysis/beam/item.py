"""The keys and the procedure of `analysis.beam`."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from ....actions.effects import Analysed, Effects
from ....formula import Term
from ....formula.units import ONE, GPa, cm4, kN, kNm, m, mm, rad
from ....mechanics.beam import loose_place
from ....model import Added, Choice, Item, Quantity, Rare, Refusal, Surroundings, Unlisted
from ....trace import Sheet, Value
from ....wording import phrase
from ...shared.beams.drawing import draw_diagrams, draw_scheme
from ...shared.beams.effects import effects_of
from ...shared.beams.layout import RESTRAINTS, Layout, list_supports, numbered, supports_of
from ...shared.beams.loading import Load, Placed, write_loads
from ...shared.beams.solution import Solution
from ...shared.beams.weights import Declared, checked_actions, permanent_among
from .findings import Findings
from .joints import Settlement, refuse_unclear_hinges
from .places import write_places
from .product import Solved

_Inertia = Annotated[Value, Quantity(cm4, "I", usual=(0.1, 1e10))]


class BeamAnalysis(Item):
    """The item `analysis.beam`. Its product is `Solved`."""

    results: ClassVar = {
        "M_max": kNm, "M_min": kNm, "M_abs": kNm, "V_max": kN, "deflection": mm, "length": m,
        "Rg{n}": kN, "Rq{n}": kN, "R{n}_min": kN, "R{n}": kN,
        "M_span{n}": kNm, "x_span{n}": m, "M_support{n}": kNm, "V_span{n}": kN, "deflection_span{n}": mm,
        "M_at_{name}": kNm, "M_min_at_{name}": kNm, "M_max_at_{name}": kNm, "deflection_at_{name}": mm,
        "V_at_{name}": kN, "V_left_at_{name}": kN, "V_right_at_{name}": kN,
    }  # fmt: skip
    example: ClassVar = """
        spans: [5 m, 4 m]
        E: 25 GPa
        I: 200000 cm^4
        loads:
          - {q: 20 kN/m}
          - {P: 30 kN, at: 2.5 m}
    """

    spans: Annotated[list[Annotated[Value, Quantity(m, "l", usual=(0.1, 100))]], Field(min_length=1), Unlisted()]
    supports: Annotated[list[Annotated[str, Choice(RESTRAINTS)]] | None, Unlisted()] = None
    E: Annotated[Value | None, Quantity(GPa, "E", usual=(1, 250))] = None
    I: _Inertia | list[_Inertia] | None = None
    loads: Annotated[list[Load], Field(min_length=1)]
    hinges: Annotated[list[Annotated[Value, Quantity(m, "x_rot")]], Rare(), Unlisted(), Added()] = []
    settlements: Annotated[list[Settlement], Rare(), Unlisted(), Added()] = []
    k: Annotated[list[Annotated[Value, Quantity(kN / m, "k")]], Rare(), Unlisted()] = []
    k_rotation: Annotated[list[Annotated[Value, Quantity(kNm / rad, "k_theta")]], Rare(), Unlisted()] = []
    gamma_g: Annotated[Value | None, Quantity(ONE, "gamma_g", usual=(1, 1.5)), Rare()] = None
    gamma_q: Annotated[Value | None, Quantity(ONE, "gamma_q", usual=(0.2, 1.6)), Rare()] = None
    alternate: Annotated[bool, Rare()] = True
    at: Annotated[dict[str, Annotated[Value, Quantity(m, "x", "not negative")]], Rare(), Unlisted(), Added()] = {}
    anchored: Annotated[bool, Rare(), Added()] = False

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        kinds = supports_of(self.supports, self.spans)
        if (self.E is None) != (self.I is None):
            raise Refusal("half_a_stiffness", "E" if self.E else "I")
        for key, kind in (("k", "spring"), ("k_rotation", "rotational_spring")):
            if len(getattr(self, key)) != kinds.count(kind):
                raise Refusal(phrase("spring_count", kind=kind, wanted=kinds.count(kind)), key)
        if (self.k or self.k_rotation) and not self.E:
            raise Refusal("springs_need_stiffness", "E")
        if self.settlements and not self.E:
            raise Refusal("settlements_need_stiffness", "E")
        if isinstance(self.I, list) and len(self.I) != len(self.spans):
            raise Refusal(phrase("inertia_count", wanted=len(self.spans), found=len(self.I)), "I")
        return self

    def sketch(self, sheet: Sheet) -> None:
        self._scheme(sheet, ["permanent"])

    def _scheme(self, sheet: Sheet, permanent: Sequence[str]) -> tuple[Layout, list[Placed]]:
        """Lists and draws the beam with its loads. `permanent` has the names of the permanent actions."""
        spans, kinds = numbered(sheet, "l", self.spans), supports_of(self.supports, self.spans)
        list_supports(sheet, kinds)
        springs = numbered(sheet, "k", self.k), numbered(sheet, "k_theta", self.k_rotation)
        layout = Layout(spans, kinds, *springs, hinges=numbered(sheet, "x_rot", self.hinges)).named(sheet)
        loads = [load.place(sheet, layout, permanent, i + 1, "loads", i) for i, load in enumerate(self.loads)]
        refuse_unclear_hinges(layout, loads)
        sheet.figure("scheme", partial(draw_scheme, layout, loads), lead=True)
        return layout, loads

    def run(self, sheet: Sheet, project: Surroundings) -> Solved | None:
        named = {key: [entry.action for entry in getattr(self, key)] for key in ("loads", "settlements")}
        actions = checked_actions(project, **named)
        permanent = permanent_among(actions)
        layout, loads = self._scheme(sheet, permanent)
        settlements = [entry.place(sheet, layout, "settlements", i) for i, entry in enumerate(self.settlements)]
        sheet.heading("loading")
        write_loads(sheet, loads)
        sheet.assume("stepped_elastic" if isinstance(self.I, list) else "linear_elastic")
        sheet.assume("signs")
        sheet.assume("no_self_weight")
        if any(named["settlements"]):
            sheet.assume("settlements_never_relieve")
        names = {name for each in named.values() for name in each if name}
        declared = Declared.named(sheet, project, names, **self._gammas) if actions else None
        self._doubt_factors(sheet, names - actions.keys(), bool(declared))

        inertias = self.I if isinstance(self.I, list) else [self.I] if self.I else []
        EI = [self.E * I for I in inertias] if self.E else []
        stiffness = [EI[span % len(EI)].value if EI else 1.0 for span in range(len(self.spans))]
        if self.hinges and (loose := loose_place(layout.model(stiffness))) is not None:
            sheet.fail("stability", phrase("hinged_mechanism", x=round(loose, 3) * m))
            return None
        solution = Solution(layout, loads, stiffness, self.alternate, permanent=permanent, settlements=settlements)
        if not solution.balances():
            sheet.fail("equilibrium", "no_equilibrium")
            return None
        findings = Findings(sheet, solution, EI, self.gamma_g, self.gamma_q, declared)
        findings.write(self.anchored)
        if self.at:
            write_places(sheet, findings, self.at)
        diagrams = partial(draw_diagrams, layout, findings.shear, findings.moment, findings.deflection)
        sheet.figure("envelopes" if findings.is_envelope else "diagrams", diagrams, essential=True)
        lacks_factors = not declared and not self._gammas.keys() >= set(solution.actions)
        return Solved(
            partial(self._effects, sheet, project, findings, declared, stiffness if EI else []), lacks_factors
        )

    @property
    def _gammas(self) -> dict[str, Term]:
        return {name: gamma for name, gamma in (("permanent", self.gamma_g), ("variable", self.gamma_q)) if gamma}

    @property
    def _has_loads_as_given(self) -> bool:
        return not all(load.action for load in self.loads) or not all(each.action for each in self.settlements)

    def _doubt_factors(self, sheet: Sheet, built_in: set[str], declared: bool) -> None:
        if (self._gammas or declared) and self._has_loads_as_given:
            sheet.warn("loads_as_given" if declared else "unfactored_loads")
        if declared and self._gammas.keys() - built_in:
            sheet.warn("factors_are_the_projects")

    def _effects(
        self,
        sheet: Sheet,
        project: Surroundings,
        findings: Findings,
        declared: Declared | None,
        EI: Sequence[float],
        is_factored: bool,
    ) -> Effects:
        """A built-in action that the keys give no factor takes the usual one if `is_factored`, and else none."""
        solution, warnings = findings.solution, []
        if solution.actions and self._has_loads_as_given:
            warnings.append("loads_as_given")
        if any(gamma <= 1 for name, gamma in self._gammas.items() if name in solution.actions):
            warnings.append("service_factors")
        if solution.actions and not declared:
            gammas = self._gammas if is_factored else dict.fromkeys(solution.actions, 1 * ONE) | self._gammas
            declared = Declared.named(sheet.scratch(), project, solution.actions, **gammas)
        analysed = [Analysed(EIx=each) for each in EI] or [Analysed()] * len(self.spans)
        peaked = [envelope for envelope in (findings.moment, findings.deflection) if envelope]
        found = effects_of(self.id, solution, declared, analysed, peaked)
        return replace(found, warnings=warnings, is_factored=is_factored)
