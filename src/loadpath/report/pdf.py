"""report.pdf: the report as a calculation document, typeset by Typst."""

import json
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import typst

from loadpath.gate import Verdict
from loadpath.report.blocks import Picture, Plot
from loadpath.report.content import content

TEMPLATES = Path(__file__).parent / "templates"


def report_pdf(verdict: Verdict, data: dict[str, Any]) -> bytes:
    """The content reaches Typst as data, never as source, so no name can act as markup."""
    files = {path.name: path.read_bytes() for path in TEMPLATES.glob("*.typ")}

    def plain(block: object) -> object:
        if not isinstance(block, Picture | Plot):
            return {"kind": type(block).__name__, **vars(block)}
        suffix, image = (
            ("svg", block.svg.encode()) if isinstance(block, Plot) else ("png", block.png)
        )
        name = f"{len(files)}.{suffix}"
        files[name] = image
        return {"kind": "Picture", "file": name, "alt": block.alt}

    text = json.dumps(content(verdict, data), default=plain, ensure_ascii=False)
    files["report.json"] = text.encode(errors="replace")
    with TemporaryDirectory() as folder:  # Typst takes only text from memory
        for name, stored in files.items():
            Path(folder, name).write_bytes(stored)
        # With only the wheel's own fonts, the bytes do not depend on what else is installed.
        return typst.compile(Path(folder, "report.typ"), ignore_system_fonts=True, pdf_tags=False)
