#!/usr/bin/env python3
"""Writes the systems of the suite `varied` into `systems/` beside this file. Each has its name for its seed."""

from collections.abc import Callable
from itertools import combinations, permutations, product
from math import prod
from pathlib import Path
from random import Random

System = list[str]
Graph = list[tuple[int, int]]
random = Random()


def number(most: int = 99) -> int:
    return random.randint(1, most)


def names(stem: str, count: int) -> list[str]:
    return [f"{stem}{i}" for i in range(1, count + 1)]


def graph(vertices: int, edges: int) -> Graph:
    return random.sample(list(combinations(range(1, vertices + 1), 2)), edges)


def sparse(variables: list[str], degree: int, terms: int, most: int = 99) -> str:
    """So many terms, of which the first has this degree and the last is constant."""
    degrees = [degree, *(random.randint(1, degree) for _ in range(terms - 2)), 0]
    return "(" + " + ".join("*".join([str(number(most)), *random.choices(variables, k=d)]) for d in degrees) + ")"


def form(variables: list[str]) -> str:
    return "(" + " + ".join(f"{number()}*{x}" for x in variables) + ")"


def minors(matrix: list[list[str]], size: int, is_signed: bool = True) -> System:
    def sign(columns: tuple[int, ...]) -> int:
        return prod(-1 for a, b in combinations(columns, 2) if is_signed and a > b)

    return [
        " + ".join(f"({sign(p)})*" + "*".join(rows[i][j] for i, j in enumerate(p)) for p in permutations(columns))
        for rows in combinations(matrix, size)
        for columns in combinations(range(len(matrix[0])), size)
    ]


def generic(rows: int, columns: int, stem: str = "x") -> list[list[str]]:
    return [names(f"{stem}{i}_", columns) for i in range(1, rows + 1)]


def adjacent_minors(rows: int, columns: int) -> System:
    x = generic(rows, columns)
    cells = product(range(rows - 1), range(columns - 1))
    return [f"{x[i][j]}*{x[i + 1][j + 1]} - {x[i][j + 1]}*{x[i + 1][j]}" for i, j in cells]


def binomial_edges(vertices: int, edges: int) -> System:
    return [f"x{a}*y{b} - x{b}*y{a}" for a, b in graph(vertices, edges)]


def independent_sets(vertices: int, edges: int, size: int) -> System:
    x = names("x", vertices)
    apart = [f"x{a}*x{b}" for a, b in graph(vertices, edges)]
    return [*(f"{v}^2 - {v}" for v in x), *apart, " + ".join(x) + f" - {size}"]


def clauses(variables: int, count: int) -> System:
    """Random 3-SAT."""
    x = names("x", variables)
    literals = ([f"({v} + {random.randint(0, 1)})" for v in random.sample(x, 3)] for _ in range(count))
    return [*("*".join(clause) for clause in literals), *(f"{v}^2 + {v}" for v in x)]


def phosphorylation(sites: int) -> System:
    """Steady states under mass action: a kinase e and a phosphatase f, with complexes y and z, on a substrate s."""
    system, totals = [], ["s0"]
    for i in range(1, sites + 1):
        system += [
            f"{number()}*e*s{i - 1} - {number()}*y{i}",
            f"{number()}*f*s{i} - {number()}*z{i}",
            f"{number()}*y{i} - {number()}*z{i}",
        ]
        totals += [f"s{i}", f"y{i}", f"z{i}"]
    conserved = [totals, ["e", *names("y", sites)], ["f", *names("z", sites)]]
    return system + [" + ".join(parts) + f" - {number()}" for parts in conserved]


def gene_ring(genes: int) -> System:
    """Steady states of genes that each repress the next and activate the one after it, by Hill functions."""
    x = names("x", genes)
    return [f"{number()}*{x[i]}*(1 + {x[i - 1]}^2) - {number()}*{x[i - 2]} - {number()}" for i in range(genes)]


def identifiability(species: int, order: int) -> System:
    """Which rates and initial values of a Lotka-Volterra chain give its first species a certain Taylor series."""

    def rate(i: int, k: int) -> str:
        def meeting(j: int) -> str:
            return " + ".join(f"x{i}_{n}*x{j}_{k - n}" for n in range(k + 1))

        return " + ".join([f"a{i}*x{i}_{k}", *(f"({meeting(j)})" for j in (i - 1, i + 1) if 1 <= j <= species)])

    return [
        *(f"{rate(i, k)} - {k + 1}*x{i}_{k + 1}" for i in range(1, species + 1) for k in range(order - i + 1)),
        *(f"x1_{k} - {number()}" for k in range(order + 1)),
    ]


def oscillators(count: int) -> System:
    """Equilibria of Kuramoto's model on a wheel, whose hub is at the angle 0."""
    system = []
    for i in range(1, count + 1):
        pulls = [f"{number()}*(s{i}*c{j} - s{j}*c{i})" for j in (i % count + 1, (i - 2) % count + 1)]
        system += [f"s{i}^2 + c{i}^2 - 1", " + ".join([*pulls, f"{number()}*s{i} - {number()}"])]
    return system


