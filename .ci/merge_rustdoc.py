"""Joins the rustdoc JSON of a workspace's libraries into that of one crate, with a module for each.

    merge_rustdoc.py FILE... > JSON

cargo-semver-checks does not follow a re-export into another crate. It would pass over `nerode::Syntax`,
and call a type lost that has only moved to a crate below. Within one crate it sees both as users do.
"""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Any

ROOT = "workspace"

# The keys under which a number, or a list of them, is an item's id.
ID_KEYS = {"id", "items", "impls", "implementations", "variants", "fields", "tuple"}


class Workspace:
    def __init__(self, libraries: set[str]) -> None:
        self.libraries = libraries
        self.ids: dict[object, int] = {}
        self.crates = {ROOT: 0}
        self.index: dict[int, Any] = {}
        self.paths: dict[int, Any] = {}

    def add(self, name: str, library: Any) -> int:
        """Takes in every item of a library under a new id, and gives that of its root."""

        def new_id(old: int) -> int:
            # An item that other crates can name is known by where it is defined.
            known = library["paths"].get(str(old))
            key = (known["kind"], *known["path"]) if known else (name, old)
            return self.ids.setdefault(key, len(self.ids) + 1)

        def new_crate(old: int) -> int:
            crate = library["external_crates"][str(old)]["name"] if old else name
            return 0 if crate in self.libraries else self.crates.setdefault(crate, len(self.crates))

        def renumbered(value: Any, key: str = "") -> Any:
            if isinstance(value, dict):
                return {k: {} if k == "links" else renumbered(v, k) for k, v in value.items()}
            if isinstance(value, list):
                return [renumbered(it, key) for it in value]
            if key == "crate_id":
                return new_crate(value)
            return new_id(value) if key in ID_KEYS and type(value) is int else value

        for old, item in library["index"].items():
            if item["crate_id"] == 0 or new_id(int(old)) not in self.index:
                self.index[new_id(int(old))] = renumbered(item)
        for old, summary in library["paths"].items():
            self.paths[new_id(int(old))] = renumbered(summary)
        root = new_id(library["root"])
        self.index[root]["inner"]["module"]["is_crate"] = False
        return root


def main(files: list[str]) -> None:
    libraries = {Path(file).stem: json.loads(Path(file).read_text("utf-8")) for file in files}
    workspace = Workspace(set(libraries))
    modules = [workspace.add(name, library) for name, library in libraries.items()]
    inner = {"module": {"is_crate": True, "is_stripped": False, "items": modules}}
    workspace.index[0] = {**workspace.index[modules[0]], "id": 0, "name": ROOT, "inner": inner}
    workspace.paths[0] = {"crate_id": 0, "path": [ROOT], "kind": "module"}
    others = {
        number: {"name": name, "html_root_url": None, "path": ""}
        for name, number in workspace.crates.items()
        if number
    }
    merged = {"root": 0, "index": workspace.index, "paths": workspace.paths}
    json.dump({**libraries["nerode"], **merged, "external_crates": others}, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1:])
