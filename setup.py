"""Compiles each module that has a .pxd beside it.

The modules of one package are joined into one extension. That builds faster, loads faster, and lets the C compiler
inline calls between them. docs/architecture.md has the rules that this puts on the sources.
A machine that cannot compile C gets the interpreted package; any other compile error fails the install.
"""

import ast
import os
import re
import sys
import tempfile
from collections import Counter, defaultdict
from functools import cache
from graphlib import TopologicalSorter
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
JOBS = os.cpu_count() or 1
JOINED = Path("build/joined")
RUNTIME = Path("oracles/runtime")
DECLARATIONS = {
    ".".join(path.with_suffix("").parts): path
    for top in ("oracles", "dpll")
    for path in sorted(Path(top).rglob("*.pxd"))
}
# Compiled code takes all that it needs from the .pxd of these. Their .py serves uncompiled callers.
INLINED = {name for name, path in DECLARATIONS.items() if not re.search(r"cdef class|cpdef", path.read_text())}
NATIVE = {name for name, path in DECLARATIONS.items() if path.with_suffix(".pyx").exists()}
EXTENSION_OF = {
    name: ".".join([*name.split(".")[:-1][:3], "_compiled"]) for name in DECLARATIONS if name not in INLINED | NATIVE
}


@cache
def parsed(module: str) -> tuple[list[str], ast.Module]:
    text = DECLARATIONS[module].with_suffix(".py").read_text(encoding="utf-8")
    return text.splitlines(), ast.parse(text)


@cache
def declared_in(module: str) -> set[str]:
    text = DECLARATIONS[module].read_text() if module in DECLARATIONS else ""
    heads = [text] if module in INLINED else re.findall(r"^cp?def [^(\n]*", text, re.MULTILINE)
    return set(re.findall(r"\w+", " ".join(heads)))


def split_imports(module: str) -> tuple[str, list[str]]:
    """A module's source without its imports of C declarations, and those as cimports."""
    lines, tree = parsed(module)
    lines, cimports = list(lines), []
    for node in ast.walk(tree):
        if not isinstance(node, ast.ImportFrom) or node.module is None:
            continue
        kept = []
        for alias in [] if EXTENSION_OF.get(node.module) == EXTENSION_OF[module] else node.names:
            if alias.name in declared_in(node.module) or f"{node.module}.{alias.name}" in INLINED:
                cimports.append(f"from {EXTENSION_OF.get(node.module, node.module)} cimport {ast.unparse(alias)}")
            elif node.module != "__future__":
                kept.append(ast.unparse(alias))
        statement = f"from {node.module} import {', '.join(kept)}" if kept else "pass"
        lines[node.lineno - 1 : node.end_lineno] = [" " * node.col_offset + statement] + [""] * (
            node.end_lineno - node.lineno
        )
    return "\n".join([f"# {module}", *lines, ""]), cimports


def in_import_order(modules: list[str]) -> list[str]:
    def imported(module: str) -> list[str]:
        return [node.module for node in parsed(module)[1].body if getattr(node, "module", None) in modules]

    return list(TopologicalSorter({module: imported(module) for module in modules}).static_order())


def require_distinct_names(modules: list[str]) -> None:
    statements = [node for module in modules for node in parsed(module)[1].body]
    names = Counter(node.name for node in statements if isinstance(node, (ast.ClassDef, ast.FunctionDef)))
    names.update(ast.unparse(node.targets[0]) for node in statements if isinstance(node, ast.Assign))
    if repeated := [name for name, count in names.items() if count > 1 and name != "TYPE_CHECKING"]:
        raise SystemExit(f"two modules of {EXTENSION_OF[modules[0]]} define {', '.join(repeated)}; rename one")


def generated(module: str, suffix: str, text: str) -> str:
    """An unchanged file keeps its date, so that it is not compiled again."""
    path = JOINED.joinpath(*module.split(".")).with_suffix(suffix)
    path.parent.mkdir(parents=True, exist_ok=True)
    for package in path.relative_to(JOINED).parents[:-1]:
        (JOINED / package / "__init__.py").touch()
    if not path.exists() or path.read_text(encoding="utf-8") != text:
        path.write_text(text, encoding="utf-8")
    return str(path)


def joined(extension: str, modules: list[str]) -> str:
    require_distinct_names(modules)
    sources, declarations, cimports = [], [], {"cimport cython"}
    cimport = re.compile(r"^from (\S+) cimport (.*)\n", re.MULTILINE)
    for module in in_import_order(modules):
        source, needed = split_imports(module)
        text = DECLARATIONS[module].read_text()
        for origin, names in cimport.findall(text):
            needed += (f"from {EXTENSION_OF.get(origin, origin)} cimport {name}" for name in names.split(", "))
        cimports.update(line for line in needed if line.split()[1] != extension)
        sources.append(source)
        declarations.append(cimport.sub("", text))
    generated(extension, ".pxd", "\n".join([*sorted(cimports), *declarations]))
    return generated(extension, ".py", "\n".join(["from __future__ import annotations", *sources]))


def extensions() -> list[Extension]:
    members = defaultdict(list)
    for module, extension in EXTENSION_OF.items():
        members[extension].append(module)
    sources = {extension: joined(extension, modules) for extension, modules in members.items()}
    sources |= {name: str(DECLARATIONS[name].with_suffix(".pyx")) for name in sorted(NATIVE)}
    sources["oracles._index"] = generated("oracles._index", ".py", f"INDEX = {' '.join(EXTENSION_OF)!r}\n")
    headers = list(map(str, RUNTIME.glob("*.h")))
    largest_first = sorted(sources.items(), key=lambda item: -os.path.getsize(item[1]))  # so that no core idles last
    return [Extension(name, [path], include_dirs=[str(RUNTIME)], depends=headers) for name, path in largest_first]


def compiler_flags() -> list[str]:
    """They follow a packager's CFLAGS, and give way only to a level of optimisation or debugging named there."""
    given = {flag[:2] for flag in os.environ.get("CFLAGS", "").split()}
    levels = [flag for flag in ("-O3", "-g0") if flag[:2] not in given]
    # That vectoriser slows propagation, and assertions that are compiled out leave unused variables.
    # Newer compilers refuse a pointer of the wrong type, so older ones must too.
    return [*levels, "-fno-tree-slp-vectorize", "-Wno-unused", "-Werror=incompatible-pointer-types"]


class BuildIfPossible(build_ext):
    def run(self) -> None:
        if self.inplace or self.editable_mode:
            self.build_lib = "build/lib"  # pip's own folder is temporary, so the next edit would compile everything
        super().run()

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
        for extension in self.extensions:
            extension.extra_compile_args += compiler_flags() if self.compiler.compiler_type == "unix" else []
            if not os.environ.get("DPLL_CHECK_INVARIANTS"):
                extension.define_macros.append(("CYTHON_WITHOUT_ASSERTIONS", None))
        self.parallel = JOBS
        super().build_extensions()


if __name__ == "__main__":
    options = {"build_dir": "build/c", "include_path": [str(JOINED), "."], "nthreads": JOBS}
    setup(
        ext_modules=cythonize(extensions(), compiler_directives=DIRECTIVES, **options),
        cmdclass={"build_ext": BuildIfPossible},
    )
