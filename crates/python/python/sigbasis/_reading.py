"""From what a caller gives to a system in a ring."""

from __future__ import annotations

import inspect
import os
import re
import sys
import warnings
from collections.abc import Iterator, Mapping, Sequence, Sized
from numbers import Number
from typing import Any, NamedTuple, TypeAlias

from . import _native
from ._expressions import (
    Expanded,
    Terms,
    is_polynomial,
    is_ring_element,
    moved,
    parameters_in,
    symbols_in,
    terms_of,
    text_of,
    unwrapped,
)
from ._polynomial import Polynomial, Ring
from ._variables import (
    Extension,
    Symbols,
    Variables,
    bind,
    declare,
    is_iterable,
    is_sympy,
    minimal_polynomials,
    name_symbols,
    natural_key,
)

# A text, a `Polynomial`, a dict of terms, a number, or an expression, an equation or a polynomial of SymPy.
PolynomialLike: TypeAlias = Any
# An iterable of those, or one alone; the text or the path of a whole system; or a name such as "cyclic-5".
SystemLike: TypeAlias = Any


class InputWarning(UserWarning):
    """A text was read, and a part of it was passed over, such as a title, which `strict=True` refuses instead; or
    its rounded numbers are the likely cause that it has no solutions."""


class Choices(NamedTuple):
    """What the caller has said of the ring. The input decides the rest."""

    names: list[str] | None
    symbols: Symbols
    characteristic: int | None
    order: str | None
    # The name of the calling function, such as "eliminate", if a script may ask for what it does.
    operation: str | None = None
    parameters: Sequence[str] = ()
    extension: Sequence[str] = ()

    @classmethod
    def of(
        cls,
        variables: Variables | None,
        characteristic: int | None,
        order: str | None,
        parameters: Variables | None = None,
        extension: Extension | None = None,
    ) -> Choices:
        names, symbols = (None, {}) if variables is None else declare(variables)
        adjoined, further = declare(() if parameters is None else parameters)
        minimal = minimal_polynomials(() if extension is None else extension)
        return cls(names, {**symbols, **further}, characteristic, order, None, adjoined, minimal)

    @classmethod
    def of_ring(cls, ring: Ring) -> Choices:
        names = list(ring.variables)
        return cls(names, ring._symbols, ring.characteristic, ring.order, None, ring.parameters, ring.extension)


class _Relation(NamedTuple):
    """An expression, and how it compares with zero, such as "!=" or "<"."""

    expression: Any
    sign: str


def read(source: SystemLike, choices: Choices, strict: bool, format: str | None = None) -> tuple[Ring, _native.System]:
    if isinstance(source, (str, os.PathLike)):
        system = _read_whole(source, choices, format)
        _warn(system, strict)
        return Ring._of(system.ring(), choices.symbols), system
    if format is not None:
        raise ValueError("only a text or a file has a format")
    if isinstance(source, (bytes, bytearray)):
        raise TypeError("bytes are not a system: decode them, or give the path of their file")
    if is_sympy(source, "GroebnerBasis"):
        # Its own items are expressions, which have lost the modulus and the sequence of the variables.
        source = source.polys or [sys.modules["sympy"].Poly(0, *source.gens, domain=source.domain)]
    is_single = isinstance(source, Mapping) or is_sympy(source, "Poly") or not is_iterable(source)
    items: list[Any] = []
    own: list[Any] = []
    # Unlike `list`, a loop lets Ctrl-C in.
    for whole in [source] if is_single else source:
        own.extend(parameters_in(whole))
        items.extend(map(_item, whole.args if is_sympy(whole, "And") else [whole]))
    if own and not choices.parameters:
        adjoined, symbols = declare(list(dict.fromkeys(own)))
        choices = choices._replace(parameters=adjoined, symbols={**choices.symbols, **symbols})
    ring = _ring_of(items, choices, strict)
    return ring, _system_of(items, ring)


