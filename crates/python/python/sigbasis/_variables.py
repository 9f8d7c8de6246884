"""The names of variables, and the symbols of SymPy that they stand for.

A symbol is more than its name: it has assumptions, and any text can name it. So a ring remembers the symbol for each
name that has one, and gives the same symbol back.
"""

import itertools
import re
import sys
from collections.abc import Collection, Iterable, Mapping
from typing import Any, TypeAlias

# Names or symbols, or one text with commas or blanks between the names.
Variables: TypeAlias = str | Iterable[Any]
# A minimal polynomial or several, as texts or as expressions of SymPy.
Extension: TypeAlias = Any
Symbols: TypeAlias = Mapping[str, Any]

_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


def is_sympy(thing: object, kind: str = "Basic") -> bool:
    """Whether it is of that class of SymPy. This never imports SymPy."""
    module = sys.modules.get("sympy")
    return module is not None and isinstance(thing, getattr(module, kind))


def is_iterable(thing: object) -> bool:
    # SymPy's matrices have no `__iter__`.
    return isinstance(thing, Iterable) or is_sympy(thing, "MatrixBase")


def natural_key(name: str) -> tuple[list[tuple[str, int]], str]:
    """Sorts as the readers of text do, with x2 before x10."""
    parts = re.findall(r"([0-9]+)|(.)", name.translate(_SUBSCRIPTS))
    return [("0", int(digits)) if digits else (other, 0) for digits, other in parts], name


def _letters(text: str) -> str:
    return "".join(c for c in text if c.isalpha() or c in "_0123456789₀₁₂₃₄₅₆₇₈₉")


def _spelling(symbol: Any) -> str | None:
    """The name by which a text means this symbol, if there is one: `x_1` for `x_{1}`, and `a[1][2]` for `a[1, 2]`."""
    if symbol.is_Dummy or not (symbol.is_Symbol or symbol.is_Indexed):
        return None
    name = re.sub(r"[\\{}]", "", str(symbol)).replace(", ", "][")
    word = re.sub(r"(\[[0-9]+\])+$", "", name)
    return name if word[:1].isalpha() and word == _letters(word) else None


def name_symbols(symbols: Iterable[Any], taken: Collection[str], avoided: Collection[str] = ()) -> dict[Any, str]:
    """A name for each: its own, unless that is no name, another's or `taken`. A new one is none of the `avoided`."""
    spellings = {symbol: _spelling(symbol) for symbol in symbols}
    names: dict[Any, str] = {}
    used = set(taken)
    for symbol, spelling in spellings.items():
        if spelling is not None and spelling not in used:
            names[symbol] = spelling
            used.add(spelling)
    used.update(avoided)
    for symbol in [symbol for symbol in spellings if symbol not in names]:
        stem = _letters(str(symbol)).strip("_")
        stem = stem if stem[:1].isalpha() else f"v{stem}"
        names[symbol] = next(name for n in itertools.count(1) if (name := f"{stem}_{n}") not in used)
        used.add(names[symbol])
    return names


def listed(variables: Variables) -> list[Any]:
    """Each as a name or as a symbol."""
    if isinstance(variables, str):
        return variables.replace(",", " ").split()
    if not is_iterable(variables):
        variables = [variables]
    return [variable if is_sympy(variable) else str(variable) for variable in variables]


def declare(variables: Variables) -> tuple[list[str], Symbols]:
    """The names of a ring in these variables, and their symbols."""
    if isinstance(variables, (set, frozenset)) and len(variables) > 1:
        raise ValueError("the sequence of the variables matters, and a set has none: give a list")
    given = listed(variables)
    names = name_symbols(filter(is_sympy, given), {name for name in given if isinstance(name, str)})
    return [names.get(variable, variable) for variable in given], {name: symbol for symbol, name in names.items()}


def minimal_polynomials(extension: Extension) -> list[str]:
    """Each as a text."""
    return [str(f) for f in (extension if isinstance(extension, (list, tuple)) else [extension])]


def bind(names: Collection[str], symbols: Symbols, occurring: Iterable[Any]) -> Symbols:
    """`symbols`, with each occurring one that is new to them under its own name, which has to be among `names`."""
    bound, known = dict(symbols), set(symbols.values())
    for symbol in occurring:
        if symbol in known:
            continue
        name = _spelling(symbol)
        if name is None or name not in names:
            raise ValueError(f"`{symbol}` is not a declared variable: the variables are {', '.join(names)}")
        if name in bound:
            raise ValueError(f"two different symbols are called `{name}`: do their assumptions differ?")
        bound[name] = symbol
    return bound


_SIGNS = {"positive": ">", "nonnegative": ">=", "negative": "<", "nonpositive": "<=", "nonzero": "!="}


def assumed(symbols: Symbols, are_real: bool) -> list[str]:
    """The inequalities and conditions that the symbols stand for. Any other bound on their values is refused."""
    relations = []
    for name, symbol in symbols.items():
        facts = symbol.assumptions0
        kind = next((kind for kind in _SIGNS if facts.get(kind) and are_real), "real" if are_real else "complex")
        followed = sys.modules["sympy"].Symbol(name, **{kind: True}).assumptions0
        if facts.get("zero") is False and kind not in _SIGNS:
            kind, followed = "nonzero", {**followed, "zero": False}
        # SymPy keeps the assumptions that were written apart from those that follow from them only since 1.12.
        made = getattr(symbol, "_assumptions_orig", facts)
        if shown := ", ".join(f"{key}={value}" for key, value in made.items() if followed.get(key) != value):
            raise ValueError(
                f"the assumption `{shown}` of `{symbol}` is not supported: "
                "use a plain symbol, and pick among all the solutions"
            )
        if kind in _SIGNS:
            relations.append(f"{name} {_SIGNS[kind]} 0")
    return relations
