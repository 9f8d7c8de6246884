"""The solutions of systems with parameters or algebraic numbers."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from numbers import Rational
from typing import TYPE_CHECKING, Any

from . import _native
from ._options import Options, settings_of
from ._polynomial import Polynomial, Ring
from ._reading import SystemLike
from ._records import Statistics, statistics_of
from ._solutions import Roots, roots_of
from ._system import System
from ._variables import Extension, Variables

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Branch:
    """One solution for each root t of `polynomial`, or just one if that is None.

    `coordinates` has a numerator and a denominator for each variable. Up to degree 2, `solutions` has them as texts.
    """

    polynomial: Polynomial | None
    coordinates: tuple[tuple[Polynomial, Polynomial], ...]
    solutions: tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Formulas:
    """The solutions for generic values of the parameters, or those in GF(p^k). `str` is as the command prints them.

    `degree` counts those in the algebraic closure, with their multiplicities.
    """

    ring: Ring
    branches: tuple[Branch, ...]
    degree: int
    statistics: Statistics
    _text: str = field(repr=False)

    def to_sympy(self) -> list[dict[Any, Any]]:
        """Each solution by SymPy's symbols. It raises `ValueError` if a branch has no formula with square roots."""
        from sympy import sqrt

        solutions = []
        for branch in self.branches:
            if not branch.solutions:
                raise ValueError(f"the roots of {branch.polynomial} are not square roots: see `branches`")
            t = branch.coordinates[0][0].ring.symbols()[0]
            root = None if branch.polynomial is None else sqrt(t**2 - branch.polynomial.to_sympy())
            for value in [0] if root is None else [root, -root]:
                values = (top.to_sympy().xreplace({t: value}) / bottom.to_sympy() for top, bottom in branch.coordinates)
                solutions.append(dict(zip(self.ring.symbols(), values, strict=True)))
        return solutions

    def __str__(self) -> str:
        return self._text.rstrip()


def formulas(
    polynomials: SystemLike,
    variables: Variables | None = None,
    *,
    parameters: Variables | None = None,
    extension: Extension | None = None,
    characteristic: int | None = None,
    strict: bool = False,
    **options: Unpack[Options],
) -> Formulas:
    """What `roots` is for a system with parameters or algebraic numbers.

    >>> print(formulas("x + y = s, x*y = 1", parameters="s"))
    2 solutions, for generic values of s
    x = (-sqrt(s^2-4)+s)/2, y = (sqrt(s^2-4)+s)/2
    x = (sqrt(s^2-4)+s)/2, y = (-sqrt(s^2-4)+s)/2
    """
    system = System(
        polynomials, variables, parameters=parameters, extension=extension, characteristic=characteristic, strict=strict
    )
    record, symbols = _native.formulas(system._native, settings_of(options)), system.ring._symbols
    branches = []
    for native, polynomial, coordinates, solutions in record["branches"]:
        line = Ring._of(native, symbols)
        fractions = tuple((Polynomial(line, top), Polynomial(line, bottom)) for top, bottom in coordinates)
        branches.append(Branch(polynomial and Polynomial(line, polynomial), fractions, tuple(map(tuple, solutions))))
    ring, statistics = Ring._of(record["ring"], symbols), statistics_of(record["statistics"])
    return Formulas(ring, tuple(branches), record["degree"], statistics, record["text"])


class Prepared:
    """A system with parameters that is solved once for generic values, and then quickly for each set of values.

    Values that may be special get a full run. A float counts as the decimal that it prints as.

    >>> line = Prepared("x^2 + y^2 = 25, y = m*x", parameters="m")
    >>> list(line.roots([0.75]))
    [(-4, -3), (4, 3)]
    """

    def __init__(
        self,
        polynomials: SystemLike,
        variables: Variables | None = None,
        *,
        parameters: Variables | None = None,
        characteristic: int | None = None,
        strict: bool = False,
        **options: Unpack[Options],
    ) -> None:
        self.system = System(
            polynomials, variables, parameters=parameters, characteristic=characteristic, strict=strict
        )
        self._settings, ring = settings_of(options), self.system.ring
        self._native = _native.Prepared(self.system._native, self._settings)
        self._ring = Ring._of(_native.Ring(ring.variables, ring.characteristic, "grevlex"), ring._symbols)

    def roots(self, values: Iterable[Any] | Mapping[Any, Any], *, precision: int = 64, complex: bool = False) -> Roots:
        """As `sigbasis.roots`, with a value for each parameter: in their sequence, or by their names or symbols."""
        return self.roots_of_each([values], precision=precision, complex=complex)[0]

    def roots_of_each(self, rows: Iterable[Any], *, precision: int = 64, complex: bool = False) -> list[Roots]:
        """`roots` for each row of values, as of a NumPy array. This is faster than taking them one by one."""
        records = self._native.roots(list(map(self._row, rows)), precision, complex, self._settings)
        return [roots_of(self._ring, record, False) for record in records]

    def _row(self, values: Iterable[Any] | Mapping[Any, Any]) -> list[tuple[int, int]]:
        if isinstance(values, Mapping):
            ring = self.system.ring
            names = {symbol: name for name, symbol in ring._symbols.items()}
            named = {names.get(key, str(key)): value for key, value in values.items()}
            if set(named) != set(ring.parameters):
                raise ValueError(f"expected a value for each of {', '.join(ring.parameters)}, and for no other name")
            values = [named[name] for name in ring.parameters]
        numbers = (value if isinstance(value, Rational) else Fraction(str(value)) for value in values)
        return [(int(number.numerator), int(number.denominator)) for number in numbers]
