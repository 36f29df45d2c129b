"""The benchmarks' checks can fail."""

import sys

import numpy as np
import pytest

from bench import cnf
from bench.racing import race
from bench.settings import Settings

FLAT = np.array([1, 2, 0, -1, 0], np.int32)


def answering(text, status):
    return [sys.executable, "-c", f"print({text!r}); exit({status})"]


@pytest.fixture
def settings(tmp_path):
    return Settings(1, 0, "", tmp_path, tmp_path)


def test_a_right_model_passes(settings):
    assert race({"right": answering("v -1 2 0", 10)}, FLAT, settings)["right"].satisfiable


@pytest.mark.parametrize("model", ["v 1 2 0", "v -1 0", "v 1 -1 0"])
def test_a_wrong_model_stops_the_run(settings, model):
    with pytest.raises(SystemExit, match="wrong model"):
        race({"liar": answering(model, 10)}, FLAT, settings)


def test_a_disagreement_stops_the_run(settings):
    with pytest.raises(SystemExit, match="disagree"):
        race({"right": answering("v -1 2 0", 10), "liar": answering("", 20)}, FLAT, settings)


def test_shuffling_keeps_the_shape():
    shuffled = cnf.shuffled(FLAT, np.random.default_rng(3))
    assert sorted(np.diff(np.flatnonzero(shuffled == 0), prepend=-1)) == [2, 3]
