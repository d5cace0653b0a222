"""What a concrete member takes from the bars that were analysed, and how it judges the forces that it leaves out."""

import math
from collections.abc import Sequence
from typing import Any

from pydantic import Field, ValidationInfo, ValidatorFunctionWrapHandler, WrapValidator
from pydantic_core import PydanticKnownError

from ...actions.taking import TakenBars, names_an_analysis, rounded
from ...formula import Term
from ...formula.units import cm
from ...model import Refusal
from ...standards.nbr6118.materials import Concrete
from ...trace import Sheet, Value
from ...wording import Phrase, phrase, verbatim

NEGLIGIBLE = 0.25
"""The share of its cracking value below which a force that any frame model gives a member earns no warning."""
_GREATEST_COMPRESSION = 0.1
"""The relative axial force up to which a compression helps a section in bending, or hardly harms it."""
_SAME_SIZE = 0.005
"""Sizes that differ by less than this share are the same."""


def _unless_analysed(raw: Any, handler: ValidatorFunctionWrapHandler, info: ValidationInfo) -> Any:
    if raw is not None:
        return handler(raw)
    if info.context is None or not names_an_analysis(info.context.raw.get("forces")):
        raise PydanticKnownError("missing")
    return None


UNLESS_ANALYSED = WrapValidator(_unless_analysed)
"""Marks a key that is required unless `forces` names an analysis. It is then None until the item fills it in."""


def left_to_the_analysis() -> Any:
    """The default of a key that is marked `UNLESS_ANALYSED`."""
    return Field(default=None, validate_default=True)


def concrete_of(sheet: Sheet, taken: TakenBars, given: str | None) -> str:
    """The class given, with a warning if the analysis had another; or else that of the bars."""
    classes = {bar.analysed.concrete: bar for bar in reversed(taken.bars)}
    if given:
        for concrete, bar in classes.items():
            if (analysed := concrete or bar.analysed.profile or bar.analysed.timber) and analysed != given:
                sheet.warn(
                    phrase(
                        "differs_from_analysis",
                        key="concrete",
                        given=given,
                        analysed=analysed,
                        origin=taken.origin(bar),
                    )
                )
        return given
    found = taken.bars[0].analysed.concrete
    if found is None or len(classes) > 1:
        raise _left_open(taken, "concrete", None in classes)
    sheet.choice(
        "concrete", phrase("as_analysed", label=phrase("keys.concrete"), item=taken.effects.source), verbatim(found)
    )
    return found


def size_of(
    sheet: Sheet, taken: TakenBars, key: str, name: str, given: Value | None, sizes: Sequence[Term | None]
) -> Value:
    """The size given, with a warning if the analysis had another; or else that of the bars, under the symbol `name`.

    `sizes` has one entry for each bar. A size that is taken is published under its `key`.
    """
    first = given or sizes[0]
    others = [
        (size, bar)
        for size, bar in zip(sizes, taken.bars, strict=True)
        if size and first and not math.isclose(size.value, first.value, rel_tol=_SAME_SIZE)
    ]
    if given:
        for size, bar in others[:1]:
            analysed = rounded(size.value, cm)
            sheet.warn(
                phrase("differs_from_analysis", key=key, given=given, analysed=analysed, origin=taken.origin(bar))
            )
        return given
    if first is None or others or not all(sizes):
        raise _left_open(taken, key, not all(sizes))
    about = phrase("as_analysed", label=phrase(f"keys.{key}"), item=taken.effects.source)
    sheet.result(key, found := sheet.given(name, rounded(first.value, cm), cm, about))
    return found


def _left_open(taken: TakenBars, key: str, unknown: bool) -> Refusal:
    return Refusal(phrase("not_analysed" if unknown else "bars_differ", item=taken.effects.source), key)


def tolerated_forces(concrete: Concrete, b: float, h: float) -> dict[str, float]:
    """The `compression`, `tension` and `sideways` moment past which bending is no longer simple. In SI units."""
    fct = concrete.fctk_inf.value
    compression = _GREATEST_COMPRESSION * concrete.fcd.value * b * h
    return {"compression": compression, "tension": fct * b * h, "sideways": fct * h * b**2 / 6}


def cracking_torque(concrete: Concrete, area: float, perimeter: float) -> float:
    """Of a solid section, taken as the equivalent tube. All in SI units."""
    return concrete.fctk_inf.value * area**2 / perimeter


def warn_of_torque(sheet: Sheet, torque: Term, origin: Phrase, cracking: float) -> None:
    """Torsion is not checked, so much of it earns a warning. `cracking` is in N·m."""
    if abs(torque.value) > NEGLIGIBLE * cracking:
        sheet.warn(phrase("has_torsion", T=torque, origin=origin))
