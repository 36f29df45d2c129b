"""The compiled protocols through which a search asks an oracle and traces a proof."""
