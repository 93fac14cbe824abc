"""The commands and their options."""

import argparse
import re
from pathlib import Path
from typing import Any, NoReturn

from loadpath.base.errors import InputError
from loadpath.base.quantities import parse_quantity

BAD_INPUT = 2


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(**options, allow_abbrev=False)  # a later flag could break a shortened one

    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"error: {message}; see {self.prog} --help\n")


def command_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="loadpath",
        description="Build a machine, check it, and release shop files only if every check passes.",
        epilog="Exit status: 0 passed, 1 refused, 2 bad input, 3 the environment failed.",
    )
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    building = commands.add_parser("build", help="build, check and release a machine")
    commands.add_parser("list", help="list the machines")
    params = commands.add_parser("params", help="show a machine's parameters")
    _add_rates(commands.add_parser("rates", help="print the cost rates in force, as CSV"))
    verify = commands.add_parser("verify", help="compare a release with its manifest")
    _add_init(commands.add_parser("init", help="start a project, or add a machine to one"))
    _add_inspect(commands.add_parser("inspect", help="show the mass and sections of a STEP file"))
    comparing = commands.add_parser("diff", help="say what differs between two releases")
    comparing.add_argument("old", metavar="A", type=_path, help="a release or refusal folder")
    comparing.add_argument("new", metavar="B", type=_path, help="another")
    sweeping = commands.add_parser("sweep", help="check many variants; write a table and a plot")
    sizing = commands.add_parser("size", help="find the lightest design, or the highest load")
    _add_exploring(sweeping, "KEY=START:STOP:STEP or KEY=A,B,C")
    _add_exploring(sizing, "KEY, KEY=LOW:HIGH, KEY=LOW:HIGH:STEP or KEY=A,B,C")
    _add_goal(sizing)
    for command in (building, params, sweeping, sizing):
        command.add_argument("name", metavar="NAME", help="a machine, as `loadpath list` names it")
    _add_build_options(building)
    _add_variant(params)
    verify.add_argument("folder", metavar="DIR", type=Path, help="a release folder")
    return parser


def script_parser(machine: str) -> argparse.ArgumentParser:
    parser = _Parser(description=f"Build, check and release {machine}.")
    _add_build_options(parser)
    return parser


def _add_init(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", metavar="DIR", type=_path, help="the project's folder; no file in it is changed")
    add("--from", dest="machine", metavar="NAME", help="copy this one of loadpath's own machines")


def _add_inspect(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", type=_path, help="a STEP file, in any length unit")
    add("--material", metavar="NAME", default="S355", help="for the mass (default: S355)")
    add(
        "--section",
        metavar="AXIS=AT",
        action="append",
        default=[],
        type=_plane,
        help="cut there, as in x=120; repeatable (default: halfway along the longest side)",
    )


def _add_variant(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--variant", metavar="NAME", default="default", help="a named parameter set"
    )


def _add_rates(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--rates", metavar="FILE", type=_path, help="cost rates, laid over the project's rates.csv"
    )


def _add_inputs(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--set",
        metavar="KEY=VALUE",
        action="append",
        default=[],
        help='override a parameter, as in "payload=12 t"; repeatable',
    )
    add(
        "--params",
        metavar="FILE",
        action="append",
        default=[],
        type=_path,
        help="overrides from a TOML, JSON or CSV file; repeatable, and --set wins",
    )
    _add_variant(parser)
    _add_rates(parser)
    add("--out", metavar="DIR", type=_path, help="where output goes (default: exports)")
    add("--no-cache", action="store_true", help="compute everything afresh")


def _add_exploring(parser: argparse.ArgumentParser, forms: str) -> None:
    add = parser.add_argument
    add("--vary", metavar="KEY=VALUES", action="append", default=[], help=f"{forms}; repeatable")
    _add_inputs(parser)
    add("--workers", metavar="N", type=_count, help="variants at once (default: one for each core)")
    add("--timeout", metavar="SECONDS", type=_count, default=900, help="for one (default: 900)")
    add("--scheduler", metavar="ADDRESS", help="run on this dask cluster")


def _add_goal(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--minimize", choices=("mass", "cost"), default="mass", help="(default: mass)")
    add("--maximize", metavar="KEY", help="find the highest value of this parameter that passes")
    add("--trials", metavar="N", type=_count, default=200, help="most designs (default: 200)")


def _add_build_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    _add_inputs(parser)
    add("--check-only", action="store_true", help="build and check, but write nothing")
    add("--json", action="store_true", help="print results.json and nothing else")
    add("--junit", metavar="FILE", type=_path, help="also write the checks as JUnit XML")


def _path(text: str) -> Path:
    return Path(text).expanduser()


def _count(text: str) -> int:
    if not re.fullmatch(r"0*[1-9][0-9]{0,5}", text.strip()):
        raise argparse.ArgumentTypeError("write a whole number from 1 to 999999")
    return int(text)


def _plane(text: str) -> tuple[str, float]:
    found = re.fullmatch(r"\s*([xyzXYZ])\s*=(.*)", text)
    if not found:
        raise argparse.ArgumentTypeError("write x, y or z and a place, as in x=120")
    try:
        return found[1].lower(), parse_quantity(found[2], "mm")
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
