"""No option is accepted and ignored, and no command loses a file."""

import argparse
import json
import os
import subprocess
from pathlib import Path

import pytest

from dpll.cli import parser
from dpll.cli.main import main
from dpll.cli.paths import InputPath, OutputPath
from tests.support.commands import DPLL, run
from tests.support.shared import ROOT

TEXT = "p cnf 3 2\n1 2 0\n-2 3 0\n"
WEIGHTED = "p cnf 2 1\nc p weight 1 1 0\nc p weight 2 0.25 0\n1 2 0\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("many").mkdir()
    for name in "a.cnf", "many/b.cnf", "many/c.cnf", "evidence.dot":
        Path(name).write_text(TEXT)
    Path("soft.svg").symlink_to("many/c.cnf")
    os.link("a.cnf", "hard.dot")


def contents():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    "line",
    [
        "compile a.cnf -o a.cnf",
        "compile a.cnf -o many/../hard.dot",
        "solve many/c.cnf --proof soft.svg",
        "classify a.cnf --certificate a.cnf",
        "classify a.cnf many/c.cnf --plot soft.svg",
        "classify many --plot soft.svg",
        "classify a.cnf --certificate new.svg --plot ./new.svg",
        "draw a.cnf -o hard.dot",
        "draw a.cnf --certificate evidence.dot -o evidence.dot",
    ],
)
def test_no_file_is_overwritten(line, capfd):
    before = contents()
    assert (main(line.split()), contents()) == (2, before)
    assert "overwritten" in capfd.readouterr().err


@pytest.mark.parametrize(
    ("line", "stream", "mode"),
    [("compile - -o {}", "stdin", "rb"), ("{}", "stdout", "ab"), ("- --proof {}", "stdout", "ab")],
)
def test_nor_through_a_standard_stream(line, stream, mode):
    path = Path("a.cnf").resolve()
    with path.open(mode) as file:
        streams = {"stdin": subprocess.DEVNULL, stream: file}
        done = subprocess.run([*DPLL, *(word.format(path) for word in line.split())], cwd=ROOT, **streams)
    assert (done.returncode, path.read_text()) == (2, TEXT)


def test_each_option_that_names_a_file_is_declared_to_the_guard():
    commands = next(x for x in parser.build_parser()._actions if isinstance(x, argparse._SubParsersAction)).choices
    actions = [x for sub in commands.values() for x in sub._actions if x.metavar in ("FILE", "ANSWER", "OUT")]
    assert len(actions) > 15
    assert [x.dest for x in actions if not x.type or type(x.type("a")) not in (InputPath, OutputPath)] == []


def test_a_dash_is_standard_output(capfd):
    before = contents()
    assert (main(["compile", "a.cnf", "-o", "-"]), capfd.readouterr().out[:6], contents()) == (0, "o 1 0\n", before)


@pytest.mark.parametrize(
    ("line", "option"),
    [
        ("solve a.cnf --proof-format binary", "--proof-format"),
        ("classify many --stats", "--stats"),
        ("draw a.cnf --seed 1", "--seed"),
        ("draw a.cnf --what tree --base horn", "--base"),
        ("draw a.cnf --what certificate --oracles none", "--oracles"),
        ("draw a.cnf --certificate evidence.dot --base horn", "--base"),
        ("draw - --certificate -", "standard input"),
    ],
)
def test_an_option_without_effect_is_refused(line, option, capfd):
    assert (main(line.split()), option in capfd.readouterr().err) == (2, True)


@pytest.mark.parametrize(
    "command", ["solve", "minimize", "classify", "enumerate", "count", "compile", "sample", "draw", "check"]
)
def test_each_command_refuses_a_cut_file_unless_told_otherwise(command, capfd):
    Path("cut.cnf").write_text("p cnf 1 2\n1 0\n")
    Path("answer").write_text("1 0\n")
    line = [command, "cut.cnf", *["answer"] * (command == "check")]
    assert (main(line), "--ignore-header" in capfd.readouterr().err) == (1, True)
    assert main([*line, "--ignore-header"]) in (0, 10, 30)


def test_samples_and_marginals_follow_the_files_weights(capfd):
    Path("w.cnf").write_text(WEIGHTED)
    assert main(["sample", "w.cnf", "-n", "99", "--seed", "0", "--json", "--stats"]) == 0
    output, errors = capfd.readouterr()
    assert (set(output.splitlines()), "steps" in errors) == ({"[1, 2]", "[1, -2]"}, True)
    assert main(["sample", "w.cnf", "--assume", "-1"]) == 1
    assert main(["compile", "w.cnf", "--strict"]) == 1
    status, output, errors = run("count", "-", "--marginals", "--json", "--jobs", 2, stdin=WEIGHTED.encode())
    assert (status, errors, [row["weight"] for row in json.loads(output)["marginals"]]) == (0, "", ["1/1", "1/4"])


def test_samples_repeat_only_with_a_seed(capfd):
    Path("free.cnf").write_text("p cnf 200 0\n")
    for seed in [], [], ["--seed", "0"], ["--seed", "0"]:
        main(["sample", "free.cnf", *seed])
    lines = capfd.readouterr().out.splitlines()
    assert (len(set(lines)), lines[2]) == (3, lines[3])


def test_a_usage_error_prints_no_escape(capfd):
    with pytest.raises(SystemExit):
        main(["solve", "a.cnf", "\x1b[31m"])
    assert "arguments: \\x1b[31m" in capfd.readouterr().err
