"""The public types that both packages share: formulas, results, residuals, oracles and their verdicts."""
