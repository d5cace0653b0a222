"""`analysis.beam`: the reactions, forces and deflections of a straight beam."""

from .item import BeamAnalysis
from .product import Solved

__all__ = ["BeamAnalysis", "Solved"]
