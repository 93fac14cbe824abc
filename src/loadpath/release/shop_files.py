"""The drawings, flats and cut list of a release."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from loadpath.drawing.cut_list import cut_list
from loadpath.drawing.dxf import flat_dxf, sheet_dxf
from loadpath.drawing.facts import Facts
from loadpath.drawing.flats import flat_of
from loadpath.drawing.marks import Sheet
from loadpath.drawing.part_sheet import part_sheet
from loadpath.drawing.pdf import pdf
from loadpath.drawing.subassembly_sheet import subassembly_sheet
from loadpath.drawing.tree import Subassembly, subassemblies
from loadpath.gate import Verdict
from loadpath.model.part import Part
from loadpath.runtime.cache import cached
from loadpath.runtime.run import current

MANY_SHEETS = 12  # past which a second process pays


def write_shop_files(verdict: Verdict, items: Mapping[str, int], folder: Path) -> None:
    facts = Facts(f"{verdict.machine}, {verdict.variant}", verdict.model, verdict.notes, items)
    made = sorted((p for p in facts.items if p.source == "make"), key=facts.items.__getitem__)
    wholes = subassemblies(verdict.machine, verdict.model)
    subjects: list[Subassembly | Part] = [*wholes, *made]

    def written(indices: Iterable[int]) -> dict[int, Sheet]:
        return {i: _write(subjects[i], facts, f"{i + 1}/{len(subjects)}", folder) for i in indices}

    def most_parts() -> dict[int, Sheet]:
        (folder / "cut-list.csv").write_bytes(cut_list(facts.quantities, facts.items))
        return written(i for i in range(len(subjects)) if i not in own)

    # Assemblies share their meshes, and parts share their layout with the cut list.
    own = [i for i in range(len(subjects)) if i < len(wholes) or i % 6 == 0]
    with current().workers.background(most_parts, len(subjects) > MANY_SHEETS) as theirs:
        sheets = written(own) | theirs()
    if sheets:
        bound = pdf(facts.machine, [sheets[i] for i in sorted(sheets)])
        (folder / "drawings.pdf").write_bytes(bound)


def _write(subject: Subassembly | Part, facts: Facts, number: str, folder: Path) -> Sheet:
    sheet, files = cached(
        "sheet",
        lambda: (subject, facts.concerning(subject), number),
        lambda: _drawn(subject, facts, number),
    )
    for name, content in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(content)
    return sheet


def _drawn(
    subject: Subassembly | Part, facts: Facts, number: str
) -> tuple[Sheet, dict[str, bytes]]:
    files = {}
    if isinstance(subject, Subassembly):
        sheet = subassembly_sheet(subject, facts, number)
    else:
        sheet = part_sheet(subject, facts, number)
        if flat := flat_of(subject, facts.finishes.get(subject, [])):
            files[f"flats/{subject.name}.dxf"] = flat_dxf(flat)
    files[f"drawings/{sheet.name}.pdf"] = pdf(sheet.name, [sheet])
    files[f"drawings/{sheet.name}.dxf"] = sheet_dxf(sheet)
    return sheet, files
