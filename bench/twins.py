"""Twins: miters of two equal circuits on the same inputs, in Tseitin's encoding.

Invariant: every formula is unsatisfiable, and is so only by the equality of the two circuits.
"""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.random import Generator

from bench.circuits import Circuit
from bench.cnf import Flat

INPUTS = 1000


def of_conjunctions(rng: Generator, clauses: int) -> Flat:
    """A random circuit of ANDs, of which some pair of late gates must differ."""
    gates = clauses // 6
    outputs, nodes = gates // 100, np.arange(INPUTS + 1, INPUTS + gates + 1)
    near = rng.integers(1, INPUTS // 2, gates)
    operands = (nodes - np.stack([near, near + rng.integers(1, INPUTS // 2, gates)])) * rng.choice((1, -1), (2, gates))
    zero, parts = np.zeros(gates, int), []
    for shift in (0, gates):
        a, b = operands + shift * np.sign(operands) * (abs(operands) > INPUTS)
        gate = nodes + shift
        parts.append(np.stack([-gate, a, zero, -gate, b, zero, gate, -a, -b, zero], 1).ravel())
    one, differs = nodes[-outputs:], np.arange(outputs) + INPUTS + 2 * gates + 1
    rows = [-differs, one, one + gates, zero[:outputs], -differs, -one, -one - gates, zero[:outputs]]
    return np.concatenate([*parts, np.stack(rows, 1).ravel(), differs, [0]]).astype(np.int32)


def of_mixed_gates(rng: Generator, clauses: int, units: int = 0) -> Flat:
    """A random circuit of ANDs, XORs and if-then-elses. Units give some gates of one copy values that they can have."""
    circuit, gates = Circuit(), clauses // 7
    one = circuit.inputs(INPUTS)
    other, values = one[:], rng.integers(2, size=INPUTS).tolist()
    for kind, *choices in rng.integers(0, 600, (gates, 4)).tolist():
        places, flips = [-1 - 3 * (x // 6) - i for i, x in enumerate(choices)], [x % 2 for x in choices]
        x, y, z = (values[place] ^ flip for place, flip in zip(places, flips, strict=True))
        values.append((x & y, x ^ y, y if x else z)[kind % 3])
        for copy in (one, other):
            a, b, c = (copy[place] * (1 - 2 * flip) for place, flip in zip(places, flips, strict=True))
            copy.append(circuit.both(a, b) if kind % 3 == 0 else circuit.choice(a, *((-b, b), (b, c))[kind % 3 - 1]))
    for place in rng.integers(INPUTS, len(one), units):
        circuit.require(one[place] if values[place] else -one[place])
    return circuit.miter(one[-50:], other[-50:])


def of_a_multiplier(rng: Generator, clauses: int) -> Flat:
    circuit, width = Circuit(), round((clauses / 33) ** 0.5) + int(rng.integers(3))
    a, b = circuit.inputs(width), circuit.inputs(width)
    return circuit.miter(circuit.multiply(a, b, width), circuit.multiply(a, b, width))


def of_a_cipher(rng: Generator, clauses: int) -> Flat:
    """Each round adds two words, and then rotates the sum by as many places as five bits of the other word say."""
    circuit, width = Circuit(), 32
    words, keys = (circuit.inputs(width), circuit.inputs(width)), rng.integers(width, size=max(clauses // 3100, 1))
    results = []
    for _ in range(2):
        left, right = words
        for key in keys:
            left = circuit.add(left, right)
            for bit in range(5):
                rotated = left[1 << bit :] + left[: 1 << bit]
                left = [circuit.choice(right[key - bit], x, y) for x, y in zip(rotated, left, strict=True)]
            left, right = right, left
        results.append(left + right)
    return circuit.miter(*results)


Family = Callable[[Generator, int], Flat]
# The closure was not built on these.
KEPT_OUT: dict[str, Family] = {"multiplier": of_a_multiplier, "cipher": of_a_cipher}
FAMILIES: dict[str, Family] = {
    "ANDs": of_conjunctions,
    "mixed gates": of_mixed_gates,
    "mixed gates with three units": partial(of_mixed_gates, units=3),
    **KEPT_OUT,
}
