"""Proofs of membership."""

import dataclasses
import pickle

import pytest
import sympy
from sympy.abc import a, x, y

import sigbasis


def test_a_proof_multiplies_out_in_sympy_and_is_pickled_whole():
    system = [a * x**2, (a + 1) * y - x]
    proof = sigbasis.prove(system, y, parameters=[a], radical=True)
    assert (proof.power, {(str(g), e) for g, e in proof.conditions}) == (2, {("a", 1), ("a+1", 2)})
    products = sum(c * f for c, f in zip(proof.cofactors.to_sympy(), system, strict=True))
    assert sympy.expand(products - a * (a + 1) ** 2 * y**2) == 0
    assert pickle.loads(pickle.dumps(proof)).to_text("lean") == proof.to_text("lean")


def test_what_is_no_proof_is_an_error():
    with pytest.raises(ValueError, match="not in the ideal"):
        sigbasis.prove("x^2", "x")
    with pytest.raises(ValueError, match="multiply out"):
        dataclasses.replace(sigbasis.prove("x^2", "x", radical=True), power=3).to_text()


@pytest.mark.parametrize(
    ("system", "f", "field"),
    [
        ("2*x + y - 3, 0, x - y - 1/2", "x^2 - 49/36", {}),
        ("x^2*y, x != 0, y^3 - z", "z", {"characteristic": 7}),
        ("a*x - 1, x*y - a", "y - a^2", {"parameters": "a"}),
        ("x - w, y - v*x", "y^4 - 8", {"extension": ["w^2 - 2", "v^2 - w"]}),
        ("w*x - 1", "x^3 - 1", {"characteristic": 2, "extension": "w^2 + w + 1"}),
    ],
)
def test_sympy_accepts_its_script_and_refuses_a_changed_one(system, f, field, capsys):
    script = sigbasis.prove(system, f, **field).to_text("sympy")
    for text in (script, script.replace('cofactors = [\n    read("', 'cofactors = [\n    read("v1+')):
        exec(text, {})
    assert capsys.readouterr().out == "True\nFalse\n"
