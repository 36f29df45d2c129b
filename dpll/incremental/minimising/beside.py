"""With several jobs, the search for better models runs on a thread of its own, beside the cores.

Invariant: the thread has ended when the `with` block has. The two sides share only the incumbent.
"""

from __future__ import annotations

from threading import Event, Thread
from typing import TYPE_CHECKING

from dpll.solving.helper import Ended
from oracles.protocol.call import Call
from oracles.runtime.ticks import Ticks

if TYPE_CHECKING:
    from dpll.tasks.optimisation.incumbent import Incumbent
    from dpll.tasks.optimisation.turns import Turns


class Beside:
    turns: Turns

    def __init__(self, main: Call, incumbent: Incumbent) -> None:
        self.main, self.incumbent = main, incumbent
        self.call = Call(main.stats.closed_by, main.limits, Ticks(self.poll_aside, 1 << 14, 0.002))
        self.is_ended = False  # Once this is set, the strategies never go on.
        self.is_idle = False
        self.should_pause, self.has_stopped = Event(), Event()
        self.error: BaseException | None = None

    def take(self, turns: Turns) -> None:
        self.turns = turns

    def wanted_share(self) -> float:
        """For which share of the time the thread should run. For the rest, the cores have one helper more."""
        return min(max(2 * self.turns.sum_of_shares(), 0.1), 1)

    def wait_until(self, ticks: int) -> bool:
        """Wait a moment if the thread has work and has not had so many ticks. Encoding sums would take its GIL away."""
        if self.call.ticks.total >= ticks or self.is_idle:
            return False
        self.has_stopped.wait(0.002)
        self.poll()
        return True

    def poll_aside(self) -> None:
        if self.is_ended or self.incumbent.is_closed():
            raise Ended

    def poll(self) -> None:
        """The caller's thread polls this. It announces the other's models, and stops when the other has the answer."""
        self.poll_limits()
        self.incumbent.report()
        if self.error is not None or self.incumbent.is_closed():
            raise Ended

    def work(self) -> None:
        try:
            while not self.should_pause.is_set() and not self.incumbent.is_closed():
                self.is_idle = not self.turns.take_one()
                if self.is_idle:
                    self.should_pause.wait(0.005)
        except Ended:
            pass
        except BaseException as error:
            self.error = error
        finally:
            self.has_stopped.set()

    def __enter__(self) -> None:
        self.should_pause.clear()
        self.has_stopped.clear()
        self.poll_limits = self.main.ticks.poll
        self.thread = Thread(target=self.work, name="dpll improvement")
        try:
            self.thread.start()
        except RuntimeError as error:
            raise ChildProcessError(f"a worker could not start: {error}") from error
        except BaseException:
            self.is_ended = True
            raise
        self.main.ticks.poll_by(self.poll)

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> bool:
        """The thread reads the solver's clauses, so not even Ctrl-C may end the call before it has stopped."""
        self.is_ended = kind is not None
        while True:
            try:
                self.main.ticks.poll_by(self.poll_limits)
                self.should_pause.set()
                self.has_stopped.wait()
                self.thread.join()
                break
            except KeyboardInterrupt as error:
                self.error, self.is_ended = error, True
        self.call.count_time()
        self.main.add(self.call.take_stats())
        if self.error is not None:
            raise self.error
        return kind is Ended
