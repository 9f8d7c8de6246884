"""Generated scripts, run in SymPy, Singular and Macaulay2 and read by us, agree or are refused.

A script declares a ring, makes an ideal in some way of the language, and calls its basis `G`. Half of the scripts are
tame, and must be read. The others have spellings and statements at which a reader may go wrong.
"""

import os
import random
import shutil
import subprocess

import pytest

import sigbasis

SCRIPTS = int(os.environ.get("SCRIPTS", 200))


class Writer:
    """Draws the parts of one script. Each is a tame one, or in a wild script now and then one of the others."""

    def __init__(self, seed, names, power="^", wild_factors=(), wild_signs=()):
        self.random, self.is_wild = random.Random(seed), seed % 2 == 1
        self.names, self.power, self.wild_factors, self.wild_signs = list(names), power, wild_factors, wild_signs

    def pick(self, tame, wild=(), chance=0.4):
        return self.random.choice(wild if wild and self.is_wild and self.random.random() < chance else tame)

    def fill(self, pattern):
        """With a variable for each X, a number for each N, an exponent for each E and a polynomial for each P."""
        parts = {
            "X": lambda: self.random.choice(self.names),
            "N": lambda: str(self.random.choice([1, 2, 2, 3, 4, 6, 8, 9])),
            "E": lambda: str(self.random.randint(2, 3)),
            "P": self.polynomial,
            "^": lambda: self.power,
        }
        first, *rest = pattern.split("@")
        return first + "".join(parts[part[0]]() + part[1:] for part in rest)

    def factor(self):
        return self.fill(self.pick(["@X", "@X", "@X@^@E", "@N", "(@X-@N)", "(@X+@X)", "-@X"], self.wild_factors, 0.15))

    def term(self):
        return self.factor() + self.pick(["", "*" + self.factor()], [self.fill(it) for it in self.wild_signs], 0.15)

    def polynomial(self):
        return self.fill("@X@^@E") + "".join(
            self.pick([" + ", " - ", "+", "- "]) + self.term() for _ in range(2)
        ).replace("- -", "+")

    def script(self, *steps):
        """Each step is its tame statements and its wild ones."""
        return "\n".join(self.fill(self.pick(tame, wild)) for tame, wild in steps) + "\n"


def singular_script(seed):
    factors = ["@N@X@E", "@X@E", "xy", "@N@X^@E", "xy^@E", "@N/@N", "@N/@N@X", "(@N+@N)/@N", "@N / @N", "@N/@N^@E"]
    factors += ["n/@N", "c/@N", "@N^@E", "-@N^@E", "@X**@E", "@N div @N", "@N%@N", "@Ne@E", "@X^@E^@E", "x2", "3x2"]
    writer = Writer(seed, "xy", wild_factors=factors, wild_signs=["/@N", "/@N/@N", "/@N*@X", "/-@N", "*@N/@N", "/n"])
    field = writer.pick(["0", "0", "7", "32003"])
    variables = writer.pick(["x,y,z", "y,x,z", "z,y,x"], ["x,y,x2", "x,y,xy"])
    order = writer.pick(["dp", "lp", "Dp", "(dp(1),dp(2))", "wp(1,2,3)", "(c,dp)"], ["(lp,dp)", "ds", "Wp(2,1,1)"])
    return writer.script(
        ([f"ring r = {field},({variables}),{order}; int n = @N; number c = @N; poly f = @P;"], []),
        (
            ["ideal i = f, @P;", "ideal i = @P; i = i, f;", "ideal i = ideal(f) + ideal(@P);"],
            ["ideal i = f; i[2] = @P;", "ideal i; i[1] = f; i[2] = @P;", "ideal i; i = i, f; i[2] = @P;"],
        ),
        (
            ["", "size(i);", "f = f + 1;", "i = i + ideal(0);", "ideal j = i; j = j, x;", "int t = timer;"],
            [
                "i = i + x - y;",
                "i = i + x*y;",
                "i = i*x;",
                "i = i^2;",
                "i = i[1];",
                "i = subst(i,x,1);",
                "degBound = 2;",
            ]
            + [
                "i = -i;",
                "i = x, i;",
                "n = n/2; i = i, x-n;",
                "i = lead(i);",
                "def j = i; i = j + x;",
                "i = i + 1/2;",
                "i = i + n;",
                "i = i + c;",
                "i = x + i;",
            ],
        ),
        (["ideal G = std(i);", "ideal G = groebner(i);", "ideal G = slimgb(i);"], ["ideal G = std(std(i), x);"]),
    )


