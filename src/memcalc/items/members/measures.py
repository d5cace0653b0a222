"""The sizes by which members tell spans, places, forces and deflections apart."""

CANTILEVER_LENGTHS = 2
"""A cantilever buckles like a simple span of this many times its length."""
VISIBLE = 1e-6
"""In metres. A smaller deflection is a solver's zero."""
SAME_PLACE = 1e-9
"""In metres."""
NOISE = 1e-3
"""In N and N·m. What a solver leaves in place of zero is far below it."""