def _read_whole(source: str | os.PathLike[str], choices: Choices, format: str | None) -> _native.System:
    adjoined = choices.parameters, choices.extension
    options = (choices.names, choices.characteristic, choices.order, format, choices.operation, *adjoined)
    if not isinstance(source, str):
        # For the FileNotFoundError or the PermissionError that a caller expects.
        if not os.access(source, os.R_OK):
            open(source, "rb").close()
        return _native.System.read_file(source, options)
    member = re.fullmatch(r"([a-z]{2,})-[0-9]+(-[a-z][0-9]+)*h?", source)
    if not member or format is not None or member[1] in (choices.names or ()):
        return _native.System.parse(source, options)
    try:
        return _native.System.family(source, options)
    except ValueError as error:
        raise ValueError(f"{error}; to read `{source}` as a polynomial, put it in a list") from None


def _warn(system: _native.System, strict: bool) -> None:
    for message in system.warnings():
        if strict:
            raise ValueError(message)
        warn(message)


def warn(message: str) -> None:
    """An `InputWarning`, at the caller's own line."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)


def _item(given: PolynomialLike) -> Any:
    """A text, a `Polynomial`, a dict, a number, `Expanded`, an expression, or `_Relation`."""
    if isinstance(given, bool):
        raise ValueError(f"{given} is not a polynomial: `a == b` compares at once, so write `a - b`, or `Eq(a, b)`")
    if is_ring_element(given) or is_sympy(given, "Poly"):
        return unwrapped(given)
    if is_sympy(given):
        from sympy import Eq, Rel, S

        if isinstance(given, Rel):
            difference = given.lhs - given.rhs
            return difference if isinstance(given, Eq) else _Relation(difference, given.rel_op)
        # SymPy has decided the equation already.
        return S.Zero if given is S.true else S.One if given is S.false else given
    if isinstance(given, (str, Polynomial, Mapping, Number)):
        return given
    raise TypeError(f"a {type(given).__name__} is not a polynomial: give a text, a dict of terms or a SymPy expression")


def _occurring(items: list[Any], declared: set[Any]) -> Iterator[Any]:
    """The symbols of SymPy in the items."""
    for item in items:
        if isinstance(item, Expanded):
            yield from (x for i, x in enumerate(item.generators) if any(monomial[i] for monomial in item.terms))
        elif isinstance(item, _Relation):
            yield from symbols_in(item.expression, declared)
        elif is_sympy(item):
            yield from symbols_in(item, declared)


def _ring_of(items: list[Any], choices: Choices, strict: bool) -> Ring:
    rings = list({id(item.ring): item.ring for item in items if isinstance(item, Polynomial)}.values())
    expanded = [item for item in items if isinstance(item, Expanded)]
    primes = ({ring.characteristic for ring in rings} | {f.characteristic for f in expanded}) - {0}
    characteristic = max(primes, default=0) if choices.characteristic is None else choices.characteristic
    for prime in primes - {characteristic}:
        raise ValueError(f"the characteristics differ: {prime} and {characteristic}")
    order = choices.order if choices.order is not None else rings[0].order if rings else "grevlex"

    symbols = dict(choices.symbols)
    for name, symbol in (pair for ring in rings for pair in ring._symbols.items()):
        if symbols.setdefault(name, symbol) != symbol:
            raise ValueError(f"two different symbols are called `{name}`: do their assumptions differ?")
    generators = list(dict.fromkeys(x for item in expanded for x in item.generators))
    occurring = dict.fromkeys(_occurring(items, {*symbols.values(), *generators}))
    names = choices.names
    if names is None:
        known = {symbol: name for name, symbol in symbols.items()}
        words = {word for item in items if isinstance(item, str) for word in re.findall(r"\w+", item)}
        words.update(*(ring.names for ring in rings))
        known |= name_symbols((x for x in [*generators, *occurring] if x not in known), symbols, words)
        symbols = {name: symbol for symbol, name in known.items()}
        sequences = {ring.names for ring in rings} | {tuple(known[x] for x in f.generators) for f in expanded}
        names = _inferred(items, sequences, set(symbols), strict)
    parameters = choices.parameters or next((ring.parameters for ring in rings if ring.parameters), ())
    extension = choices.extension or next((ring.extension for ring in rings if ring.extension), ())
    native = _native.Ring(names, characteristic, order, parameters, extension)
    return Ring._of(native, bind(native.names(), symbols, occurring))


def _inferred(items: list[Any], sequences: set[tuple[str, ...]], names: set[str], strict: bool) -> list[str]:
    """The one sequence of variables that the items bring, if it has all that occur. Else all of them, by name."""
    names = names.union(*sequences)
    # A name that a symbol or a ring has is in no doubt.
    if texts := [item for item in items if isinstance(item, str) and not _is_within(item, names)]:
        whole = _native.System.parse(",\n".join(texts), (None, None, None, "plain", None, (), ()))
        _warn(whole, strict)
        names.update(whole.ring().variables())
    if len(sequences) == 1 and len(sequence := next(iter(sequences))) == len(names):
        return list(sequence)
    monomials = (monomial for item in items if isinstance(item, Mapping) for monomial in item)
    if (monomial := next(monomials, None)) is not None:
        if names or not isinstance(monomial, Sized):
            raise ValueError("a dict goes from tuples of exponents to coefficients: say in `variables` whose they are")
        return [f"x{i + 1}" for i in range(len(monomial))]
    if not names:
        raise ValueError("the system has no variables: name them with `variables`")
    return sorted(names, key=natural_key)


def _is_within(text: str, names: set[str]) -> bool:
    """Whether each word in the text is one of the names, or else the exponent of a number such as 1e3."""
    return "[" not in text and names.issuperset(filter(None, re.findall(r"[\d.][eE][-+]?\d+|([^\W\d]\w*)", text)))


def _system_of(items: list[Any], ring: Ring) -> _native.System:
    native, size = ring._native, len(ring.names)
    positions = {ring._symbols[name]: i for i, name in enumerate(ring.names) if name in ring._symbols}

    def terms(item: Any) -> Terms:
        if isinstance(item, Expanded):
            return moved(item, positions, size)
        if isinstance(item, Mapping):
            return item.items()
        return terms_of(item, positions, native, size) if is_sympy(item) else [([0] * size, item)]

    def texts(item: Any) -> list[str] | None:
        """Only a text can have a denominator, a radical or an inequality."""
        expression, sign = item if isinstance(item, _Relation) else (item, "=")
        if not is_sympy(expression) or (sign in ("=", "!=") and is_polynomial(expression, positions)):
            return [item] if isinstance(item, str) else None
        bounds: list[str] = []
        text = text_of(expression, {symbol: ring.names[i] for symbol, i in positions.items()}, bounds)
        return [text if sign == "=" else f"{text} {sign} 0", *bounds]

    def alone(item: Any, written: list[str] | None) -> _native.System:
        if written is not None:
            return _native.System.of_texts(native, written)
        if isinstance(item, _Relation):
            return _native.System(native, [], [ring._polynomial(terms(item.expression))._native])
        if isinstance(item, Polynomial):
            return _native.System(native, [item._native], [])
        return _native.System.of_terms(native, [terms(item)])

    written = [texts(item) for item in items]
    if all(written):
        return _native.System.of_texts(native, [text for some in written for text in some or ()])
    if not any(written) and not any(isinstance(item, (Polynomial, _Relation)) for item in items):
        return _native.System.of_terms(native, map(terms, items))
    parts = list(map(alone, items, written))
    if any(part.has_signs() for part in parts):
        return _native.System.of_texts(native, [text for part in parts for text in part.relations()])
    polynomials = [f for part in parts for f in part.polynomials()]
    return _native.System(native, polynomials, [f for part in parts for f in part.conditions()])
