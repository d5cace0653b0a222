"""The few `ForceSet`s of typed forces, of a beam or of a table, with any extreme that their source adds."""
