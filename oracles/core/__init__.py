"""What all oracles stand on: storage, the formula, the residual and the protocol."""
