"""The sizes by which members tell spans, places, forces and deflections apart."""

CANTILEVER_LENGTHS = 2
"""A cantilever buckles like a simple span of this many times its length."""
VISIBLE = 1e-6
"""In metres. A smaller deflection is a solver's zero."""
SAME_PLACE = 1e-9
"""In metres."""
NOISE = 1e-3
"""In N and N·m. What a solver leaves in place of zero is far below it."""
ROUNDS_TO_ZERO = 0.05
"""In N and N·m: what the page shows as zero."""
SAME_LENGTH = 1.01
"""Lengths within this factor of each other differ by rounding."""
ROUNDING = 1.005
"""A force that was copied by hand may fall short of its source by this factor."""
