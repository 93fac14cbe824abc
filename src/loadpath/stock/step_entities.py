"""What must be settled in the text of a STEP file before the CAD kernel sees it.

The kernel crashes on a reference to a missing entity. It takes millimetres, without a word, for a
length unit that is absent or defined through another, as a foot of twelve inches is.
"""

import re
from dataclasses import dataclass
from pathlib import Path

from loadpath.base.errors import InputError
from loadpath.base.files import read_text

MOST_BYTES = 50_000_000
MILLIMETRES_IN = {
    "nanometre": 1e-6,
    "micrometre": 1e-3,
    "millimetre": 1.0,
    "centimetre": 10.0,
    "decimetre": 100.0,
    "metre": 1e3,
    "kilometre": 1e6,
}
DEEPEST_UNIT = 8

_STRING_OR_COMMENT = re.compile(r"'[^']*(?:''[^']*)*'|/\*.*?(?:\*/|\Z)", re.S)
_REFERENCE = re.compile(r"#0*(\d+)")


@dataclass(frozen=True)
class StepText:
    text: str  # the geometry as it was, with no names, and with each length unit given in mm
    units: list[float]  # the length units of its geometry, in mm


def read_step_text(path: Path) -> StepText:
    entities = _entities(path)
    contexts = re.findall(
        r"GLOBAL_UNIT_ASSIGNED_CONTEXT\(\(([#\d,]*)\)", "".join(entities.values())
    )
    units: dict[str, float] = {}
    for context in contexts or [""]:
        lengths = [n for n in _REFERENCE.findall(context) if "LENGTH_UNIT" in entities[n]]
        size = _millimetres(lengths[0], entities) if len(lengths) == 1 else 0
        if not 1e-9 < size < 1e9:
            raise InputError(f"{path} states no length unit that can be read, so it has no size")
        units[lengths[0]] = size
    for number, size in units.items():
        if "CONVERSION_BASED_UNIT" in entities[number]:
            _define_in_millimetres(number, size, entities)
    body = "".join(f"#{number}={entity};\n" for number, entity in entities.items())
    return StepText(f"{_HEADER}{body}ENDSEC;\nEND-ISO-10303-21;\n", sorted(set(units.values())))


_HEADER = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));
ENDSEC;
DATA;
"""


def _entities(path: Path) -> dict[str, str]:
    """By number, without spaces, comments or the content of strings."""
    text = read_text(path, "uncompressed STEP", MOST_BYTES)
    if not text.strip():
        raise InputError(f"{path} is empty")
    bare = _STRING_OR_COMMENT.sub(lambda found: "''" if found[0][0] == "'" else "", text)
    statements = "".join(bare.upper().split()).split(";")
    if statements[0] != "ISO-10303-21":
        raise InputError(f"{path} is not a STEP file: it does not start with ISO-10303-21")
    if "END-ISO-10303-21" not in statements:
        raise InputError(f"{path} is cut short: it does not end with END-ISO-10303-21")
    entities: dict[str, str] = {}
    for statement in statements:
        if found := re.match(r"#0*(\d{1,9})=", statement):
            if found[1] in entities:
                raise InputError(f"{path} is damaged: entity #{found[1]} is there twice")
            entities[found[1]] = statement[found.end() :]
    if not entities:
        raise InputError(f"{path} is empty: it has a header but no geometry")
    for number in _REFERENCE.findall(";".join(entities.values())):
        if number not in entities:
            raise InputError(f"{path} is damaged: entity #{number[:10]} is missing")
    return entities


def _millimetres(number: str, entities: dict[str, str]) -> float:
    """Zero if it is no length."""
    size = 1.0
    for _ in range(DEEPEST_UNIT):
        if si := re.search(r"SI_UNIT\((?:\$|\.(\w+)\.),\.METRE\.\)", entities[number]):
            return size * MILLIMETRES_IN.get(f"{si[1] or ''}metre".lower(), 0)
        based = re.search(r"CONVERSION_BASED_UNIT\('',#0*(\d+)\)", entities[number])
        amount = based and re.search(
            r"WITH_UNIT\((?:\w+\()?\+?(\d+\.?\d*(?:E[+-]?\d+)?)\)?,#0*(\d+)\)", entities[based[1]]
        )
        if not amount:
            break
        size, number = size * float(amount[1]), amount[2]
    return 0


def _define_in_millimetres(number: str, size: float, entities: dict[str, str]) -> None:
    last = max(map(int, entities))
    amount, base, exponents = (str(last + step) for step in (1, 2, 3))
    entities[number] = f"(CONVERSION_BASED_UNIT('',#{amount})LENGTH_UNIT()NAMED_UNIT(#{exponents}))"
    entities[amount] = f"LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({size:.14E}),#{base})"
    entities[base] = "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))"
    entities[exponents] = "DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)"
