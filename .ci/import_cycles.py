#!/usr/bin/env python3
"""Fails if files of a crate import each other in a circle, or if its folders do.

    .ci/import_cycles.py [CRATE...]    folders; by default every one in crates/

A file imports another if it names an item that is defined there, through however many re-exports. Code under
`#[cfg(test)]` does not count, and neither does a parent that only declares its children and re-exports their items.
Among the files and folders that stand side by side, a folder counts as one, with all that is in it.
The check reads paths and knows no types, so it does not see a call of a method.
"""

from __future__ import annotations

import re
import sys
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
TOKEN = re.compile(
    r"""//[^\n]* | /\*.*?\*/
      | [bc]?r(?P<fence>\#*)".*?"(?P=fence) | "(?:\\.|[^"\\])*" | '(?:\\.[^']*|[^'\\])'
      | (?P<code> \w+ | :: | \.\. | \S )""",
    re.VERBOSE | re.DOTALL,
)
DEFINING = {"struct", "enum", "union", "trait", "type", "fn", "const", "static"}
OPENING, CLOSING = {"(", "[", "{"}, {")", "]", "}"}

Tokens = deque[str]
Segments = tuple[str, ...]
# For each file or folder, those beside it that it imports, each with a line that shows it.
Graph = dict[Path, dict[Path, str]]


@dataclass(eq=False)
class Module:
    file: Path
    folder: Path
    parent: Module | None = None
    children: dict[str, Module] = field(default_factory=dict)
    items: set[str] = field(default_factory=set)
    # Of the root: where each macro is defined, since an exported one is named as if it were there.
    macros: dict[str, Module] = field(default_factory=dict)
    # The name that a `use` binds, or `*`, and its path.
    bindings: list[tuple[str, Segments]] = field(default_factory=list)
    reexported: list[Segments] = field(default_factory=list)
    named: list[Segments] = field(default_factory=list)

    def root(self) -> Module:
        return self.parent.root() if self.parent else self

    def subtree(self) -> Iterator[Module]:
        yield self
        for child in self.children.values():
            yield from child.subtree()


def tokens_of(file: Path) -> Tokens:
    """All but comments and literals."""
    return deque(match["code"] for match in TOKEN.finditer(file.read_text(encoding="utf-8")) if match["code"])


def take(tokens: Tokens, expected: str) -> bool:
    return bool(tokens) and tokens[0] == expected and bool(tokens.popleft())


def take_group(tokens: Tokens) -> Tokens:
    """What stands between the bracket that comes next and its partner."""
    tokens.popleft()
    group: Tokens = deque()
    depth = 0
    while depth > 0 or tokens[0] not in CLOSING:
        depth += (tokens[0] in OPENING) - (tokens[0] in CLOSING)
        group.append(tokens.popleft())
    tokens.popleft()
    return group


def skip_item(tokens: Tokens) -> None:
    while tokens and tokens[0] not in CLOSING and not take(tokens, ";"):
        if tokens[0] == "{":
            take_group(tokens)
            return
        if tokens[0] in OPENING:
            take_group(tokens)
        else:
            tokens.popleft()


def use_tree(tokens: Tokens, prefix: Segments = ()) -> Iterator[tuple[str, Segments]]:
    path = prefix
    while tokens[0] != "{":
        path += (tokens.popleft(),)
        if not tokens or not take(tokens, "::"):
            path = path[:-1] if path[-1] == "self" else path
            yield (tokens.popleft() if take(tokens, "as") else path[-1]), path
            return
    group = take_group(tokens)
    while group:
        yield from use_tree(group, path)
        take(group, ",")


def read_child(parent: Module, tokens: Tokens) -> None:
    name = tokens.popleft()
    file, folder = parent.file, parent.folder / name
    if take(tokens, ";"):
        file = folder / "mod.rs" if (folder / "mod.rs").exists() else folder.with_suffix(".rs")
        body = tokens_of(file)
    else:
        body = take_group(tokens)
    parent.children[name] = read(Module(file, folder, parent), body)


