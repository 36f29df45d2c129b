"""Runs the command line as a user does, in a process of its own."""

import subprocess
import sys

from tests.support.shared import ROOT

DPLL = [sys.executable, "-W", "ignore:dpll-oracles is running interpreted", "-m", "dpll"]


def run(*arguments, stdin=b"", command=DPLL, **options):
    """The exit status, standard output and standard error."""
    done = subprocess.run([*command, *map(str, arguments)], input=stdin, capture_output=True, cwd=ROOT, **options)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def dimacs(clauses):
    variables = max((abs(x) for clause in clauses for x in clause), default=0)
    lines = [f"p cnf {variables} {len(clauses)}", *(" ".join(map(str, [*clause, 0])) for clause in clauses)]
    return "\n".join([*lines, ""]).encode()


def v_literals(output):
    return [int(word) for line in output.splitlines() if line.startswith("v ") for word in line.split()[1:]]
