"""layers.py [ROOT]: checks the boundaries between the folders of C, from their #include lines.

- An include names its folder, from the root.
- No two folders depend on each other, directly or by way of others; nor do two top folders.
- No file outside c-model/ reaches a header that defines the model's state.
"""

import re
import sys
from collections import defaultdict
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

TOP_FOLDERS = ("rtl", "c-model", "waves", "sim", "tb", "tests")
STATE = re.compile(r"^struct (lcdsim|module|ledger|lcd_unit) \{", re.M)
# These are compiled as a user's files are, against the installed headers.
STANDALONE = ("tb/examples/", "tests/cases/", "sim/engine/run_verilator.cpp", "tb/speed/bare.cpp")

Graph = dict[str, set[str]]


def read_sources(root: Path) -> dict[str, str]:
    paths = (path for top in TOP_FOLDERS for path in (root / top).rglob("*"))
    sources = {str(p.relative_to(root)): p for p in paths if p.suffix in (".c", ".h", ".cpp")}
    return {name: p.read_text() for name, p in sources.items() if not name.startswith(STANDALONE)}


def cycle(includes: Graph, depth: int | None) -> list[str]:
    """Among the folders, cut to `depth` levels."""
    folders: Graph = defaultdict(set)
    for name, headers in includes.items():
        own, *used = ("/".join(Path(path).parent.parts[:depth]) for path in (name, *headers))
        folders[own] |= set(used) - {own}
    try:
        TopologicalSorter(folders).prepare()
    except CycleError as error:
        return [f"these folders depend on each other: {' <- '.join(error.args[1])}"]
    return []


def reached(includes: Graph, name: str) -> set[str]:
    found, waiting = {name}, [name]
    while waiting:
        new = includes.get(waiting.pop(), set()) - found
        found |= new
        waiting += new
    return found


def faults(root: Path) -> list[str]:
    sources = read_sources(root)
    includes = {
        name: set(re.findall(r'^#\s*include "(.*)"', text, re.M)) for name, text in sources.items()
    }
    state = {name for name, text in sources.items() if STATE.search(text)}
    found = [] if state else ["no header defines the model's state; update layers.py"]
    for name in sorted(sources):
        found += [
            f'{name}: "{header}" is no path from the root'
            for header in includes[name] - set(sources)
        ]
        if not name.startswith("c-model/") and (seen := reached(includes, name) & state):
            found.append(f"{name} sees the model's state, in {', '.join(sorted(seen))}")
    known = {name: headers & set(sources) for name, headers in includes.items()}
    return found + (cycle(known, None) or cycle(known, 1))


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1] if sys.argv[1:] else "."))) or None)
