"""Seeds Hypothesis, and skips what needs compiled speed when the package runs interpreted."""

import signal

import pytest
from hypothesis import HealthCheck, settings

import dpll
from dpll.solving.one_shot import OneShotSolver
from tests.support.searches import hurrying

# A shell ignores Ctrl-C in a background job, and nohup a hang-up. The commands under test would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)
if hasattr(signal, "SIGHUP"):
    signal.signal(signal.SIGHUP, signal.SIG_DFL)
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=300 if dpll.COMPILED else 25,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    # The longest tests go first, so that no worker waits for them at the end.
    items.sort(key=lambda item: "a_million_rounds" not in item.name)
    for item in items:
        if "slow" in item.keywords and not dpll.COMPILED:
            item.add_marker(pytest.mark.skip(reason="needs compiled speed"))


@pytest.fixture
def hurried():
    with hurrying():
        yield


@pytest.fixture
def without_walking(monkeypatch):
    """Local search would finish most satisfiable formulas before look-ahead has seen a node."""
    monkeypatch.setattr(OneShotSolver, "walks", False)
