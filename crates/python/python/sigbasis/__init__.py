"""Gröbner bases and solutions of polynomial systems, over the rationals, finite fields and their extensions.

>>> import sigbasis
>>> basis = sigbasis.basis(["x^2 - y", "x*y - 1"])
>>> [str(g) for g in basis]
['y^2-x', 'x*y-1', 'x^2-y']
>>> "x^3 - 1" in basis
True

Polynomials come as text, as SymPy's expressions or as dicts of terms: see `System`. The keyword arguments of every
computation are listed in `Options`. `sigbasis.sympy.install()` makes SymPy's own `groebner` use this package.
"""

import os as _os

from . import _native
from ._basis import Basis
from ._components import Case, Component, cases, components, radical, saturate_by_ideal, singular_locus
from ._fields import Branch, Formulas, Prepared, formulas
from ._operations import (
    basis,
    cofactors,
    eliminate,
    factor,
    gcd,
    intersection,
    parametrisation,
    polynomial,
    quotient,
    roots,
    saturate,
    syzygies,
    verify,
)
from ._options import Options
from ._polynomial import Factorisation, Polynomial, Ring
from ._proof import Proof, prove
from ._reading import InputWarning
from ._records import HilbertSeries, PhaseProgress, Progress, Statistics, StrategyShare, Verdict
from ._solutions import ComplexBox, Interval, Parametrisation, Roots
from ._system import System

__all__ = [
    "Basis",
    "Branch",
    "Case",
    "ComplexBox",
    "Component",
    "Factorisation",
    "Formulas",
    "HilbertSeries",
    "InputWarning",
    "Interval",
    "Options",
    "Parametrisation",
    "PhaseProgress",
    "Polynomial",
    "Prepared",
    "Proof",
    "Progress",
    "Ring",
    "Roots",
    "Statistics",
    "StrategyShare",
    "System",
    "Verdict",
    "basis",
    "cases",
    "cofactors",
    "components",
    "eliminate",
    "factor",
    "formulas",
    "gcd",
    "intersection",
    "parametrisation",
    "polynomial",
    "prove",
    "quotient",
    "radical",
    "roots",
    "saturate",
    "saturate_by_ideal",
    "singular_locus",
    "syzygies",
    "verify",
]
__version__: str = _native.VERSION

if hasattr(_os, "register_at_fork"):
    # Python warns of a fork in a process that has other threads, even idle ones.
    _os.register_at_fork(before=_native.end_idle_threads)