def macaulay2_script(seed):
    factors = ["@N/@N", "@N@X", "@N/@N@X", "@N//@N", "@X**@E", "@N^@E^@E", "-@N^@E", "R_0", "R_-1", "@N_R", "@N%@N"]
    factors += ["@X^@E_R", "2^-1", "@X^n", "(@X)(@X)", "L_0", "L#1", "#L"]
    writer = Writer(seed, "xy", wild_factors=factors, wild_signs=["/@N", "/@N/@N", "/-@N*@X", "*@N/@N", "//@N"])
    field = writer.pick(["QQ", "QQ", "ZZ/7", "(ZZ/32003)"], ["ZZ"], 0.05)
    order = writer.pick(
        ["", ",MonomialOrder=>Lex", ",MonomialOrder=>GLex", ",MonomialOrder=>{1,2}", ",Degrees=>{1,2,3}"],
        [",MonomialOrder=>Eliminate @E", ",MonomialOrder=>Eliminate 1", ",MonomialOrder=>{Lex=>1}"]
        + [",MonomialOrder=>GLex,Degrees=>{3,1,2}", ",MonomialOrder=>{1,2},Degrees=>{1,1,5}", ",Weights=>{0,1,0}"],
    )
    return writer.script(
        ([f"R = {field}[{variables}{order}]; n = @E; L = {{x, y-1}}; f = @P;" for variables in ("z,y,x", "x..z")], []),
        (["I = ideal(f, @P)", "I = ideal{f, @P}", "I = ideal f + ideal(@P)"], ["I = ideal f*x", "I = ideal(@P)^2"]),
        (
            ["", "dim I", "f = f + 1", "I = ideal gens I", "L = L | {f}", "J = I + ideal x"],
            ["I = I + x - y", "I = I + x*y", "I = I*x", "I = I:x", "I = ideal(L + L)", "I = ideal(gens I + gens I)"]
            + ["I = ideal I_0", "I = radical I", "S = R/x; I = ideal(x+y)", "I = sub(I, x=>1)", "I = ideal(I, L_1)"]
            + ["S = newRing(R, MonomialOrder=>Lex); I = sub(I, S)", "S = QQ[y,x,z]", "I = ideal append(L, f)"],
        ),
        (
            ["G = gens gb I", "G = gens gb(I)", "G = groebnerBasis I"],
            ["G = gens gb (I)^2", "G = gens gb matrix{{f},{x}}"],
        ),
    )


def sympy_script(seed):
    factors = ["Rational(@N, @N)", "S(@N)/@N", "Integer(@N/@N)", "@N//@N", "@N%@N", "(@N^@E)", "-@N**@E", "2**@E**2"]
    factors += ["int(@N/2)", "S.Half", "n", "0b11", "0x1f", "1_0", "L[0]", "L[-1]", "len(L)", "Rational('0.@N')", "I"]
    writer = Writer(seed, "xya", "**", factors, ["/@N", "/@N/@N", "/-@N*@X", "*@N/@N", "//@N"])
    options = writer.pick(
        ["", ", order='grevlex'", ", order='grlex'", ", modulus=7", ", domain='QQ'"], [", domain='GF(5)'"]
    )
    variables = writer.pick(["", ", x, y, a", ", [a, y, x]", ", *(y, a, x)"], [", x, y", ", gens=(y, x, a)"])
    return writer.script(
        (["from sympy import *\nx, y, a = symbols('x y a')\nn = @N; L = [x, y - 1]; f = @P"], []),
        (["F = [f, @P]", "F = [@P]\nF.append(f)", "F = [f] + [@P]", "F = [Eq(@P, 1), expand(f)]"], ["F = [f, x == 1]"]),
        (
            ["", "len(F)", "f = f + 1", "p = Poly(f, y, x)", "K = list(F); K.append(x)", "x, y = y, x"],
            ["F.pop()", "g = F.pop()", "del F[0]", "F.remove(F[0])", "F[0] = x", "F = F[1:]", "K = F; K.append(x)"]
            + ["K = F; K += [y]", "F = Matrix(F) + Matrix(L)", "F = [*F, y]", "F *= 0; F += L", "F.extend(L)"]
            + ["F = [Poly(f, y, x, a), Poly(x*y, y, x, a)]", "F = [Poly(f, a, y, x)]", "F = [f.subs(x, 1), y]"]
            + ["x = 2; F = [f, 'x - y']", "y = Symbol('x'); F = F + [y - 1]", "F = [Poly(f, x, y, a, modulus=3), x]"],
        ),
        ([f"G = groebner(F{variables}{options})"], []),
    )


