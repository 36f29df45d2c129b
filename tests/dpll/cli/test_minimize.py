"""`dpll minimize`, by the rules of the MaxSAT Evaluation."""

import json
import signal
import subprocess
from fractions import Fraction

import pytest

from dpll.cli.main import main
from tests.support import formulas
from tests.support.commands import DPLL, run
from tests.support.reference import all_models

NEW = b"c a comment\nh 1 2 0\nh -1 -2 0\n3 1 0\n5 2 3 0\n4 -3 0\n2 0\n"
OLD = b"p wcnf 3 6 100\n100 1 2 0\n100 -1 -2 0\n3 1 0\n5 2 3 0\n4 -3 0\n2 0\n"


@pytest.mark.parametrize("text", [NEW, OLD, NEW.replace(b"\n", b"\r\n"), b"\xef\xbb\xbf" + OLD[:-1]])
def test_both_forms_give_the_optimum(text):
    status, output, errors = run("minimize", "-", stdin=text)
    assert (status, output.splitlines()[-3:], errors) == (30, ["o 5", "s OPTIMUM FOUND", "v 010"], "")


def test_an_empty_input_is_refused_unless_that_is_waived():
    status, output, errors = run("minimize", "-")
    assert (status, output, "--ignore-header" in errors) == (1, "", True)
    assert run("minimize", "-", "--ignore-header") == (30, "o 0\ns OPTIMUM FOUND\nv \n", "")


def test_decimal_and_negative_weights_against_brute_force(tmp_path, capfd):
    for rng in formulas.trials(60, fewest=6):
        hard = formulas.random_cnf(rng, 6, rng.randint(0, 6), (2, 3))
        texts = ["3", "-2", "0", "0.1", "-0.75", "1e-30", "2.5E3", "123456789012345678901234567890"]
        soft = [(rng.choice(texts), clause) for clause in [[], *formulas.random_cnf(rng, 6, 8, (1, 1, 2, 3))]]
        rows = [*soft, *(("h", clause) for clause in [*hard, [6, -6]])]
        (tmp_path / "in").write_text("".join(" ".join(map(str, [w, *clause, "0\n"])) for w, clause in rows))
        costs = {
            tuple(model): sum(Fraction(w) for w, clause in soft if set(clause).isdisjoint(model))
            for model in all_models(hard, range(1, 7))
        }
        assert main(["minimize", "--json", str(tmp_path / "in")]) == (30 if costs else 20)
        answer = json.loads(capfd.readouterr().out, parse_float=Fraction)
        if costs:
            assert answer["cost"] == answer["lower_bound"] == costs[tuple(answer["model"])] == min(costs.values())


def test_no_model_and_json():
    assert run("minimize", "-", stdin=b"h 1 0\nh -1 0\n1 2 0\n")[:2] == (20, "s UNSATISFIABLE\n")
    answer = json.loads(run("minimize", "-", "--json", stdin=NEW)[1])
    assert (answer["cost"], answer["lower_bound"], answer["model"]) == (5, 5, [-1, 2, -3])


def test_a_bad_line_is_named():
    status, _, errors = run("minimize", "-", stdin=b"h 1 0\nheavy 1 0\n")
    assert (status, ":2: 'heavy' is not a weight" in errors) == (1, True)


@pytest.mark.slow
def test_sigterm_prints_the_best_model(tmp_path):
    clauses = formulas.random_cnf(next(iter(formulas.trials(1))), 300, 3000)
    (tmp_path / "hard.wcnf").write_text("".join(f"1 {' '.join(map(str, clause))} 0\n" for clause in clauses))
    with subprocess.Popen([*DPLL, "minimize", tmp_path / "hard.wcnf"], stdout=subprocess.PIPE, text=True) as process:
        lines = [process.stdout.readline()]
        process.send_signal(signal.SIGTERM)
        lines += process.stdout
    violated = sum(all((lines[-1][1 + abs(x)] == "1") != (x > 0) for x in clause) for clause in clauses)
    assert (process.returncode, lines[-2]) == (10, "s SATISFIABLE\n")
    assert [line for line in lines if line.startswith("o ")][-1] == f"o {violated}\n"
