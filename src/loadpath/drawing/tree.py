"""The weldments and assemblies of a machine. Each part lies in exactly one of them."""

from __future__ import annotations

import posixpath
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count

import numpy as np

from loadpath.base.groups import grouped, linked
from loadpath.base.names import file_stem
from loadpath.measure.mass import mass_properties
from loadpath.model.assembly import Model
from loadpath.model.finishes import Weld
from loadpath.model.part import Instance


@dataclass(eq=False)
class Subassembly:
    """Those that are alike have one `name` and `mark`; the first of them is drawn."""

    stem: str
    children: list[Subassembly | Instance]
    welds: list[Weld] = field(default_factory=list)
    name: str = ""
    mark: str = ""
    quantity: int = 1

    @cached_property
    def leaves(self) -> list[Instance]:
        return [leaf for child in self.children for leaf in leaves_of(child)]


def leaves_of(child: Subassembly | Instance) -> list[Instance]:
    return child.leaves if isinstance(child, Subassembly) else [child]


def subassemblies(machine: str, model: Model) -> list[Subassembly]:
    """Those to be drawn, the whole machine first."""
    alike = grouped((_signature(unit), unit) for unit in _walk(_machine(machine, model)))
    taken, numbers = {item.part.name.casefold() for item in model}, Counter[str]()
    for same in alike.values():
        letter, kind = ("W", "weldment") if same[0].welds else ("A", "assembly")
        numbers[letter] += 1
        words = posixpath.commonprefix([unit.stem.split("_") for unit in same])
        stem = f"{file_stem('_'.join(words) or same[0].stem)}_{kind}"
        names = (f"{stem}_{i}" if i > 1 else stem for i in count(1))
        name = next(name for name in names if name.casefold() not in taken)
        taken.add(name.casefold())
        for unit in same:
            unit.name, unit.mark, unit.quantity = name, f"{letter}{numbers[letter]}", len(same)
    return [same[0] for same in alike.values() if len(same[0].leaves) > 1]


def _walk(unit: Subassembly) -> Iterator[Subassembly]:
    yield unit
    for child in unit.children:
        if isinstance(child, Subassembly):
            yield from _walk(child)


def _signature(unit: Subassembly) -> object:
    leaves = sorted(unit.leaves, key=lambda leaf: leaf.part.name)
    back = np.linalg.inv(leaves[0].matrix)
    places = ((leaf.part.name, *((back @ leaf.matrix).round(3).ravel() + 0.0)) for leaf in leaves)
    welds = Counter(
        (weld.throat, len(weld.runs), round(sum(run.length for run in weld.runs)))
        for weld in unit.welds
    )
    return frozenset(places), frozenset(welds.items())


def _machine(name: str, model: Model) -> Subassembly:
    """A sub-assembly that is welded to something outside it is never built on its own."""
    joint_keys = {joint.key for joint in model.joints}
    contents: defaultdict[str, list[Subassembly | Instance]] = defaultdict(list)
    broken_up, welded = set(joint_keys), set()
    for paths, welds in _weldments(model):
        folder = _common_folder(paths)
        parts = [model[path] for path in paths]
        heaviest = max(parts, key=lambda item: round(mass_properties(item.part).mass, 6))
        whole = all(item.path in paths for item in model.under(folder)) if folder else False
        stem = posixpath.basename(folder) if whole else heaviest.part.name
        contents[folder].append(Subassembly(stem, [*parts], welds))
        broken_up.update(f for path in paths for f in _folders(path) if len(f) > len(folder))
        welded.update(paths)
    for item in (item for item in model if item.path not in welded):
        contents[item.path.rpartition("/")[0]].append(item)
    folders = dict.fromkeys(folder for item in model for folder in _folders(item.path))
    for folder in sorted(folders, key=lambda folder: -folder.count("/")):
        children, (parent, _, own) = contents.pop(folder, []), folder.rpartition("/")
        loose = folder in broken_up or len(children) < 2
        contents[parent] += children if loose else [Subassembly(own, children)]
    only = contents[""][0]
    return (
        only
        if len(contents[""]) == 1 and isinstance(only, Subassembly)
        else Subassembly(name, contents[""])
    )


def _weldments(model: Model) -> Iterator[tuple[list[str], list[Weld]]]:
    welds = [weld for joint in model.joints if (weld := joint.weld(model))]
    for group in linked(weld.parts for weld in welds).subsets():
        paths = [path for path in model.instances if path in group]
        yield paths, [weld for weld in welds if weld.parts[0] in group]


def _folders(path: str) -> list[str]:
    names = path.split("/")
    return ["/".join(names[:i]) for i in range(1, len(names))]


def _common_folder(paths: list[str]) -> str:
    shared = set.intersection(*(set(_folders(path)) for path in paths))
    return max(shared, key=len, default="")
