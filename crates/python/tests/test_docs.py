"""The examples of the manual and of the docstrings."""

import doctest
import importlib
import inspect
import pkgutil
import re
from pathlib import Path

import pytest

import sigbasis

ROOT = Path(__file__).parents[3]
MODULES = ["sigbasis", *(module.name for module in pkgutil.iter_modules(sigbasis.__path__, "sigbasis."))]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "crates/python/tests/fixtures/released.md"])
def test_the_examples_of_a_page(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert attempted and not failed


def test_the_examples_of_the_docstrings():
    results = [doctest.testmod(importlib.import_module(name)) for name in MODULES]
    assert sum(result.attempted for result in results) > 15 and not any(result.failed for result in results)


def test_all_that_is_public_has_a_docstring_and_is_in_the_manual():
    manual = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    for name in sigbasis.__all__:
        public = getattr(sigbasis, name)
        members = vars(public).items() if inspect.isclass(public) else []
        methods = [it for key, it in members if key[0] != "_" and (callable(it) or isinstance(it, property))]
        assert f"`{name}" in manual and all(it.__doc__ for it in [public, *methods]), name
    assert all(f"`{option}`" in manual for option in sigbasis.Options.__annotations__)
