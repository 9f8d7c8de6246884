"""The functions of the package. `System` says how each reads its arguments, and `Options` lists the other keywords."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from . import _native
from ._basis import Basis
from ._options import Options, settings_of
from ._polynomial import Factorisation, Polynomial
from ._reading import Choices, PolynomialLike, SystemLike, warn
from ._records import Verdict
from ._solutions import Parametrisation, Roots, parametrisation_of, roots_of
from ._system import System, sole
from ._variables import Extension, Variables, assumed, bind, is_sympy, listed, natural_key

if TYPE_CHECKING:
    from typing_extensions import Unpack


def polynomial(
    f: PolynomialLike,
    variables: Variables | None = None,
    *,
    parameters: Variables | None = None,
    extension: Extension | None = None,
    characteristic: int | None = None,
    order: str | None = None,
    strict: bool = False,
) -> Polynomial:
    """One polynomial, from any of the forms that `System` reads.

    >>> polynomial("(x + y)^2 / 2").to_dict()
    {(2, 0): Fraction(1, 2), (1, 1): 1, (0, 2): Fraction(1, 2)}
    """
    return sole(
        System(
            [f],
            variables,
            parameters=parameters,
            extension=extension,
            characteristic=characteristic,
            order=order,
            strict=strict,
        )
    )


def factor(
    f: PolynomialLike,
    variables: Variables | None = None,
    *,
    characteristic: int | None = None,
    order: str | None = None,
    strict: bool = False,
    **options: Unpack[Options],
) -> Factorisation:
    """The irreducible factors of a polynomial, over the field of its coefficients.

    >>> factor("6*x^3 - 6*x*y^2")
    Factorisation(unit=6, factors=[(x, 1), (x-y, 1), (x+y, 1)])
    """
    return polynomial(f, variables, characteristic=characteristic, order=order, strict=strict).factor(**options)


def gcd(
    f: PolynomialLike,
    g: PolynomialLike,
    variables: Variables | None = None,
    *,
    characteristic: int | None = None,
    order: str | None = None,
    strict: bool = False,
    **options: Unpack[Options],
) -> Polynomial:
    """The greatest common divisor, scaled as a factor in a `Factorisation` is.

    >>> gcd("4*x^2 - y^2", "x*y + y^2/2")
    2*x+y
    """
    both = System([f, g], variables, characteristic=characteristic, order=order, strict=strict)
    if len(both) != 2 or both.conditions:
        raise ValueError("a gcd takes two polynomials, and no condition")
    return both[0].gcd(both[1], **options)


def basis(
    polynomials: SystemLike,
    variables: Variables | None = None,
    *,
    parameters: Variables | None = None,
    extension: Extension | None = None,
    characteristic: int | None = None,
    boolean: bool = False,
    order: str | None = None,
    strict: bool = False,
    **options: Unpack[Options],
) -> Basis:
    """The reduced Gröbner basis.

    `System` says how the polynomials and the ring are read, and `Options` lists the other keywords. Over the rationals
    the default lifts from primes, which is no proof: `certify=True` gives one.

    >>> list(basis("x^2 + y^2 = 1, x = y", order="lex"))
    [y^2-1/2, x-y]
    """
    system = System(
        polynomials,
        variables,
        parameters=parameters,
        extension=extension,
        characteristic=characteristic,
        boolean=boolean,
        order=order,
        strict=strict,
    )
    return Basis._found(_native.basis(system._native, settings_of(options)), system.ring._symbols, options)


def roots(
    polynomials: SystemLike,
    variables: Variables | None = None,
    *,
    characteristic: int | None = None,
    boolean: bool = False,
    strict: bool = False,
    precision: int = 64,
    complex: bool = False,
    positive: bool = False,
    exact: bool = False,
    isolated: bool = False,
    **options: Unpack[Options],
) -> Roots:
    """The real solutions, with `complex` all of them, or those in GF(p).

    They obey the inequalities, and the signs that SymPy's symbols assume. With `positive` every variable is above 0. An
    interval is no wider than 2^-precision times the larger of 1 and its size. `exact` finds each coordinate's minimal
    polynomial too. It raises `ValueError` unless the algebraic closure has finitely many solutions, or `isolated`
    asks only for those that lie on no curve of solutions.

    >>> list(roots("x^2 = 2, y = x^3", precision=20))
    [(-1.41421, -2.82843), (1.41421, 2.82843)]
    >>> roots("sqrt(x + 1) = x", exact=True).to_sympy()
    [{x: 1/2 + sqrt(5)/2}]
    """
    system = System(polynomials, variables, characteristic=characteristic, boolean=boolean, strict=strict)
    ring, native = system.ring, system._native
    if ring.names == ring.variables and (relations := assumed(ring._symbols, are_real=not complex)):
        native = _native.System.of_texts(ring._native, native.relations() + relations)
    native = native.positive() if positive else native
    record = native.roots(precision, complex, exact, isolated, settings_of(options))
    if record["explanation"]:
        warn(record["explanation"])
    return roots_of(ring, record, exact)


def parametrisation(
    polynomials: SystemLike,
    variables: Variables | None = None,
    *,
    characteristic: int | None = None,
    boolean: bool = False,
    strict: bool = False,
    **options: Unpack[Options],
) -> Parametrisation:
    """All solutions exactly, by the roots of one polynomial.

    >>> parametrisation("x^2 + y^2 = 1, x = 2*y").polynomial
    5*t^2-1
    """
    system = System(polynomials, variables, characteristic=characteristic, boolean=boolean, strict=strict)
    return parametrisation_of(system.ring, system._native.parametrisation(settings_of(options)))


def eliminate(
    polynomials: SystemLike,
    unwanted: Variables,
    variables: Variables | None = None,
    *,
    parameters: Variables | None = None,
    extension: Extension | None = None,
    characteristic: int | None = None,
    boolean: bool = False,
    order: str | None = None,
    strict: bool = False,
    **options: Unpack[Options],
) -> Basis:
    """The basis of those members of the ideal that lack the `unwanted` variables, in a ring of the others.

    `order` is on those others, and is grevlex by default.

    >>> list(eliminate("x = t^2, y = t^3", "t"))
    [x^3-y^2]
    """
    system = System._for(
        "eliminate", polynomials, Choices.of(variables, characteristic, None, parameters, extension), boolean, strict
    )
    given = listed(unwanted)
    symbols = bind(system.ring.names, system.ring._symbols, filter(is_sympy, given))
    names = {symbol: name for name, symbol in symbols.items()}
    chosen = [names.get(variable, variable) for variable in given]
    found = _native.eliminate(system._native, chosen, "grevlex" if order is None else order, settings_of(options))
    return Basis._found(found, symbols, options)


def saturate(
    polynomials: SystemLike,
    f: PolynomialLike,
    variables: Variables | None = None,
    *,
    parameters: Variables | None = None,
    extension: Extension | None = None,
    characteristic: int | None = None,
    boolean: bool = False,
    order: str | None = None,
    strict: bool = False,
    **options: Unpack[Options],
) -> Basis:
    """The basis of I : f^∞, whose solutions are those at which f does not vanish, and their limits.

    >>> list(saturate("x*y, x^2 - x", "x"))
    [y, x-1]
    """
    system = System._for(
        "saturate", polynomials, Choices.of(variables, characteristic, order, parameters, extension), boolean, strict
    )
    nonzero = system._single(f)
    found = _native.basis(system._native.with_conditions([nonzero._native]), settings_of(options))
    return Basis._found(found, nonzero.ring._symbols, options)


def intersection(
    polynomials: SystemLike,
    others: SystemLike,
    variables: Variables | None = None,
    *,
    characteristic: int | None = None,
    boolean: bool = False,
    order: str | None = None,
    strict: bool = False,
    **options: Unpack[Options],
) -> Basis:
    """The basis of the intersection of two ideals, whose solutions are those of either.

    >>> list(intersection("x - 1, y - 1", "y"))
    [y^2-y, x*y-y]
    """
    system = System(polynomials, variables, characteristic=characteristic, boolean=boolean, order=order, strict=strict)
    left, right = _in_one_ring(system, others, variables is None, strict)
    first, second = (ideal._native.boolean() if boolean else ideal._native for ideal in (left, right))
    return Basis._found(_native.intersection(first, second, settings_of(options)), right.ring._symbols, options)


def quotient(
    polynomials: SystemLike,
    others: SystemLike,
    variables: Variables | None = None,
    *,
    characteristic: int | None = None,
    boolean: bool = False,
    order: str | None = None,
    strict: bool = False,
    **options: Unpack[Options],
) -> Basis:
    """The basis of I : J, which holds the polynomials whose products with all `others` are in the first ideal.

    >>> list(quotient("x^2, x*y", "x, y"))
    [x]
    """
    system = System(polynomials, variables, characteristic=characteristic, boolean=boolean, order=order, strict=strict)
    left, right = _in_one_ring(system, others, variables is None, strict)
    dividend = left._native.boolean() if boolean else left._native
    return Basis._found(_native.quotient(dividend, right._native, settings_of(options)), right.ring._symbols, options)


def cofactors(
    polynomials: SystemLike,
    members: SystemLike,
    variables: Variables | None = None,
    *,
    characteristic: int | None = None,
    boolean: bool = False,
    order: str | None = None,
    strict: bool = False,
    **options: Unpack[Options],
) -> list[System]:
    """For each member of the ideal, a cofactor for each generator, such that the products add up to it.

    It raises `ValueError` if a member is none.

    >>> [list(row) for row in cofactors("x^2 - y, x*y - 1", ["y^2 - x"])]
    [[-y, x]]
    """
    system = System(polynomials, variables, characteristic=characteristic, boolean=boolean, order=order, strict=strict)
    given = system._beside(members, strict)
    return [System._of(given.ring, row) for row in system._native.cofactors(given._native, settings_of(options))]


def syzygies(
    polynomials: SystemLike,
    variables: Variables | None = None,
    *,
    characteristic: int | None = None,
    order: str | None = None,
    strict: bool = False,
    **options: Unpack[Options],
) -> list[System]:
    """Vectors that generate all relations among the polynomials. If those are homogeneous, no fewer vectors do.

    The products of a vector's entries with the polynomials add up to zero.

    >>> [list(vector) for vector in syzygies("x*y, x*z")]
    [[-z, y]]
    """
    system = System(polynomials, variables, characteristic=characteristic, order=order, strict=strict)
    return [System._of(system.ring, vector) for vector in system._native.syzygies(settings_of(options))]


def verify(
    polynomials: SystemLike,
    candidate: SystemLike,
    variables: Variables | None = None,
    *,
    parameters: Variables | None = None,
    extension: Extension | None = None,
    characteristic: int | None = None,
    boolean: bool = False,
    order: str | None = None,
    strict: bool = False,
    **options: Unpack[Options],
) -> Verdict:
    """Whether the candidate is a Gröbner basis, reduced or not, of exactly this ideal. The answer is a proof.

    >>> verify("x^2 - y, x*y - 1", "x^2 - y, x*y - 1, y^2 - x")
    Verdict(flaw=None)
    """
    system = System(
        polynomials,
        variables,
        parameters=parameters,
        extension=extension,
        characteristic=characteristic,
        boolean=boolean,
        order=order,
        strict=strict,
    )
    given = system._beside(candidate, strict)._native
    return Verdict(system._native.flaw(given.boolean() if boolean else given, settings_of(options)))


def _in_one_ring(system: System, others: SystemLike, may_extend: bool, strict: bool) -> tuple[System, System]:
    """Both in the system's ring; or if that lacks a variable and may be extended, in the variables of both, by name."""
    others = list(others) if isinstance(others, Iterator) else others
    try:
        return system, system._beside(others, strict)
    except ValueError:
        if not may_extend:
            raise
    second = System(others, characteristic=system.ring.characteristic, strict=strict)
    system = System(system, sorted({*system.ring.variables, *second.ring.variables}, key=natural_key))
    return system, system._beside(second)
