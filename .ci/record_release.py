#!/usr/bin/env python3
"""Stores the examples in a release's user docs where the tests run them against every later commit.

    .ci/record_release.py COMMIT

Only this needs the history. The tests read the stored copies.
"""

from __future__ import annotations

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# For each language: where its examples are stored, and the files that have some.
STORES = {
    "rust": ("crates/sigbasis/tests/released.md", ["docs/library.md", "crates/sigbasis/src"]),
    "console": ("crates/cli/tests/fixtures/released.md", ["README.md", "docs"]),
    "pycon": ("crates/python/tests/fixtures/released.md", ["README.md", "docs"]),
}
OPENING = """\
# The examples in the docs of release {commit}

Written by `.ci/record_release.py`. An example that fails here is a user's program that no longer works.
If that is meant, put the upgrade step into the changelog, and apply it to the example.
"""


def git(*arguments: str) -> str:
    return subprocess.run(["git", *arguments], cwd=ROOT, check=True, encoding="utf-8", stdout=subprocess.PIPE).stdout


def examples(commit: str, file: str, language: str) -> Iterator[str]:
    text, default = git("show", f"{commit}:{file}"), "text"
    if file.endswith(".rs"):
        text, default = "".join(re.findall(r"^ *//[/!] ?(.*\n)", text, re.MULTILINE)), "rust"
    for name, code in re.findall(r"^```(.*)\n((?s:.*?))^```$", text, re.MULTILINE):
        if (name or default) == language:
            yield f"\n```{language}\n{code}```\n"


def main(name: str) -> None:
    commit = git("rev-parse", "--short", f"{name}^{{commit}}").strip()
    for language, (store, sources) in STORES.items():
        text = OPENING.format(commit=commit)
        for file in git("ls-tree", "-r", "--name-only", commit, "--", *sources).splitlines():
            if file.endswith((".md", ".rs")) and (found := "".join(examples(commit, file, language))):
                text += f"\n## {file}\n{found}"
        (ROOT / store).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
