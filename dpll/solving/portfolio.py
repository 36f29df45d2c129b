"""Several CDCL searches work on one question at once, and share what they learn. The first answer ends the call.

The *leader* starts as the search that one job would run. It stays on the caller's thread, so Ctrl-C, the limits, and a
user's oracles and propagator reach it alone. Each *helper* has a thread of its own, and searches in another way. The
searches run without the GIL, and take it only to swap batches of clauses (see `dpll.search.cdcl.sharing`). Gimsatul, by
Fleury and Biere, is the model.
Invariant: every helper's thread has ended by the time that `run_in` returns or raises.
"""

from __future__ import annotations

from collections import deque
from functools import partial
from threading import Event, Thread

from dpll.core.tuning import LEADER
from dpll.proof.checked import checker_of
from dpll.solving.helper import Ended, LocalHelper
from oracles.protocol.proof import NO_PROOF
from oracles.runtime import outcomes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from dpll.search.cdcl.incremental import IncrementalCdcl
    from dpll.solving.helper import Answer, Helper
    from dpll.solving.options import SolverOptions
    from oracles.cnf.clauses import Clauses
    from oracles.protocol.call import Call
    from oracles.protocol.proof import Proof
    from oracles.runtime.arrays import Ints
    from oracles.runtime.limits import Limits

MOST_WAITING = 1000  # A search that is busy with something else loses all but so many of the latest batches.


def local_helpers(
    options: SolverOptions, source: Clauses, frames: Ints, proof_of: Callable[[int], Proof] = lambda _: NO_PROOF
) -> list[Helper]:
    return [LocalHelper(options, source, frames, place, proof_of(place)) for place in range(1, options.jobs)]


class Portfolio:
    """It stands in for the leader wherever that is run. The helpers are made by the first call that is not easy."""

    def __init__(
        self, leader: IncrementalCdcl, make_helpers: Callable[[Clauses], list[Helper]], receivers: int, interval: int
    ) -> None:
        """The leader sends each clause to so many `receivers`, and swaps after each `interval` of ticks."""
        self.leader = leader
        self.make_helpers = make_helpers
        self.receivers = receivers
        self.interval = interval
        self.helpers: list[Helper] = []
        self.running: int | None = None  # Only the first so many helpers search; None stands for all.
        self.limit_conflicts = leader.limit_conflicts
        self.failed_assumptions = leader.failed_assumptions
        self.progress = leader.progress

    def retire(self, selector: int) -> None:
        self.leader.retire(selector)
        for helper in self.helpers:
            helper.retire(selector)

    def run_only(self, count: int) -> None:
        self.running = count

    def ready_helpers(self) -> list[Helper]:
        if self.leader.is_connected():  # A propagator adds clauses in mid-search, so these helpers read a copy.
            return self.make_helpers(self.leader.copy_of_source())
        self.helpers = self.helpers or self.make_helpers(self.leader.source)
        return self.helpers[: self.running]

    def run_in(self, call: Call) -> int:
        """Afterwards the leader has the model or the core, whichever search has found it."""
        race = Race(self.leader, self.ready_helpers, call.limits)
        ticks, poll_limits = self.leader.ticks, self.leader.ticks.poll

        def poll() -> None:
            poll_limits()
            race.poll()

        try:
            ticks.poll_by(poll)
            self.leader.share(race.swap_for_leader, self.receivers, self.interval, self.leader.tuning.solo_ticks)
            return self.leader.run_in(call)
        except Ended:
            pass
        finally:
            ticks.poll_by(poll_limits)
            self.leader.share(None)
            if race.is_importing:
                self.leader.reschedule(self.leader.tuning)
            race.stop_helpers(call)
        assert race.answer is not None
        outcome, model, core = race.answer
        self.leader.adopt(model, core)
        if outcome == outcomes.UNSATISFIABLE and (checker := checker_of(self.leader.dispatcher.proof)):
            checker.accept_core(core)
        return outcome