def read(module: Module, tokens: Tokens) -> Module:
    depth, previous = 0, ""
    while tokens:
        token = tokens.popleft()
        if token == "#" and tokens[0] == "[":
            if "".join(take_group(tokens)).startswith(("cfg(test)", "cfg(all(test,")):
                skip_item(tokens)
        elif token == "pub" and tokens[0] == "(":
            take_group(tokens)
        elif token == "mod" and tokens[0].isidentifier():
            read_child(module, tokens)
        elif token == "use" and tokens[0] != "<":
            for name, path in use_tree(tokens):
                module.bindings.append((name, path))
                (module.reexported if previous == "pub" else module.named).append(path)
        elif token in DEFINING and depth == 0 and tokens[0] not in DEFINING and tokens[0].isidentifier():
            module.items.add(tokens.popleft())
        elif token == "macro_rules" and take(tokens, "!"):
            module.items.add(tokens[0])
            module.root().macros[tokens.popleft()] = module
        elif token.isidentifier() and previous not in (".", "::", "fn"):
            path = (token,)
            while take(tokens, "::") and tokens[0].isidentifier():
                path += (tokens.popleft(),)
            module.named.append(path)
        depth += (token in OPENING) - (token in CLOSING)
        previous = token
    return module


def module_at(start: Module, path: Segments, seen: frozenset[tuple[Module, Segments]] = frozenset()) -> Module | None:
    """The module of this crate that `path` names."""
    if not path:
        return start
    if (start, path) in seen:
        return None
    seen |= {(start, path)}
    first, rest = path[0], path[1:]
    if step := {"crate": start.root(), "super": start.parent, "self": start, **start.children}.get(first):
        return module_at(step, rest, seen)
    targets = (module_at(start, target + rest, seen) for name, target in start.bindings if name == first)
    return next(filter(None, targets), None)


def home(start: Module, path: Segments, seen: frozenset[tuple[Module, Segments]] = frozenset()) -> Module | None:
    """The module of this crate that defines the item that `path` names, or names a part of."""
    length = next(length for length in reversed(range(len(path))) if module_at(start, path[:length]))
    module, item = module_at(start, path[:length]), path[length]
    if module is None or (module, (item,)) in seen:
        return None
    seen |= {(module, (item,))}
    if item in module.items:
        return module
    if targets := [target for name, target in module.bindings if name == item]:
        return next(filter(None, (home(module, target, seen) for target in targets)), None)
    for glob in (module_at(module, target[:-1]) for name, target in module.bindings if name == "*"):
        if glob and (found := home(glob, (item,), seen)):
            return found
    # What has a path and no visible definition was defined by a macro.
    is_generated = length > 0 and item != "*" and item not in module.children
    return module.macros.get(item, module) if is_generated else None


def side_by_side(one: Path, other: Path) -> tuple[Path, Path]:
    """The two entries of one folder that are these files, or hold them."""
    depth = next(depth for depth, (a, b) in enumerate(zip(one.parts, other.parts, strict=False), 1) if a != b)
    return Path(*one.parts[:depth]), Path(*other.parts[:depth])


def imports(crate: Path, root_file: Path) -> Graph:
    graph: Graph = {}
    for module in read(Module(root_file, root_file.parent), tokens_of(root_file)).subtree():
        own = list(module.subtree())
        from_outside = [path for path in module.reexported if home(module, path) not in own]
        for path in dict.fromkeys(module.named + from_outside):
            if (target := home(module, path)) and target.file != module.file:
                user, used = module.file.relative_to(crate), target.file.relative_to(crate)
                source, destination = side_by_side(user, used)
                graph.setdefault(source, {}).setdefault(destination, f"{user} takes {'::'.join(path)} from {used}")
    return graph


def shortest_cycle(graph: Graph, start: Path) -> list[Path]:
    """The files and folders of a shortest circle through `start`, or none."""
    walks, seen = deque([[start]]), {start}
    while walks:
        walk = walks.popleft()
        for file in graph.get(walk[-1], {}):
            if file == start:
                return walk
            if file not in seen:
                seen.add(file)
                walks.append([*walk, file])
    return []


def main() -> int:
    crates = [Path(name) for name in sys.argv[1:]] or sorted(path.parent for path in ROOT.glob("crates/*/Cargo.toml"))
    count = 0
    for crate in crates:
        roots = [file for file in (crate / "src/lib.rs", crate / "src/main.rs") if file.exists()]
        if not roots:
            sys.exit(f"{crate} has neither src/lib.rs nor src/main.rs.")
        for graph in (imports(crate, root) for root in roots):
            cycles = {frozenset(cycle): cycle for file in graph if (cycle := shortest_cycle(graph, file))}
            count += len(cycles)
            for cycle in cycles.values():
                print(f"A circle in {crate.name}:")
                for file, target in zip(cycle, cycle[1:] + cycle[:1], strict=True):
                    print(f"  {graph[file][target]}")
    print(f"{count} circles in {len(crates)} crates.")
    return 1 if count else 0


if __name__ == "__main__":
    sys.exit(main())
