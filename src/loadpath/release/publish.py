"""The one route from a verdict to files."""

from collections.abc import Callable
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any

from loadpath.base.errors import InputError
from loadpath.base.names import file_stem
from loadpath.cost.bom import bom, bom_csv
from loadpath.cost.rates import Rates
from loadpath.gate import Verdict, is_intricate
from loadpath.model.part import Part
from loadpath.release import step
from loadpath.release.folder import locked, remove_own_files, replace_folder
from loadpath.release.manifest import MANIFEST, verify, write_json, write_manifest
from loadpath.release.meshes import glb, write_stl
from loadpath.release.results import results
from loadpath.release.shop_files import write_shop_files
from loadpath.report.html import report_html
from loadpath.report.pdf import report_pdf
from loadpath.runtime.cache import cached
from loadpath.runtime.run import current

REFUSAL_FILES = ("results.json", "report.html", "report.pdf")


def publish(verdict: Verdict, out: Path, rates: Rates | None = None) -> Path:
    """Write the release if every check passed, else only the reports of the refusal."""
    name = file_stem(verdict.machine)
    released, refused = out / name, out / f"{name}.refused"
    with locked(out, name):
        if not verdict.passed:
            write = partial(_write_reports, verdict, results(verdict, rates))
            replace_folder(refused, write, lambda _: REFUSAL_FILES)
            return refused
        replace_folder(released, partial(_write_release, verdict, rates), _written_by_us)
        remove_own_files(refused, REFUSAL_FILES)
    return released


def _written_by_us(folder: Path) -> set[str]:
    """A released file that was edited since is the user's, and so is a folder with no manifest."""
    try:
        return {MANIFEST, *verify(folder).intact}
    except InputError:
        return set()


def _write_reports(verdict: Verdict, data: dict[str, Any], folder: Path) -> None:
    write_json(folder / "results.json", data)
    (folder / "report.html").write_bytes(report_html(verdict, data).encode(errors="replace"))
    (folder / "report.pdf").write_bytes(report_pdf(verdict, data))


def _write_release(verdict: Verdict, rates: Rates | None, folder: Path) -> None:
    made = list(dict.fromkeys(i.part for i in verdict.model if i.part.source == "make"))
    # The assembly and the reports take about as long as all the parts.
    (folder / "parts").mkdir()
    with current().workers.background(
        lambda: _write_parts(made, folder / "parts"), is_intricate(verdict.model)
    ) as wait:
        data = results(verdict, rates)
        _write_reports(verdict, data, folder)
        lines = bom(verdict, data["cost"])
        (folder / "bom.csv").write_bytes(bom_csv(lines))
        name = file_stem(verdict.machine)
        whole, path = (verdict.machine, verdict.model), folder / f"{name}.step"
        _write_step(path, whole, partial(step.write_assembly, path, *whole))
        (folder / f"{name}.glb").write_bytes(glb(*whole))
        wait()
    write_shop_files(verdict, {line.part: line.item for line in lines}, folder)
    about = {"machine": verdict.machine, "variant": verdict.variant}
    write_manifest(folder, {**about, "loadpath": version("loadpath")})


def _write_parts(parts: list[Part], folder: Path) -> None:
    for part in parts:
        path = folder / f"{part.name}.step"
        _write_step(path, part, partial(step.write_part, path, part))
        write_stl(folder / f"{part.name}.stl", part)


def _write_step(path: Path, subject: object, write: Callable[[], None]) -> None:
    def content() -> bytes:
        write()
        return path.read_bytes()

    path.write_bytes(cached("step", lambda: (path.name, subject), content))
