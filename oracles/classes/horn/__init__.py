"""Horn and renamable Horn formulas."""
