"""The command line of the benchmarks.

Invariant: the exit status is 0 only if every answer of every solver was checked and right.
"""

import argparse
import importlib
import pkgutil
import platform
import tempfile
from pathlib import Path

import dpll
from bench import suites
from bench.settings import Settings


def processor() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    return next((line.partition(":")[2].strip() for line in lines if "model name" in line), platform.machine())


def main() -> None:
    found = {
        module.name: importlib.import_module(f"bench.suites.{module.name}")
        for module in pkgutil.iter_modules(suites.__path__)
    }
    parser = argparse.ArgumentParser(
        prog="python -m bench",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        epilog="suites:\n" + "\n".join(f"  {name:<12} {str(m.__doc__).splitlines()[0]}" for name, m in found.items()),
    )
    parser.add_argument("suite", choices=found)
    parser.add_argument("--rounds", type=int, default=3, help="interleaved runs of each solver; the median counts")
    parser.add_argument("--seed", type=int, default=1, help="for the generated formulas")
    parser.add_argument("--only", default="", metavar="TEXT", help="run just the rows whose name holds this text")
    parser.add_argument("--corpus", type=Path, default=Path("../shared/corpus"), help="a folder with an index.tsv")
    parser.add_argument("--full", action="store_true", help="papers: 100 formulas a cell, not 10; parallel: all files")
    parser.add_argument("--plots", type=Path, metavar="FOLDER", help="papers, competition: write the plots there")
    arguments = parser.parse_args()
    if not dpll.COMPILED:
        parser.error("dpll is running interpreted; run `make install` first")
    print(f"dpll {dpll.__version__}, Python {platform.python_version()}, {processor()}")
    with tempfile.TemporaryDirectory() as scratch:
        common = max(1, arguments.rounds), arguments.seed, arguments.only, arguments.corpus, Path(scratch)
        settings = Settings(*common, arguments.full, arguments.plots)
        found[arguments.suite].run(settings)


main()