def run(command, text):
    if not shutil.which(command[0]) and not os.environ.get("SIGBASIS_REQUIRE_PEERS"):
        pytest.skip(f"{command[0]} is not installed")
    printed = subprocess.run(command, input=text, capture_output=True, text=True, timeout=600).stdout
    answers = dict(line.split("|", 2)[1:] for line in printed.splitlines() if line.startswith("answer|"))
    return {int(index): answer.split("|") for index, answer in answers.items()}


def in_singular(scripts):
    """For each script that runs: its characteristic, its variables and its basis."""
    answer = 'short = 0; "answer|%d|" + charstr(r) + "|" + varstr(r) + "|" + string(simplify(std(G + 0), 2));'
    procedures = [
        f"proc p{i}() {{ {script} {answer % i} }}\ndegBound = 0;\np{i}();" for i, script in enumerate(scripts)
    ]
    answers = run(["Singular", "-q", "--no-rc"], "option(redSB); ring outer = 0,t,dp;\n" + "\n".join(procedures))
    return {i: (field.removeprefix("ZZ/").replace("QQ", "0"), *rest) for i, (field, *rest) in answers.items()}


def in_macaulay2(scripts):
    answer = 'print("answer|%d|" | demark("|", toString \\ {char ring G, gens ring G, flatten entries G}))'
    unbind = "G = null; x = symbol x; y = symbol y; z = symbol z"
    lines = [f"try ({unbind}; value ///{script}///; {answer % i});" for i, script in enumerate(scripts)]
    answers = run(
        ["M2", "--silent", "--no-readline", "--no-prompts", "-q"], "printWidth = 0;\n" + "\n".join(lines) + "\n"
    )
    return {i: [part.strip("{}") for part in parts] for i, parts in answers.items()}


def in_sympy(scripts):
    answers = {}
    for index, script in enumerate(scripts):
        try:
            exec(script, names := {})
        except Exception:
            continue
        # Where Python divides two integers, the coefficients are floats. To us they are fractions.
        if (basis := names["G"]).domain.is_Exact:
            parts = (",".join(map(str, items)) for items in (basis.gens, basis.exprs))
            answers[index] = (basis.domain.characteristic(), *parts)
    return answers


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    ("generate", "peer"),
    [(singular_script, in_singular), (macaulay2_script, in_macaulay2), (sympy_script, in_sympy)],
    ids=["singular", "macaulay2", "sympy"],
)
def test_scripts_agree_or_are_refused(generate, peer):
    scripts = [generate(seed) for seed in range(SCRIPTS)]
    answers, wild = peer(scripts), {"agreed": 0, "refused": 0}
    for seed, script in enumerate(scripts):
        is_tame = seed % 2 == 0
        if seed not in answers:
            assert not is_tame, f"the peer fails on:\n{script}"
            continue
        try:
            ours = sigbasis.basis(script)
        except ValueError as error:
            assert not is_tame, f"{error}\n{script}"
            wild["refused"] += 1
            continue
        characteristic, variables, basis = answers[seed]
        # SymPy forgets a variable that cancels.
        named = [name for name in ours.ring.variables if name in variables or peer is not in_sympy]
        assert (named, ours.ring.characteristic) == (variables.replace(" ", "").split(","), int(characteristic)), script
        ring = {"variables": ours.ring.variables, "characteristic": int(characteristic), "order": ours.ring.order}
        if parameters := ours.ring.parameters:
            # Their basis is scaled otherwise, by fractions in the parameters.
            assert ours == sigbasis.basis(basis.split(",") if basis else [], parameters=parameters, **ring), script
        else:
            theirs = sigbasis.System(basis.split(",") if basis else [], **ring)
            assert set(ours) == {f / next(iter(f.to_dict().values())) for f in theirs if f}, script
        wild["agreed"] += not is_tame
    assert min(wild.values()) >= SCRIPTS // 20, wild
