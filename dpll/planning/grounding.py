"""Reads the two PDDL files, and has them grounded by `translator.py` in another process.

Invariant: that process has ended when `ground` returns or raises.
"""

from __future__ import annotations

import marshal
import os
import subprocess
import sys
from contextlib import closing, suppress
from importlib.util import find_spec
from tempfile import TemporaryFile
from typing import IO, TYPE_CHECKING

from dpll.formats.errors import ParseError, printable
from dpll.formats.sources import name_of, read_chunks, text_pieces
from dpll.planning.axioms import Axioms
from dpll.planning.clock import Clock
from dpll.planning.task import Action, Task

if TYPE_CHECKING:
    from dpll.formats.sources import Source

MOST_BYTES = 1 << 28  # The translator needs about a hundred times the size of its input.
LONGEST_CAUSE = 600
NO_MEMORY = 20, -9  # These are the exit statuses after a MemoryError, and after the process was killed.


class PddlError(ValueError):
    """A file is not PDDL, or uses a part of it that the planner does not support. The message names the file."""


def require_extra(module: str) -> None:
    if find_spec(module) is None:
        raise ImportError(f"planning needs {module}; install it with: pip install 'dpll-oracles[planning]'")


def text_of(source: Source, clock: Clock) -> str:
    text = bytearray()
    try:
        with closing(read_chunks(source, MOST_BYTES, clock.poll)) as chunks:
            for piece in text_pieces(chunks):
                text += piece
                if len(text) > MOST_BYTES:
                    raise ParseError(f"a PDDL file may have at most {MOST_BYTES:,} bytes")
                clock.poll()
    except ParseError as error:
        raise PddlError(f"{name_of(source)}: {str(error).partition('; raise max_bytes')[0]}") from None
    return text.decode()


def most_memory() -> int:
    """The translator is killed short of a limit of the system, since Python can loop forever when it meets one."""
    import resource

    half, limit = os.sysconf("SC_PHYS_PAGES") * resource.getpagesize() // 2, resource.getrlimit(resource.RLIMIT_AS)[0]
    return half if limit == resource.RLIM_INFINITY else min(half, limit * 9 // 10)


def is_too_large(process: int) -> bool:
    """Only Linux is asked. Elsewhere the system itself must end the process."""
    if sys.platform != "linux":
        return False
    with suppress(OSError), open(f"/proc/{process}/statm") as pages:
        return int(pages.read().split()[0]) * os.sysconf("SC_PAGE_SIZE") > most_memory()
    return False


def translate(texts: list[str], answer: IO[bytes], log: IO[bytes], clock: Clock) -> int:
    """Run the translator, and return its exit status. A fixed seed for hashing makes it list the actions alike."""
    command = [sys.executable, "-P", "-m", "dpll.planning.translator"]
    folders = map(os.path.abspath, sys.path)  # The translator finds the same modules as this process.
    environment = os.environ | {"PYTHONHASHSEED": "0", "PYTHONPATH": os.pathsep.join(folders)}
    with TemporaryFile() as question:
        marshal.dump(texts, question)
        question.seek(0)
        process = subprocess.Popen(command, stdin=question, stdout=answer, stderr=log, env=environment)
    try:
        while process.returncode is None and not is_too_large(process.pid):
            clock.poll()
            with suppress(subprocess.TimeoutExpired):
                process.wait(0.01)
    finally:
        process.kill()
        process.wait()
    return process.returncode


def ground(domain: Source, problem: Source, clock: Clock) -> tuple[Task, dict[str, int]]:
    """Return the task, and the literal of each goal by its text."""
    require_extra("fast_downward")
    clock.begin("grounding")
    texts = [text_of(source, clock) for source in (domain, problem)]
    with TemporaryFile() as answer, TemporaryFile() as log:
        status = translate(texts, answer, log, clock)
        if status in NO_MEMORY:
            raise MemoryError(f"{name_of(problem)}: the task is too large; grounding it ran out of memory")
        if status:
            log.seek(0)
            said = log.read().decode(errors="replace").strip().rpartition("\n")[2]
            raise ChildProcessError(f"the translator ended with status {status}: {printable(said[:LONGEST_CAUSE])}")
        answer.seek(0)
        at_fault, content = marshal.loads(answer.read())
    if at_fault is not None:
        cause = content if len(content) <= LONGEST_CAUSE else content[:LONGEST_CAUSE] + "..."
        raise PddlError(f"{name_of((domain, problem)[at_fault])}: {printable(cause)}")
    atoms, gates, components, initial, goals, actions = content
    numbered = [Action(number, *fields) for number, fields in enumerate(clock.polling(actions))]
    return Task(atoms, Axioms(gates, components), frozenset(initial), tuple(goals.values()), numbered), goals
