"""Checks clauses and literals that come from Python objects, and copies them into arrays.

Invariant: only integers other than 0, within ±(2^31 - 1), get past this module.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Ints
from oracles.runtime.ticks import Ticks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

LARGEST = 2147483647


def checked_literal(item: Any, highest: int) -> int:
    if type(item) is not int:
        # NumPy's booleans are no subclass of bool, and its older versions give them an __index__.
        if type(item).__name__ in ("bool", "bool_") or not hasattr(item, "__index__"):
            raise TypeError(f"{item!r:.60} is a {type(item).__name__}, not an integer literal")
        item = item.__index__()
    if item == 0:
        raise ValueError("0 is no literal")
    if abs(item) > LARGEST:
        shown = item if item.bit_length() < 200 else f"a number of {item.bit_length()} bits"
        raise ValueError(f"{shown} is beyond the largest variable, 2^31 - 1")
    if abs(item) > highest:
        raise ValueError(f"{item} is beyond variables={highest}")
    return int(item)


def checked_integer(number: Any, name: str) -> int:
    if type(number) is int:
        return number
    if isinstance(number, bool) or not hasattr(number, "__index__"):
        raise TypeError(f"{name} must be an integer, not {number!r}")
    return int(number.__index__())


def take_literals(clause: Any, literals: Ints, highest: int) -> int:
    is_usual = type(clause) is list or type(clause) is tuple
    if not is_usual and (isinstance(clause, (str, bytes, bytearray, dict)) or not is_iterable(clause)):
        raise TypeError(f"expected an iterable of integers, not {type(clause).__name__}")
    for item in clause:
        try:
            literal = item if type(item) is int else 0
        except OverflowError:  # This happens only when compiled, where `literal` is a C integer.
            literal = 0
        if literal == 0 or literal > highest or literal < -highest:
            literal = checked_literal(item, highest)
        literals.push(literal)
    return 0


def is_iterable(thing: object) -> bool:
    return hasattr(thing, "__iter__") or (hasattr(thing, "__getitem__") and hasattr(thing, "__len__"))


def located(error: Exception, where: str) -> Exception:
    """Prefix the message with a place. Other types of error come from the user's iterator, and stay unchanged."""
    return type(error)(f"{where}: {error}") if type(error) in (TypeError, ValueError) else error


def checked_literals(literals: Any, where: str) -> list[int]:
    return checked_array(literals, where).tolist()


def checked_array(literals: Any, where: str) -> Ints:
    taken = Ints()
    try:
        take_literals(literals, taken, 2147483647)
    except (TypeError, ValueError) as error:
        raise located(error, where).with_traceback(error.__traceback__) from None
    return taken


def to_clauses(source: Any, highest: int, ticks: Ticks) -> Clauses:
    """Check and copy the clauses of an iterable or a buffer. The copy still holds DIMACS literals."""
    if type(source) is not list and (isinstance(source, (str, bytes)) or not is_iterable(source)):
        hint = "; dpll.read opens a file" if isinstance(source, str) or hasattr(source, "__fspath__") else ""
        raise TypeError(f"a formula is an iterable of clauses, not {type(source).__name__}{hint}")
    if type(source) is not list and getattr(source, "constraints", None):
        raise TypeError("only clauses will do here, and this formula has constraints too; use its to_cnf()")
    clauses = Clauses(0)
    if type(source) is not list and take_buffer(source, clauses, highest, ticks):
        return clauses
    for clause in source:
        before = clauses.literals.size
        try:
            take_literals(clause, clauses.literals, highest)
        except (TypeError, ValueError) as error:
            where = f"clause {clauses.count} ({brief(clause)})"
            raise located(error, where).with_traceback(error.__traceback__) from None
        if clauses.literals.size > 2147483647 or clauses.count == 2147483646:
            raise ValueError("a formula can hold at most 2^31 - 1 literals, and fewer clauses")
        clauses.close()
        ticks.add_and_poll(1 + clauses.literals.size - before)
    return clauses


def take_buffer(source: Any, clauses: Clauses, highest: int, ticks: Ticks) -> bool:
    """Copy an int32 buffer that has a 0 after each clause, or a clause in each row. Returns False for all else."""
    try:
        view = memoryview(source)
    except (TypeError, ValueError):
        return False
    if view.format.lstrip("@=") not in ("i", "l") or view.itemsize != 4 or view.ndim not in (1, 2) or not view.nbytes:
        return False
    if view.nbytes > 4 * LARGEST:
        raise ValueError("a buffer can hold at most 2^31 - 1 numbers")
    clauses.literals.load(view.tobytes())
    width = view.shape[1] if view.ndim == 2 and view.shape else 0
    numbers = clauses.literals.data
    size = clauses.literals.size
    clauses.literals.size = 0
    for at in range(size):
        number = numbers[at]
        if number > highest or number < -highest or (width and number == 0):
            try:
                checked_literal(number, highest)
            except ValueError as error:
                raise located(error, f"clause {clauses.count}") from None
        numbers[clauses.literals.size] = number
        clauses.literals.size += number != 0
        if number == 0 or (width and clauses.literals.size % width == 0):
            clauses.close()
            ticks.add_and_poll(4)
    if clauses.literals.size > clauses.starts.data[clauses.count]:
        raise ValueError(f"clause {clauses.count}: the buffer ends without this clause's terminating 0")
    return True


def shift_variables(clauses: Clauses, shift: int) -> int:
    """Add to each variable of DIMACS clauses, and return the highest before. If that is too high, they are spoilt."""
    literals = clauses.literals.data
    highest = 0
    for at in range(clauses.literals.size):
        highest = max(highest, abs(literals[at]))
        variable = min(abs(literals[at]), 2147483647 - shift) + shift
        literals[at] = variable if literals[at] > 0 else -variable
    return highest


def brief(clause: object) -> str:
    import reprlib

    try:
        return reprlib.repr(clause)
    except ValueError:  # The clause has an integer with more digits than Python prints.
        return "..."
