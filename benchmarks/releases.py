"""Each machine from nothing, and what its drawings and reports add to that."""

from collections.abc import Iterator
from tempfile import TemporaryDirectory

from benchmarks.timing import run, seconds_to_import

MACHINES = ("trailer", "swivel", "gearbox", "lift", "coil_rollers")
WITHOUT_DOCUMENTS = """
from loadpath.cli.main import main
from loadpath.runtime.process import tune_for_building
tune_for_building()
from loadpath.release import publish
publish.write_shop_files = lambda *arguments: None
publish.report_html, publish.report_pdf = lambda *arguments: "", lambda *arguments: b""
main()
"""


def measure() -> Iterator[str]:
    for name in MACHINES:
        with TemporaryDirectory() as out:
            base, options = seconds_to_import(), ("build", name, "--no-cache", "--out")
            whole = run("-m", "loadpath", *options, f"{out}/whole")
            bare = run("-c", WITHOUT_DOCUMENTS, *options, f"{out}/bare")
        yield (
            f"{name} {whole.seconds:.0f} s and {whole.gigabytes:.1f} GB: "
            f"{whole.seconds / base:.1f} imports of CadQuery; {bare.seconds / base:.1f} without "
            f"drawings and reports, which multiply it by {whole.seconds / bare.seconds:.2f}"
        )
