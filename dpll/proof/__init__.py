"""The tracers that write a proof or check it, and the proof of a search without learning."""
