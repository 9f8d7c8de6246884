"""The pieces of a set of solutions."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from . import _native
from ._basis import Basis
from ._operations import _in_one_ring
from ._options import Options, settings_of
from ._polynomial import Ring
from ._reading import Choices, SystemLike
from ._system import System
from ._variables import Extension, Variables

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Component:
    """A prime or a primary ideal: its `basis`, and the `prime` that is its radical.

    `degree` is that of `basis`, and `multiplicity` is that divided by the prime's. An `embedded` component lies within
    another, and only its prime is unique.
    """

    basis: Basis
    prime: Basis
    dimension: int
    degree: int
    multiplicity: int
    embedded: bool


def components(
    polynomials: SystemLike,
    variables: Variables | None = None,
    *,
    primary: bool = False,
    parameters: Variables | None = None,
    extension: Extension | None = None,
    characteristic: int | None = None,
    boolean: bool = False,
    order: str | None = None,
    strict: bool = False,
    **options: Unpack[Options],
) -> list[Component]:
    """The minimal primes over the field of the coefficients, or with `primary` an irredundant primary decomposition.

    They come by descending dimension. The unit ideal has none.

    >>> [(piece.dimension, list(piece.basis)) for piece in components("x*z, y*z")]
    [(2, [z]), (1, [y, x])]
    """
    choices = Choices.of(variables, characteristic, order, parameters, extension)
    system = System._for("components", polynomials, choices, boolean, strict)
    symbols = system.ring._symbols
    return [
        Component(Basis._found(record[0], symbols, options), Basis._found(record[1], symbols, options), *record[2:])
        for record in _native.components(system._native, primary, settings_of(options))
    ]


def radical(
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
    """The basis of all polynomials that vanish at the solutions in the algebraic closure.

    >>> list(radical("x^2, x*y, y^3"))
    [y, x]
    """
    choices = Choices.of(variables, characteristic, order, parameters, extension)
    system = System._for("radical", polynomials, choices, boolean, strict)
    return Basis._found(_native.radical(system._native, settings_of(options)), system.ring._symbols, options)


def singular_locus(
    polynomials: SystemLike,
    variables: Variables | None = None,
    *,
    characteristic: int | None = None,
    boolean: bool = False,
    order: str | None = None,
    strict: bool = False,
    **options: Unpack[Options],
) -> Basis:
    """The basis of an ideal of the points where components meet, where one is not smooth, or where one is repeated.

    >>> list(singular_locus("y^2 = x^3"))
    [y, x^2]
    """
    system = System._for("singular_locus", polynomials, Choices.of(variables, characteristic, order), boolean, strict)
    return Basis._found(_native.singular_locus(system._native, settings_of(options)), system.ring._symbols, options)


def saturate_by_ideal(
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
    """The basis of I : J^∞, which lacks the components on which all `others` vanish.

    >>> list(saturate_by_ideal("x^3, x*y^2", "x, y"))
    [x]
    """
    system = System(polynomials, variables, characteristic=characteristic, boolean=boolean, order=order, strict=strict)
    left, right = _in_one_ring(system, others, variables is None, strict)
    ideal = left._native.boolean() if boolean else left._native
    return Basis._found(_native.saturation(ideal, right._native, settings_of(options)), right.ring._symbols, options)


@dataclass(frozen=True)
class Case:
    """Where all of `zero` vanish and not all of `not_all_zero` do, the `polynomials` are a Gröbner basis."""

    zero: System
    not_all_zero: System
    polynomials: System
    certified: bool


def cases(
    polynomials: SystemLike,
    variables: Variables | None = None,
    *,
    parameters: Variables | None = None,
    extension: Extension | None = None,
    characteristic: int | None = None,
    order: str | None = None,
    strict: bool = False,
    **options: Unpack[Options],
) -> list[Case]:
    """A Gröbner basis for every value of the parameters. Each value meets one case, and the first is the generic one.

    >>> for case in cases("a*x = 1", parameters="a"):
    ...     print(list(case.zero), list(case.not_all_zero), list(case.polynomials))
    [] [a] [a*x-1]
    [a] [1] [1]
    """
    choices = Choices.of(variables, characteristic, order, parameters, extension)
    system = System._for(None, polynomials, choices, False, strict)
    found, certified = _native.cases(system._native, settings_of(options))
    lists = ([System._of(Ring._of(it.ring(), system.ring._symbols), it) for it in case] for case in found)
    return [Case(zero, not_all_zero, basis, certified) for zero, not_all_zero, basis in lists]
