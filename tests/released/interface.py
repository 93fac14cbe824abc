"""What a version of loadpath offers to programs. To record a release, run this with that version:

python -m tests.released.interface > tests/released/COMMIT/interface.json
"""

import argparse
import inspect
import json
import re
from importlib import import_module
from pathlib import Path

from loadpath.cli.arguments import command_parser

MODULES = ["loadpath", *(f"loadpath.{m}" for m in ("stock", "measure", "rules", "fe", "gears"))]
MACHINES = ("trailer", "swivel", "gearbox", "lift", "coil_rollers")


def call_of(thing):
    """Each argument as [name, kind, default]. Only a plain default is recorded."""

    def default(value):
        if value is inspect.Parameter.empty:
            return "required"
        return repr(value) if isinstance(value, bool | int | float | str | tuple | None) else "some"

    try:
        found = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return []
    return [[p.name, p.kind.name, default(p.default)] for p in found]


def names(words=None):
    """With the members of classes, as far as they are among the manual's `words`."""
    found = {}
    for module in map(import_module, MODULES):
        for name in module.__all__:
            found[f"{module.__name__}.{name}"] = call_of(thing := getattr(module, name))
            for member in dir(thing) if isinstance(thing, type) else ():
                if not member.startswith("_") and (words is None or member in words):
                    found[f"{module.__name__}.{name}.{member}"] = call_of(getattr(thing, member))
    return found


def flags():
    (commands,) = (
        a for a in command_parser()._actions if isinstance(a, argparse._SubParsersAction)
    )
    return {
        name: sorted(parser._option_string_actions) for name, parser in commands.choices.items()
    }


def machine(name):
    return import_module(f"assemblies.{name}").machine


def record():
    manual = " ".join(page.read_text("utf-8") for page in Path("docs").glob("*.md"))
    words = set(re.findall(r"\w+", " ".join(re.findall(r"`[^`\n]+`", manual))))
    yield from ((f"name {name}", call) for name, call in names(words).items())
    yield from ((f"command {name}", own) for name, own in flags().items())
    for name in MACHINES:
        for variant in machine(name).all_variants:
            values = machine(name).configure(variant).model_dump(mode="json")
            yield f"machine {name} {variant}", values


if __name__ == "__main__":
    print("{", ",\n".join(f"{json.dumps(k)}: {json.dumps(v)}" for k, v in record()), "}", sep="\n")
