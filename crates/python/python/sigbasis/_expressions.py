"""From SymPy's objects to lists of terms. Nothing here is called unless the caller has imported SymPy."""

import sys
from collections.abc import Collection, Iterable, Iterator, Mapping
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from . import _native
from ._numbers import exact
from ._variables import is_sympy

Terms: TypeAlias = Iterable[tuple[Iterable[int], object]]


class Expanded(NamedTuple):
    """A `Poly` or a `PolyElement` whose coefficients are integers, fractions or residues."""

    generators: tuple[Any, ...]
    characteristic: int
    terms: Mapping[tuple[int, ...], object]


def is_ring_element(thing: object) -> bool:
    """Whether it is a `PolyElement`, which is also a dict."""
    return isinstance(thing, dict) and hasattr(thing, "as_expr")


def is_supported(domain: Any) -> bool:
    return bool(domain.is_ZZ or domain.is_QQ or domain.is_FiniteField)


def exact_terms(terms: Mapping[tuple[int, ...], Any], domain: Any) -> Mapping[tuple[int, ...], object]:
    """Terms over a supported domain, with coefficients that the extension reads, whatever SymPy's ground types."""
    return {monomial: int(c) for monomial, c in terms.items()} if domain.is_FiniteField else terms


def unwrapped(polynomial: Any) -> Any:
    """A `Poly` or a `PolyElement` as `Expanded`; or over another domain, as an expression."""
    if is_ring_element(polynomial):
        generators, domain, terms = polynomial.ring.symbols, polynomial.ring.domain, polynomial
    else:
        generators, domain, terms = polynomial.gens, polynomial.domain, polynomial.rep.to_dict()
    if is_supported(domain):
        return Expanded(generators, int(domain.characteristic()), exact_terms(terms, domain))
    if domain.is_Composite and domain.dom.is_FiniteField:
        raise ValueError(f"coefficients in {domain} are not read: give expressions, `characteristic` and `parameters`")
    return polynomial.as_expr()


def parameters_in(given: Any) -> tuple[Any, ...]:
    """Those of a `Poly` or a `PolyElement` over a field of fractions."""
    domain = given.ring.domain if is_ring_element(given) else given.domain if is_sympy(given, "Poly") else None
    return tuple(domain.symbols) if domain is not None and domain.is_FractionField else ()


def _is_imaginary_unit(expression: Any) -> bool:
    return expression is sys.modules["sympy"].I


def _is_power(expression: Any) -> bool:
    return bool(expression.is_Pow and expression.exp.is_Integer and expression.exp.p >= 0)


def _is_rational_power(expression: Any) -> bool:
    return bool(expression.is_Pow and (expression.exp.is_Rational or expression.exp.is_Float))


def _constant(expression: Any) -> Any:
    """The value of an expression that is left unevaluated, or the reason that it is no polynomial."""
    if expression.is_number and (value := expression.doit()).is_Rational:
        return value
    if expression.is_Float:
        raise ValueError(f"the float {expression} is not exact: write a Rational, or use nsimplify(rational=True)")
    if expression.is_number and expression.is_algebraic:
        advice = "put a new variable in its place, and add its minimal polynomial"
    else:
        advice = "to take it as a variable, name it in `variables`"
    raise ValueError(f"`{expression}` is not a polynomial over the rationals: {advice}")


def symbols_in(expression: Any, declared: Collection[Any]) -> Iterator[Any]:
    """The variables that occur, with repetitions. One that is `declared` may be any expression, such as sin(t)."""
    pending = [expression]
    while pending:
        part = pending.pop()
        if not is_sympy(part, "Expr") or not part.is_commutative:
            raise ValueError(f"`{part}` is not a polynomial in variables that commute")
        if part in declared or part.is_Symbol or part.is_Indexed:
            yield part
        elif part.is_Add or part.is_Mul:
            pending += part.args
        elif _is_rational_power(part):
            pending.append(part.base)
        elif not part.is_Rational and not _is_imaginary_unit(part):
            _constant(part)


def is_polynomial(expression: Any, declared: Collection[Any]) -> bool:
    """Whether an expression that `symbols_in` accepts has no radical, and no variable in a denominator."""
    pending = [expression]
    while pending:
        part = pending.pop()
        if part in declared:
            continue
        if part.is_Add or part.is_Mul:
            pending += part.args
        elif _is_power(part):
            pending.append(part.base)
        elif _is_imaginary_unit(part):
            return False
        elif _is_rational_power(part) and not (part.is_number and part.doit().is_Rational):
            return False
    return True


def text_of(expression: Any, names: Mapping[Any, str], bounds: list[str]) -> str:
    """Such an expression as a text. SymPy's odd root of a negative number is not real, which `bounds` get to say."""
    if expression in names:
        return names[expression]
    if _is_imaginary_unit(expression):
        return "sqrt(-1)"
    if expression.is_Add or expression.is_Mul:
        return ("+" if expression.is_Add else "*").join(f"({text_of(it, names, bounds)})" for it in expression.args)
    if _is_rational_power(expression):
        base, exponent = text_of(expression.base, names, bounds), Fraction(str(expression.exp))
        if exponent.denominator > 1 and exponent.denominator % 2 and not expression.base.is_number:
            bounds.append(f"{base}>=0")
        return f"({base})^({exponent})"
    value = expression if expression.is_Rational else _constant(expression)
    return f"{exact(value.p, 1)!r}/{exact(value.q, 1)!r}"


def terms_of(expression: Any, positions: Mapping[Any, int], ring: _native.Ring, size: int) -> Terms:
    """Its terms in a ring of `size` variables. Products of sums are multiplied out there, which is faster."""

    def packed(terms: Terms) -> _native.Polynomial:
        return _native.System.of_terms(ring, [terms]).polynomials()[0]

    terms: list[tuple[Iterable[int], object]] = []
    for term in expression.args if expression.is_Add and expression not in positions else [expression]:
        exponents, coefficient, others = [0] * size, None, []
        for factor in term.args if term.is_Mul and term not in positions else [term]:
            base, exponent = (factor.base, factor.exp.p) if _is_power(factor) else (factor, 1)
            if factor in positions:
                exponents[positions[factor]] += 1
            elif base in positions:
                exponents[positions[base]] += exponent
            elif base.is_Add or base.is_Mul or _is_power(base):
                others.append(packed(terms_of(base, positions, ring, size)).power(exponent))
            else:
                value = factor if factor.is_Rational else _constant(factor)
                coefficient = value if coefficient is None else coefficient * value
        monomial = (exponents, 1 if coefficient is None else coefficient)
        if others:
            product = packed([monomial])
            for other in others:
                product = product.multiply(other)
            terms += product.terms(int, exact).items()
        else:
            terms.append(monomial)
    return terms


def moved(polynomial: Expanded, positions: Mapping[Any, int], size: int) -> Terms:
    """Its terms in a ring of `size` variables, which has those of its generators that occur."""
    places = [positions.get(generator) for generator in polynomial.generators]
    if places == list(range(size)):
        return polynomial.terms.items()
    sources = {place: source for source, place in enumerate(places)}
    picks = [sources.get(place) for place in range(size)]
    return [([0 if i is None else monomial[i] for i in picks], c) for monomial, c in polynomial.terms.items()]
