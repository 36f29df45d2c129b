"""The base class of the searches that take turns, and so must be able to pause."""

from oracles.runtime.ticks import NoGilTask


class ResumableTask(NoGilTask):
    """Its `work` returns soon after the ticks reach `deadline`, and the next call continues from there."""

    def run_until(self, deadline: int) -> int:
        self.deadline = deadline
        return self.run()
