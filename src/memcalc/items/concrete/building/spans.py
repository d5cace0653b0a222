"""Where a beam changes section at another beam, only the analysis can tell which of the two holds the other."""

import numpy as np

from ....model import Refusal
from ....wording import phrase
from ...analysis import frame
from .layout import section_changes
from .members import Layout
from .model import Model


def refuse_changes_in_spans(layout: Layout, model: Model, analysis: frame.Analysis) -> None:
    """A span has one section, so the crossing beam must push the two stretches up under the heaviest loads."""
    runs = analysis.ultimate.runs
    heaviest = int(np.argmax([analysis.loading.weights(run.combination).sum() for run in runs]))
    for floor in layout.floors:
        for crossing, before, after in section_changes(floor):
            for level in floor.levels:
                left, right = (model.on_bar[each, level][0] for each in (before.segments[-1], after.segments[0]))
                if analysis.diagram(right).V_depth[heaviest, 0] <= analysis.diagram(left).V_depth[heaviest, -1]:
                    (carried, *_) = (each for each in floor.beams_at[crossing] if each.along != before.along)
                    why = phrase(
                        "section_changes_under",
                        place=layout.grid.name(crossing),
                        storey=floor.storey.name,
                        carried=layout.grid.stretch(*carried.box),
                    )
                    raise Refusal(why, *max(before.spec.at, after.spec.at))
