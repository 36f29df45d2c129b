"""Programs that use only the public names. Run them from the checkout, as `python -m examples.NAME`."""
