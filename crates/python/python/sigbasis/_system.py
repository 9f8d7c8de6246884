"""Lists of polynomials."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, overload

from . import _native
from ._latex import MOST_TERMS, displayed, latex_of
from ._numbers import Exact
from ._options import Options, settings_of
from ._polynomial import Polynomial, Ring
from ._reading import Choices, PolynomialLike, SystemLike, read
from ._variables import Extension, Variables

if TYPE_CHECKING:
    from typing_extensions import Unpack


class System(Sequence[Polynomial]):
    """An immutable sequence of polynomials in one ring: the generators of an ideal.

    `polynomials`, here and wherever a function asks for them, is one of these:

    - An iterable, or one alone, of
      - texts, such as "x^2 - y", "x*y = 1/y" or the condition "x != 0", and for `roots` "sqrt(x) < y";
      - SymPy's expressions, relations, `Poly` and `PolyElement`;
      - dicts from tuples of exponents to integers or fractions, such as {(2, 0): 1, (0, 1): -1};
      - `Polynomial`s, integers and fractions.
    - The text of a whole system, or its file as a `pathlib.Path`, in any `format` that the command line reads.
    - A member of a family, such as "katsura-8".

    `variables`, largest first, are names or symbols. `characteristic` is 0 or a prime. `order` is "grevlex", "grlex",
    "lex", "elim:K", "weights:3,1,2" or "blocks:2,3,1". Each defaults to what the input says; and else to the variables
    that occur, sorted by name, to the rationals and to grevlex. With `boolean` the field is GF(2), and x^2 + x follows
    the polynomials for each variable x that lacks it.

    `parameters` are names or symbols that belong to the coefficients. `extension` is a minimal polynomial, or a list of
    them, each of which adjoins a root under its one new name.

    Bad input raises `ValueError`, and so does a text that has two readings. One of which a part is passed over, such
    as a title, gets an `InputWarning`, or with `strict` is refused.

    >>> System("x^2 = y/2", variables="y, x", characteristic=7, order="lex")
    System(['3*y+x^2'], variables=['y', 'x'], characteristic=7, order='lex')
    """

    def __init__(
        self,
        polynomials: SystemLike,
        variables: Variables | None = None,
        *,
        parameters: Variables | None = None,
        extension: Extension | None = None,
        characteristic: int | None = None,
        boolean: bool = False,
        order: str | None = None,
        strict: bool = False,
        format: str | None = None,
    ) -> None:
        choices = Choices.of(variables, characteristic, order, parameters, extension)
        self._load(polynomials, choices, boolean, strict, format)

    def _load(self, source: SystemLike, choices: Choices, boolean: bool, strict: bool, format: str | None) -> None:
        if boolean and choices.characteristic not in (None, 2):
            raise ValueError(f"a Boolean ring has the characteristic 2, and not {choices.characteristic}")
        ring, native = _read(source, choices._replace(characteristic=2) if boolean else choices, strict, format)
        self._wrap(ring, native.boolean() if boolean else native)

    @staticmethod
    def _for(operation: str | None, source: SystemLike, choices: Choices, boolean: bool, strict: bool) -> System:
        """A system whose script may ask for this operation."""
        system = System.__new__(System)
        system._load(source, choices._replace(operation=operation), boolean, strict, None)
        return system

    def _wrap(self, ring: Ring, native: _native.System) -> None:
        self._ring = ring
        self._native = native
        self._inner = Ring._of(native.inner_ring(), ring._symbols) if native.has_signs() else ring
        self._polynomials = [Polynomial(self._inner, f) for f in native.polynomials()]

    @staticmethod
    def _of(ring: Ring, native: _native.System) -> System:
        system = System.__new__(System)
        system._wrap(ring, native)
        return system

    def _beside(self, polynomials: SystemLike, strict: bool = False) -> System:
        """Other polynomials in this ring."""
        return System._of(*_read(polynomials, Choices.of_ring(self.ring), strict, None))

    def _single(self, f: PolynomialLike) -> Polynomial:
        """Another polynomial in this ring."""
        return sole(self._beside([f]))

    @property
    def ring(self) -> Ring:
        """The variables, the characteristic and the order."""
        return self._ring

    @property
    def conditions(self) -> list[Polynomial]:
        """The polynomials that must not vanish: a - b for each `a != b`, and denominators. They saturate the ideal."""
        return [Polynomial(self._inner, f) for f in self._native.conditions()]

    def relations(self) -> list[str]:
        """Each equation, condition and inequality as a text. Only this form has the inequalities and the radicals."""
        return self._native.relations()

    def _refuse_signs(self) -> None:
        if self._native.has_signs():
            raise ValueError("this form has no inequalities and no radicals: see `relations`")

    def is_homogeneous(self) -> bool:
        """Whether every polynomial is: under an order by weights, for those weights."""
        return self._native.is_homogeneous()

    def leading_monomials(self) -> System:
        """That of each polynomial but zero."""
        return System._of(self.ring, self._native.leading_monomials())

    def interreduced(self, **options: Unpack[Options]) -> System:
        """The polynomials made monic and reduced by each other, with no completion."""
        return System._of(self.ring, self._native.interreduced(settings_of(options)))

    def to_text(self, format: str = "msolve") -> str:
        """In a format of the command line, such as "singular" or "json"."""
        return self._native.text(format)

    def to_dicts(self) -> list[dict[tuple[int, ...], Exact]]:
        """The terms of each polynomial. The conditions are not among them."""
        self._refuse_signs()
        return [f.to_dict() for f in self]

    def to_sympy(self) -> list[Any]:
        """Each polynomial as an expression, and then each condition as an `Ne`."""
        from sympy import Ne

        self._refuse_signs()
        return [f.to_sympy() for f in self] + [Ne(f.to_sympy(), 0) for f in self.conditions]

    def to_latex(self) -> str:
        """As LaTeX, for math mode."""
        return latex_of(self._native)

    def _is_short(self) -> bool:
        return sum(f._native.term_count() for f in self) <= MOST_TERMS

    def _repr_latex_(self) -> str | None:
        return displayed(self.to_latex()) if self._is_short() and not self._native.has_signs() else None

    def __repr__(self) -> str:
        ring = self.ring
        texts = self.relations() if self._is_short() else None
        return (
            f"{type(self).__name__}({f'<{len(self)} polynomials>' if texts is None else texts}, "
            f"variables={ring._arguments()})"
        )

    def __len__(self) -> int:
        return len(self._polynomials)

    def __iter__(self) -> Iterator[Polynomial]:
        return iter(self._polynomials)

    @overload
    def __getitem__(self, index: int) -> Polynomial: ...
    @overload
    def __getitem__(self, index: slice) -> list[Polynomial]: ...
    def __getitem__(self, index: int | slice) -> Polynomial | list[Polynomial]:
        return self._polynomials[index]

    def __eq__(self, other: object) -> bool:
        return self._native.equals(other._native) if isinstance(other, System) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.ring, *self))

    def __reduce__(self) -> tuple[Any, ...]:
        if self._native.has_signs():
            return _of_relations, (self.ring, self.relations())
        return _unpickled, (self.ring, self.to_dicts(), self.conditions)


def _unpickled(ring: Ring, dicts: list[dict[tuple[int, ...], Exact]], conditions: list[Polynomial]) -> System:
    native = _native.System.of_terms(ring._native, (terms.items() for terms in dicts))
    return System._of(ring, native.with_conditions([f._native for f in conditions]))


def _of_relations(ring: Ring, relations: list[str]) -> System:
    return System._of(ring, _native.System.of_texts(ring._native, relations))


def _read(source: SystemLike, choices: Choices, strict: bool, format: str | None) -> tuple[Ring, _native.System]:
    if not isinstance(source, System):
        return read(source, choices, strict, format)
    # A zero stands for the system's ring, of which the choices make the new one.
    ring, _ = read([source.ring._polynomial([])], choices, strict, format)
    return ring, source._native.in_ring(ring._native)


def sole(system: System) -> Polynomial:
    if len(system) != 1 or system.conditions or system._native.has_signs():
        raise ValueError("expected one polynomial, and no `!=` condition, denominator, radical or inequality")
    return system[0]
