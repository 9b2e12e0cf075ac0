"""Checks that no folders include each other, directly or round a cycle: layers.py MODULE...

A subfolder is a folder of its own. For each cycle, the includes that make it are listed.
"""

import graphlib
import os
import re
import sys
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

SUFFIXES = {".c", ".cpp", ".h", ".hpp"}
INCLUDE = re.compile(r'^\s*#\s*include\s*["<]([^">]+)[">]', re.MULTILINE)

# For each folder, and each other folder that it includes: the includes that do so.
Graph = dict[Path, dict[Path, list[str]]]


def include_graph(modules: Sequence[Path]) -> Graph:
    """A header is sought beside its includer, then in the same module, then in the others."""
    roots = {module: [module, *sorted(module.rglob("include"))] for module in modules}
    graph: Graph = defaultdict(lambda: defaultdict(list))
    for module in modules:
        search = [*roots[module], *(root for other in modules for root in roots[other])]
        for source in sorted(path for path in module.rglob("*") if path.suffix in SUFFIXES):
            for name in INCLUDE.findall(source.read_text(encoding="utf-8")):
                places = (Path(os.path.normpath(root / name)) for root in [source.parent, *search])
                header = next((place for place in places if place.is_file()), None)
                if header and header.parent != source.parent:
                    graph[source.parent][header.parent].append(f"{source} includes {name}")
    return graph


def cycles(graph: Graph) -> list[list[Path]]:
    """Cycles that end where they begin, each folder including the next.

    Each is cut at its weakest link before the next is sought, so none is left once these are cut.
    """
    left = {folder: sorted(included) for folder, included in graph.items()}
    found = []
    while True:
        try:
            graphlib.TopologicalSorter(left).prepare()
        except graphlib.CycleError as error:
            found.append(error.args[1][::-1])
            folder, included = min(pairwise(found[-1]), key=lambda at: len(graph[at[0]][at[1]]))
            left[folder].remove(included)
        else:
            return found


def main(arguments: Sequence[str]) -> int:
    modules = [Path(argument) for argument in arguments]
    if not modules or not all(module.is_dir() for module in modules):
        print(__doc__)
        return 2
    graph = include_graph(modules)
    found = cycles(graph)
    for cycle in found:
        print(" -> ".join(map(str, cycle)))
        for folder, included in pairwise(cycle):
            first, *others = graph[folder][included]
            print(f"  {first}" + (f", and {len(others)} more" if others else ""))
    print(f"cycles of folders: {len(found)}")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
