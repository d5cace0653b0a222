"""Speed and memory, measured beside peers in the same run. Each benchmark is a module whose `measure` yields rows."""

import importlib
import tempfile
from pathlib import Path

from .measuring import Row

USUAL = (
    "steps",
    "start",
    "building",
    "whole_building",
    "large_building",
    "sharing",
    "editor",
    "study",
    "beams",
    "frames",
    "slabs",
    "columns",
    "footings",
    "steel",
    "shed",
    "skew",
    "underpass",
    "reader",
)
ON_REQUEST = ("formats",)
"""It takes minutes."""


def rows_of(name: str) -> list[Row]:
    with tempfile.TemporaryDirectory() as folder:
        return list(importlib.import_module(f".{name}", __name__).measure(Path(folder)))
