"""Compiles each module that has a .pxd beside it.

Invariant: a machine that cannot compile C gets the interpreted package; any other compile error fails the install.
"""

import os
import sys
import tempfile
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import CCompilerError, ExecError, PlatformError

DIRECTIVES = {
    "language_level": 3,
    "infer_types": True,
    "annotation_typing": False,
    "cdivision": True,
    "auto_pickle": False,
    "binding": False,
}
DECLARATIONS_ONLY = {"digits", "layout", "outcomes"}  # compiled code takes all it needs from their .pxd
JOBS = os.cpu_count() or 1


def extensions() -> list[Extension]:
    headers = [str(path) for path in Path("oracles/core").glob("*.h")]
    found = []
    for declarations in sorted([*Path("oracles").rglob("*.pxd"), *Path("dpll").rglob("*.pxd")]):
        if declarations.stem in DECLARATIONS_ONLY:
            continue
        floor = declarations.with_suffix(".pyx")
        source = floor if floor.exists() else declarations.with_suffix(".py")
        name = ".".join(declarations.with_suffix("").parts)
        found.append(Extension(name, [str(source)], include_dirs=["oracles/core"], depends=headers))
    return found


class BuildIfPossible(build_ext):
    def can_compile(self) -> bool:
        with tempfile.TemporaryDirectory() as folder:
            probe = Path(folder, "probe.c")
            probe.write_text("#include <Python.h>\n")
            try:
                self.compiler.compile([str(probe)], output_dir=folder)
            except (CCompilerError, ExecError, PlatformError, OSError):
                return False
        return True

    def build_extensions(self) -> None:
        if not self.can_compile():
            print("No C compiler or no Python.h: dpll-oracles will run interpreted.", file=sys.stderr)
            self.extensions = []
            return
        if self.compiler.compiler_type == "unix" and "CFLAGS" not in os.environ:
            for extension in self.extensions:
                extension.extra_compile_args += ["-O3", "-g0", "-fno-tree-slp-vectorize"]  # it slows propagation
        self.parallel = JOBS
        super().build_extensions()


if __name__ == "__main__":
    setup(
        ext_modules=cythonize(extensions(), build_dir="build/c", compiler_directives=DIRECTIVES, nthreads=JOBS),
        cmdclass={"build_ext": BuildIfPossible},
    )
