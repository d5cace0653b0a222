"""Which of many combinations may govern a section, whatever its bars.

The forces (N, Mx, My) that a section resists form a convex body, symmetric in each moment. So do those that it resists
up to any utilisation. A combination whose every situation lies inside the convex hull of the others' never governs.
"""

import numpy as np

from ....formula.arrays import Array
from .assessment import LEAST, Demands

_FEWEST = 9
"""Fewer combinations than this are all checked."""
_TINY = 1e-9


def contenders(demands: Demands) -> list[int]:
    """The indices of the combinations that may govern. The moments must be totals that do not depend on the bars."""
    count = len(demands.N)
    if count < _FEWEST or not np.isfinite(demands.moments).all():
        return list(range(count))
    forces = np.broadcast_to(demands.N[:, None, None], (*demands.moments.shape[:2], 1))
    points = np.concatenate([forces, np.abs(demands.moments)], axis=-1)
    points /= np.maximum(np.abs(points).max(axis=(0, 1)), _TINY)
    # What resists two moments resists either alone, and an ellipse of least moments reaches each of its semi-axes.
    alone = points.max(axis=1, keepdims=True) * np.array([(1, 1, 0), (1, 0, 1), (1, 0, 0)])
    applied = _on_the_hull(np.concatenate([points[:, :LEAST], alone], axis=1))
    # An ellipse is linear in its semi-axes and lies within their rectangle, so they stand for it against any others.
    least = _on_the_hull(np.concatenate([points, alone], axis=1))
    return sorted(applied | least)


def _on_the_hull(points: Array) -> set[int]:
    """The combinations, along the first axis, with a corner of the hull of all the points and the unloaded state."""
    from scipy.spatial import ConvexHull, QhullError  # It is slow to import.

    try:
        corners = ConvexHull(np.vstack([points.reshape(-1, 3), np.zeros(3)])).vertices
    except QhullError:
        return set(range(len(points)))
    return set((corners // points.shape[1]).tolist()) - {len(points)}
