"""Compiles the oracle against the installed dpll-oracles."""

from importlib.util import find_spec
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

found = find_spec("oracles")
if found is None or found.origin is None:
    raise SystemExit("install dpll-oracles first, and then build with `pip install --no-build-isolation`")
package = Path(found.origin).parent

extension = Extension("dpll_tiling", ["dpll_tiling.pyx"], include_dirs=[str(package / "runtime")])
setup(py_modules=[], ext_modules=cythonize([extension], include_path=[str(package.parent)], force=True))
