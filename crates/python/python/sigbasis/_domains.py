"""SymPy's fields of coefficients as ours: what is adjoined, and the way there and back for terms."""

from __future__ import annotations

from collections import defaultdict
from functools import reduce
from math import gcd
from typing import Any

from . import _native
from ._expressions import Terms, exact_terms, is_supported

_Dict = dict[tuple[int, ...], Any]


class Prime:
    """QQ or GF(p), for polynomials in so many variables."""

    def __init__(self, domain: Any, size: int) -> None:
        self.domain, self.size = domain, size
        self.parameters: list[str] = []
        self.extension: list[str] = []

    def terms(self, f: Any) -> Terms:
        """Those of a multiple of f. The exponents of the adjoined names come last."""
        return exact_terms(f, self.domain).items()

    def monic(self, g: _native.Polynomial) -> _Dict:
        """The terms of an element of a basis."""
        return g.terms(self.domain, self.domain)

    def _grouped(self, g: _native.Polynomial, ground: Any) -> dict[tuple[int, ...], _Dict]:
        groups: dict[tuple[int, ...], _Dict] = defaultdict(dict)
        for monomial, c in g.terms(ground, ground).items():
            groups[monomial[: self.size]][monomial[self.size :]] = c
        return groups


class _Algebraic(Prime):
    def __init__(self, domain: Any, size: int) -> None:
        super().__init__(domain, size)
        modulus = [1, 0, 1] if domain.is_GaussianField else domain.mod.to_list()
        self.degree = len(modulus) - 1
        self.extension = ["+".join(f"({c})*w^{e}" for e, c in enumerate(reversed(modulus)))]

    def terms(self, f: Any) -> Terms:
        for monomial, c in f.items():
            coordinates = [c.x, c.y] if self.domain.is_GaussianField else reversed(c.to_list())
            yield from (((*monomial, e), coordinate) for e, coordinate in enumerate(coordinates))

    def monic(self, g: _native.Polynomial) -> _Dict:
        ground, terms = self.domain.dom, {}
        for monomial, c in self._grouped(g, ground).items():
            coordinates = [c.get((e,), ground.zero) for e in range(self.degree)]
            is_gaussian = self.domain.is_GaussianField
            terms[monomial] = self.domain(*coordinates) if is_gaussian else self.domain.new(coordinates[::-1])
        return terms


class _Fractions(Prime):
    def __init__(self, domain: Any, size: int) -> None:
        super().__init__(domain, size)
        self.parameters = [f"a{i}" for i in range(domain.ngens)]
        self._ring = _native.Ring(self.parameters, 0, "lex")

    def terms(self, f: Any) -> Terms:
        common = reduce(lambda left, right: left.lcm(right), {c.denom for c in f.values()})
        for monomial, c in f.items():
            yield from (((*monomial, *e), a) for e, a in (c.numer * common.exquo(c.denom)).items())

    def monic(self, g: _native.Polynomial) -> _Dict:
        ground, field = self.domain.dom, self.domain.field
        groups = self._grouped(g, ground)
        natives = _native.System.of_terms(self._ring, (c.items() for c in groups.values()))
        parts, terms = natives.polynomials(), {}
        lead = field.ring(next(iter(groups.values())))
        for (monomial, c), part in zip(groups.items(), parts, strict=True):
            # SymPy's own gcd would take longer than the basis has.
            shared = field.ring(part.gcd(parts[0], _native.Settings()).terms(ground, ground))
            top, bottom = (h if shared.is_ground else h.exquo(shared) for h in (field.ring(c), lead))
            content = gcd(*(int(a) for h in (top, bottom) for a in h.values()))
            unit = ground(content if bottom.LC > 0 else -content)
            terms[monomial] = field.raw_new(top.quo_ground(unit), bottom.quo_ground(unit))
        return terms


def field_of(domain: Any, size: int) -> Prime | None:
    """None for a domain that is left to SymPy."""
    if domain.is_FractionField and hasattr(domain, "field") and (domain.dom.is_ZZ or domain.dom.is_QQ):
        return _Fractions(domain, size)
    if domain.is_GaussianField or (domain.is_AlgebraicField and domain.dom.is_QQ):
        return _Algebraic(domain, size)
    return Prime(domain, size) if is_supported(domain) and not domain.is_ZZ else None
