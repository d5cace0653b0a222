"""The keys and the procedure of `foundation.spt`."""

from functools import partial
from typing import Annotated, ClassVar, Self

from pydantic import ConfigDict, Field, model_validator

from ....model.refusal import refusing
from ....plugin import (
    ONE,
    Column,
    Item,
    Part,
    Quantity,
    Refusal,
    Sheet,
    Surroundings,
    Unlisted,
    Value,
    m,
    phrase,
    symbol,
)
from ....trace.tables import Content
from ...shared.foundations.boring import Boring, Layer
from .counts import DEEPEST, count_of, known_layer
from .drawing import draw_log
from .table import read_log


class SoilLayer(Part):
    """A layer, from the one above it down to a depth."""

    model_config = ConfigDict(title="SoilLayer")

    to: Annotated[Value, Quantity(m, "z", usual=(0.1, DEEPEST))]
    soil: str


class BoringLog(Item):
    """The item `foundation.spt`."""

    results: ClassVar = {"depth": m, "N{n}": ONE}
    table_row: ClassVar = {}
    example: ClassVar = """
        blows: [7, 9, 11, 12, 14, 17, 19, 23, 26, 30, 34, 38]
        layers:
          - {to: 3 m, soil: argila arenosa}
          - {to: 7 m, soil: silte arenoso}
          - {to: 12 m, soil: areia siltosa}
        water: 6.5 m
    """

    blows: Annotated[list[str] | None, Field(min_length=1, max_length=DEEPEST), Unlisted()] = None
    layers: Annotated[list[SoilLayer] | None, Field(min_length=1, max_length=DEEPEST), Unlisted()] = None
    file: str | None = None
    water: Annotated[Value | None, Quantity(m, "z_w", "not negative", usual=(0.1, DEEPEST))] = None

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        self.at_most_one("blows", "file")
        if not (self.blows or self.file):
            raise Refusal("no_blows", "blows")
        return self

    def _boring(self, blows: list[float], layers: list[Layer]) -> Boring:
        if self.layers and layers:
            raise Refusal("soils_twice", "layers")
        for index, layer in enumerate(self.layers or ()):
            top = layers[-1].bottom if layers else 0
            if layer.to.value <= top:
                raise Refusal(phrase("not_deeper", found=layer.to), "layers", index, "to")
            layers.append(known_layer(top, layer.to.value, layer.soil, "layers", index, "soil"))
        if not layers or layers[-1].bottom * m < len(blows) * m:
            raise Refusal(phrase("layers_end_early", depth=len(blows) * m), "layers")
        return Boring(self.id, blows, layers, self.water.value if self.water else None)

    def _typed(self) -> Boring:
        return self._boring([count_of(text, "blows", index) for index, text in enumerate(self.blows or ())], [])

    def sketch(self, sheet: Sheet) -> None:
        if self.blows:
            sheet.figure("profile", partial(draw_log, self._typed()))

    def run(self, sheet: Sheet, project: Surroundings) -> Boring:
        if self.file:
            with refusing("file"):
                read = read_log(self.file, project.read(self.file, "file"))
            boring = self._boring(*read)
        else:
            boring = self._typed()
        sheet.figure("profile", partial(draw_log, boring), lead=True)
        rows: list[list[Content]] = [
            [
                layer.top, layer.bottom, layer.described, layer.name if layer.soil else None,
                phrase("counts", counts=[boring.blows[z - 1] for z in _tested(boring, layer)]),
            ]
            for layer in boring.layers
        ]  # fmt: skip
        columns = [Column("from", m, 2), Column("down_to", m, 2), Column("described"), Column("classed")]
        sheet.table("layer_table", [*columns, Column(symbol("N_SPT"))], rows, essential=True)
        sheet.assume("count_serves")
        if not self.water:
            sheet.assume("no_water")
        if any("/" in text for text in self.blows or ()):
            sheet.assume("partial_counts")
        found = sheet.quietly().solver("reading")
        sheet.result("depth", found("z_max", boring.depth, m, "results.depth"))
        for metre, count in enumerate(boring.blows, 1):
            sheet.result(f"N{metre}", found(f"N_{metre}", count, ONE, "results.Nn"))
        return boring


def _tested(boring: Boring, layer: Layer) -> list[int]:
    return [metre for metre in range(1, boring.depth + 1) if boring.layer_above(metre) is layer]