def power_flow(buses: int, lines: int) -> System:
    """Active and reactive power at each bus but the first, in a lossless ring with further lines."""
    network = {(i, i % buses + 1): number() for i in range(1, buses + 1)} | {e: number() for e in graph(buses, lines)}
    system = ["u1 - 1", "v1"]
    for i in range(2, buses + 1):
        near = [(a + b - i, weight) for (a, b), weight in network.items() if i in (a, b)]
        system.append(" + ".join(f"{w}*(u{i}*v{j} - u{j}*v{i})" for j, w in near) + f" - {number()}")
        system.append(" + ".join(f"{w}*(u{i}*(u{i} - u{j}) + v{i}*(v{i} - v{j}))" for j, w in near) + f" - {number()}")
    return system


def nearest_point(variables: int, degree: int) -> System:
    """Lagrange's equations for the point of a hypersurface that is nearest to a given one."""
    x = names("x", variables)
    f = sparse(x, degree, 3 * variables)
    return [f, *(f"{v} - {number()} - t*diff({f}, {v})" for v in x)]


def min_rank(size: int, rank: int) -> System:
    x = [*names("x", (size - rank) ** 2), "1"]
    return minors([[form(x) for _ in range(size)] for _ in range(size)], rank + 1)


def bilinear(left: int, right: int) -> System:
    x, y = [*names("x", left), "1"], [*names("y", right), "1"]
    return [" + ".join(f"{v}*{form(y)}" for v in x) for _ in range(left + right)]


def fewnomials(variables: int, degree: int, terms: int, coefficients: tuple[str, ...] = ()) -> System:
    """Each of `coefficients` is added to one polynomial, times a variable."""
    x = names("x", variables)
    further = [f" + {c}*{random.choice(x)}" for c in coefficients] + [""] * variables
    return [f"{v}^{degree} + {sparse(x, degree, terms, 9)}{more}" for v, more in zip(x, further, strict=False)]


def products(variables: int, count: int, degree: int, power: int = 1) -> System:
    """An ideal with many components."""
    x = names("x", variables)
    return [f"{sparse(x, 1, 3, 9)}^{power}*{sparse(x, degree, 3, 9)}" for _ in range(count)]


def forms(variables: int, count: int) -> System:
    """Dense quadratic forms."""
    x = names("x", variables)
    return [" + ".join(f"{v}*{form(x[i:])}" for i, v in enumerate(x)) for _ in range(count)]


def to_factor(variables: int, degree: int, terms: int, factors: int) -> System:
    return ["*".join(sparse(names("x", variables), degree, terms) for _ in range(factors))]


SYSTEMS: dict[str, Callable[[], System]] = {
    "phosphorylation-14": lambda: phosphorylation(14),
    "gene-ring-11": lambda: gene_ring(11),
    "gene-ring-9": lambda: gene_ring(9),
    "gene-ring-6": lambda: gene_ring(6),
    "food-chain-4": lambda: identifiability(4, 7),
    "edges-23-47": lambda: binomial_edges(23, 47),
    "permanents-3x6": lambda: minors(generic(3, 6), 3, is_signed=False),
    "adjacent-5x5": lambda: adjacent_minors(5, 5),
    "adjacent-3x6": lambda: adjacent_minors(3, 6),
    "independent-24": lambda: independent_sets(24, 80, 6),
    "sat-48": lambda: clauses(48, 205),
    "wheel-7": lambda: oscillators(7),
    "wheel-5": lambda: oscillators(5),
    "power-flow-8": lambda: power_flow(8, 3),
    "power-flow-6": lambda: power_flow(6, 2),
    "nearest-7": lambda: nearest_point(7, 4),
    "nearest-5": lambda: nearest_point(5, 4),
    "min-rank-6-3": lambda: min_rank(6, 3),
    "bilinear-5-7": lambda: bilinear(5, 7),
    "bilinear-4-5": lambda: bilinear(4, 5),
    "cubics-7": lambda: fewnomials(7, 3, 5),
    "quadrics-8": lambda: fewnomials(8, 2, 5),
    "quadrics-5-ab": lambda: fewnomials(5, 2, 7, ("a", "b")),
    "quadrics-6-ab": lambda: fewnomials(6, 2, 6, ("a", "b")),
    "quadrics-7-w": lambda: fewnomials(7, 2, 5, ("w", "w^2")),
    "quadrics-8-w": lambda: fewnomials(8, 2, 6, ("w", "w^2")),
    "products-5": lambda: products(5, 4, 2),
    "squares-5": lambda: products(5, 4, 2, 2),
    "squares-7": lambda: products(7, 3, 2, 2),
    "forms-8-11": lambda: forms(8, 11),
    "overdetermined-7": lambda: [*fewnomials(7, 2, 6), sparse(names("x", 7), 2, 6)],
    "overdetermined-5": lambda: [*fewnomials(5, 2, 6), sparse(names("x", 5), 2, 6)],
    "bivariate": lambda: to_factor(2, 60, 900, 4),
    "multivariate": lambda: to_factor(6, 8, 30, 4),
}

if __name__ == "__main__":
    folder = Path(__file__).parent / "systems"
    folder.mkdir(exist_ok=True)
    for name, make in SYSTEMS.items():
        random.seed(name)
        (folder / name).write_text(",\n".join(make()) + "\n")