class Race:
    """The threads of one call, and the batches that wait for each search. The leader has place 0."""

    def __init__(self, leader: IncrementalCdcl, ready_helpers: Callable[[], list[Helper]], limits: Limits) -> None:
        self.leader = leader
        self.limits = limits
        self.ready_helpers = ready_helpers
        self.takes_models = not leader.is_connected()  # A helper knows nothing of a propagator's constraints.
        self.imports_at = leader.ticks.total + leader.tuning.import_delay
        self.is_importing = False
        self.helpers: Sequence[Helper] = ()
        self.inboxes: list[deque[bytes]] = []
        self.stopped: list[Event] = []  # Each is set when its helper has stopped.
        self.may_search = Event()  # Helpers that search would slow the start of the others.
        self.threads: list[Thread] = []
        self.answer: Answer | None = None
        self.error: BaseException | None = None
        self.is_over = False

    def poll(self) -> None:
        if self.is_over:
            raise Ended

    def poll_for_helper(self) -> None:
        """Among many threads the leader may wait long for a core, so the helpers watch the deadline themselves."""
        if self.is_over or self.limits.is_over():
            raise Ended

    def start_helpers(self) -> None:
        self.helpers = self.ready_helpers()
        self.inboxes = [deque(maxlen=MOST_WAITING) for _ in range(1 + len(self.helpers))]
        self.stopped = [Event() for _ in self.helpers]
        for place, helper in enumerate(self.helpers, 1):
            helper.follow(self.leader)
            self.threads.append(Thread(target=self.run_helper, args=(place,), name=f"dpll helper {place}"))
            try:
                self.threads[-1].start()
            except RuntimeError as error:
                raise ChildProcessError(f"a worker could not start: {error}") from error

    def swap_for_leader(self, batch: bytes) -> bytes:
        """At first the leader takes no clause, so on an easy formula it makes the very steps of a single job."""
        if not self.inboxes:
            self.start_helpers()
            self.may_search.set()
        self.post(0, batch)
        if self.leader.ticks.total < self.imports_at:
            return b""
        if not self.is_importing and self.takes_models and self.helpers[0].is_local:
            self.leader.reschedule(self.leader.tuning.changed(**LEADER))
        self.is_importing = True
        return self.collect(0)

    def swap(self, place: int, batch: bytes) -> bytes:
        self.post(place, batch)
        return self.collect(place)

    def post(self, place: int, batch: bytes) -> None:
        """A deque is safe between threads."""
        self.poll()
        for other, inbox in enumerate(self.inboxes if batch else ()):
            if other != place:
                inbox.append(batch)

    def collect(self, place: int) -> bytes:
        inbox = self.inboxes[place]
        return b"".join([inbox.popleft() for _ in range(len(inbox))])

    def run_helper(self, place: int) -> None:
        try:
            self.may_search.wait()
            self.poll()  # Ctrl-C may have ended the call while this thread was starting.
            answer = self.helpers[place - 1].search(partial(self.swap, place), len(self.helpers), self.poll_for_helper)
            if answer[0] == outcomes.UNSATISFIABLE or (answer[0] == outcomes.SATISFIABLE and self.takes_models):
                self.answer, self.is_over = answer, True
        except Ended:
            pass
        except BaseException as error:
            self.error, self.is_over = self.error or error, True
        finally:
            self.stopped[place - 1].set()

    def stop_helpers(self, call: Call) -> None:
        """The helpers read the caller's clauses, so not even Ctrl-C may end the call before they have stopped."""
        while self.threads:
            try:
                self.is_over = True
                self.may_search.set()
                if self.threads[-1].ident is not None:
                    self.stopped[len(self.threads) - 1].wait()  # An interrupted `join` may take a thread for ended.
                    self.threads[-1].join()
                self.threads.pop()
            except KeyboardInterrupt as error:
                self.error = error
        for helper in self.helpers:
            helper.report(call)
        if self.error is not None:
            raise self.error
