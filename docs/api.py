"""Makes api.md again from the docstrings: python -m docs.api"""

import inspect
import re
import textwrap
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any

PAGE = Path(__file__).with_name("api.md")
MODULES = ["loadpath", *(f"loadpath.{m}" for m in ("stock", "measure", "rules", "fe", "gears"))]
CONSTANTS = {
    "GRAVITY": "The acceleration of gravity, 9.81 N per kg.",
    "Finding": "Whatever a machine's `check` may yield: a `Check`, a `Note` or a `Table`.",
}
# The methods and properties that are public. A class's other ones may change.
MEMBERS = {
    "Assembly": "add join allow build",
    "Check": "status utilisation",
    "Drive": "frame steady_cases rpm top_speed ratio",
    "FrameSolution": "reactions joint_forces section_forces",
    "Instance": "solid axes to_world to_local",
    "Joint": "fit measure checks freedoms load_patches shaft_seat finishes work is_coupled "
    "coupled_forces",
    "JointJudge": "load detail",
    "Machine": "configure",
    "Model": "under moved posed poses with_solid",
    "Study": "peak frequencies reactions stress displacement",
}
HEAD = """# API reference

These are all of the public names. Units are mm, N, MPa and kg unless a description gives another.
[Your own machine](your-own-machine.md) shows how they work together. `python -m docs.api` makes
this page from the docstrings.
"""


def public_names() -> Iterator[tuple[str, str, Any]]:
    """Each with its module."""
    for path in MODULES:
        module = import_module(path)
        for name in sorted(module.__all__, key=lambda name: (name.casefold(), name)):
            if not inspect.ismodule(thing := getattr(module, name)):
                yield path, name, thing


def description(name: str, thing: Any) -> str:
    """Its own docstring: not the one that a dataclass makes up."""
    if name in CONSTANTS:
        return CONSTANTS[name]
    text = inspect.cleandoc(thing.__doc__ or "")
    if not text or text.startswith(f"{name}("):
        raise ValueError(f"{name} has no docstring")
    return re.sub(r"(?ms)^>>> .*?(?=\n\n|\Z)", r"```pycon\n\g<0>\n```", text)


def signature(name: str, thing: Any) -> str:
    """Without annotations, which name private classes."""
    if name in CONSTANTS or (isinstance(thing, type) and issubclass(thing, Exception)):
        return name
    parameters = [
        p.replace(annotation=p.empty)
        for p in inspect.signature(thing).parameters.values()
        if p.name not in ("self", "key", "_moves", "data")
    ]
    return name + re.sub(r"<[^=]*?>+(?=[,)])", "...", str(inspect.Signature(parameters)))


def page() -> str:
    blocks, module = [HEAD.rstrip()], ""
    for path, name, thing in public_names():
        if path != module:
            blocks.append(f"## {(module := path)}")
        call = textwrap.fill(signature(name, thing), 100, subsequent_indent="    ")
        title = f"{path}.{name}".removeprefix("loadpath.")
        blocks += [f"### {title}", f"```text\n{call}\n```", description(name, thing)]
        for member in MEMBERS.get(name, "").split():
            own = getattr(thing, member)
            getter = getattr(own, "fget", getattr(own, "func", None))
            call = member if getter else signature(member, own)
            blocks += [f"#### `{name}.{call}`", description(f"{name}.{member}", getter or own)]
    return "\n\n".join(blocks) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8", newline="\n")
