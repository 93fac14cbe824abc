"""The checks, each as a calculation that can be followed by hand."""

import ast
import re
from collections.abc import Iterator, Sequence
from typing import Any

from loadpath.base.term import solved
from loadpath.model.check import Check
from loadpath.report.blocks import Block, Calculation, Calculations, Text, Value
from loadpath.report.formula import DIGITS, Math, number, symbol, typeset
from loadpath.report.numbers import figure, utilisation
from loadpath.report.precision import Values, precise_enough

HEADINGS = ("Check", "Load case", "Demand", "Capacity", "Unit", "Safety", "Utilisation", "Status")
NUMERIC = (2, 3, 5, 6)
_USE = solved("safety", 1) * solved("demand", 1) / solved("capacity", 1)
UNKNOWN = 1e300  # sorts a missing number with the worst


def calculations(checks: list[dict[str, Any]], exact: Sequence[Check]) -> Iterator[Block]:
    """`checks` are those of results.json, which were rounded from the `exact` ones."""
    yield Text(
        "The worst first, each in its governing load case and place. Utilisation is the required "
        "safety times the demand, over the capacity, and may be at most 1. Each "
        "input is measured from the solids, solved, a parameter, catalogue data or assumed.",
        "muted",
    )
    yield Calculations(
        HEADINGS, NUMERIC, [_calculation(*pair) for pair in zip(checks, exact, strict=True)]
    )


def _calculation(check: dict[str, Any], exact: Check) -> Calculation:
    keys = ("id", "case", "demand", "capacity", "unit", "required_safety", "utilisation", "status")
    shown = check | {key: figure(check[key]) for key in ("demand", "capacity", "required_safety")}
    shown |= {"utilisation": utilisation(check), "unit": _unit(check["unit"])}
    facts = {"Method": check["clause"], "Load case": check["case"], "Place": check["where"]}
    return Calculation(
        check["id"],
        check["status"],
        check["title"],
        [(name, str(text)) for name, text in facts.items() if text],
        check["error"] or "",
        [str(shown[key]) for key in keys],
        [UNKNOWN if check[key] is None else check[key] for key in keys],
        [
            Value(symbol(name), number(item["value"]), _unit(item["unit"]), item["origin"])
            for name, item in check["inputs"].items()
        ],
        list(_equations(check, exact)),
    )


def _equations(check: dict[str, Any], exact: Check) -> Iterator[list[Math]]:
    values = {name: item["value"] for name, item in check["inputs"].items()}
    unrounded = {name: item.value for name, item in exact.inputs.items()}
    for step, exact_step in zip(check["steps"], exact.steps, strict=True):
        name, value = step["symbol"], step["value"]
        sides = _sides(step["formula"], exact_step.tree, value, values, unrounded)
        result = number(value)
        if name in ("demand", "capacity") and check["unit"]:
            result = ("row", result, ("word", f"\N{NO-BREAK SPACE}{_unit(check['unit'])}"))
        yield [symbol(name), *(side for side in sides if side != result), result]
        # A step that shares its name with another value leaves it open which one is meant.
        values[name] = value if values.get(name, value) == value else None
        unrounded[name] = exact_step.value
    if not check["error"]:
        values = {"safety": check["required_safety"]}
        values |= {name: check[name] for name in ("demand", "capacity")}
        if check["status"] == "pass":
            used, sign = check["utilisation"], "\N{LESS-THAN OR EQUAL TO}"
        else:
            used, sign = max(check["utilisation"], 1 + 10 ** (1 - DIGITS)), ">"  # never reads as 1
        result = ("row", number(used), ("sign", sign), number(1))
        unrounded = {
            "safety": exact.required_safety,
            "demand": exact.demand,
            "capacity": exact.capacity,
        }
        sides = _sides(_USE.text, _USE.tree, check["utilisation"], values, unrounded)
        yield [symbol("utilisation"), *sides, result]


def _sides(
    formula: str, tree: ast.expr, result: float | None, usual: Values, exact: Values
) -> list[Math]:
    if result is None:
        return typeset(formula, tree, usual)
    return typeset(formula, tree, *precise_enough(tree, result, usual, exact))


def _unit(unit: str) -> str:
    return re.sub(r"(?<=[ms])[234]\b", lambda power: "²³⁴"[int(power[0]) - 2], unit)
