"""What the sheets of one machine share: item numbers, requirements, fits and meshes."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from loadpath.drawing.finishes import finishes
from loadpath.drawing.tree import Subassembly
from loadpath.model.assembly import Model
from loadpath.model.check import Note
from loadpath.model.part import Part


class Facts:
    """`items` has the number of each part's line in the BOM, by its name."""

    def __init__(
        self, machine: str, model: Model, notes: Sequence[Note], items: Mapping[str, int]
    ) -> None:
        self.machine, self.model = machine, model
        self.quantities = Counter(item.part for item in model)
        self.items = {part: items[part.name] for part in self.quantities}
        self.finishes, self.mates = finishes(model)
        # Welds have their symbols instead.
        self._notes = [n for n in notes if n.kind == "requirement" and n.topic != "weld"]

    def requirements(self, parts: Iterable[Part]) -> list[str]:
        wanted = set(parts)
        return self.requirements_at(item.path for item in self.model if item.part in wanted)

    def requirements_at(self, paths: Iterable[str]) -> list[str]:
        wanted = set(paths)
        return [note.text for note in self._notes if wanted.intersection(note.parts)]

    def concerning(self, subject: Subassembly | Part) -> object:
        """All that the sheet of `subject` takes from here, for the cache's key."""
        if isinstance(subject, Subassembly):
            own = [(self.items[i.part], self.requirements_at([i.path])) for i in subject.leaves]
            return self.machine, own, self.requirements_at(i.path for i in subject.leaves)
        meshing = [mate for mate in self.mates if mate.ring[0] is subject]
        counts = self.items[subject], self.quantities[subject]
        asked = self.finishes.get(subject, []), self.requirements([subject])
        return self.machine, counts, meshing, asked
