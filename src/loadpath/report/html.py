"""report.html: one file that needs no network."""

import base64
from functools import cache
from pathlib import Path
from typing import Any

import jinja2

from loadpath.gate import Verdict
from loadpath.report.animation import animation_svg
from loadpath.report.content import content
from loadpath.report.mathml import mathml
from loadpath.report.scene import scene


def report_html(verdict: Verdict, results: dict[str, Any]) -> str:
    report = content(verdict, results)
    return _template().render(
        vars(report),
        scene=scene(verdict.model) if report.picture else None,
        animations=[(item, animation_svg(item)) for item in verdict.animations],
    )


@cache
def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    environment.filters.update(
        mathml=mathml,
        kind=lambda block: type(block).__name__,
        base64=lambda data: base64.b64encode(data).decode(),
    )
    return environment.get_template("report.html.j2")
