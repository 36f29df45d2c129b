"""The solver's own variables: the selectors of frames, and the auxiliary variables of encodings. They have no numbers.

Those of a popped frame are *retired* while an engine may still have clauses about them, and are used again after that.
Invariant: no live clause and no clause of an engine holds a spare variable.
"""

from __future__ import annotations

from oracles.cnf.var_map import VarMap
from oracles.runtime.arrays import Ints


class HiddenVariables:
    """Each is given by its positive internal literal."""

    def __init__(self, var_map: VarMap) -> None:
        self.var_map = var_map
        self.in_frames = Ints()  # those that go with a live frame, the outermost first
        self.retired = Ints()
        self.spare = Ints()

    def take(self, is_in_frame: bool) -> int:
        literal = self.spare.pop() if self.spare.size else self.var_map.hidden()
        if is_in_frame:
            self.in_frames.push(literal)
        return literal

    def retire_from(self, kept: int) -> int:
        while self.in_frames.size > kept:
            self.retired.push(self.in_frames.pop())
        return 0

    def recycle(self) -> None:
        """Call this when the engines have been dropped."""
        self.spare.append_all(self.retired)
        self.retired.size = 0

    def copy(self, var_map: VarMap) -> HiddenVariables:
        """A copy has no engine yet, so it retires nothing."""
        twin = HiddenVariables(var_map)
        twin.in_frames.append_all(self.in_frames)
        twin.spare.append_all(self.spare)
        twin.spare.append_all(self.retired)
        return twin
