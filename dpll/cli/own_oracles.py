"""Loads the oracle or the base that a command line names as `module:Class`.

Invariant: the working folder comes first on the path only while that module is imported, so none of its other files
can hide a module that the solver imports later.
"""

from __future__ import annotations

import os
import sys

from oracles.plugins import loaded
from oracles.types.oracle import Oracle


def own_oracle(reference: str) -> Oracle:
    folder = os.getcwd()
    sys.path.insert(0, folder)
    try:
        return loaded(reference)
    finally:
        sys.path.remove(folder)
        sys.path.append(folder)  # A worker that is spawned must find the module too.
