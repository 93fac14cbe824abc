"""Quantities times rates, as the `cost` of results.json."""

from collections import defaultdict
from dataclasses import asdict
from typing import Any

from loadpath.base.errors import describe_fault
from loadpath.cost.rate import HOURS, OPERATIONS, Rate
from loadpath.cost.rates import Rates, Tariff, rates_in_force
from loadpath.cost.takeoff import Item, Takeoff, Unpriced, takeoff
from loadpath.model.assembly import Model

LINE_KINDS = ("material", "operation", "buy", "fixed")

Charge = tuple[str, str, Rate]  # a line's kind and name, and the row that prices it


def estimate(model: Model, machine: str, rates: Rates | None = None) -> dict[str, Any]:
    """Never raises, for a release must not depend on it: `error` says what went wrong."""
    try:
        return _priced(takeoff(model), Tariff(rates or rates_in_force(), machine))
    except Exception as error:
        return {
            "currency": rates.currency.name if rates else None,
            "total": None,
            "subtotals": {},
            "lines": [],
            "parts": [],
            "unpriced": [],
            "error": describe_fault(error),
        }


def _priced(measured: Takeoff, tariff: Tariff) -> dict[str, Any]:
    quantities: defaultdict[Charge, float] = defaultdict(float)
    parts, unpriced = [], list(measured.unmeasured)
    for item in measured.items:
        charges = _charges(item, tariff)
        if not charges:
            unpriced.append(Unpriced(item.part.name, item.quantity, "no buy row matches its name"))
            continue
        for charge, quantity in charges.items():
            quantities[charge] += item.quantity * quantity
        parts.append(_part(item, sum(n * tariff.price(row) for (*_, row), n in charges.items())))
    for charge, quantity in _operations(measured.work, tariff).items():
        quantities[charge] += quantity
    quantities |= {("fixed", row.name, row): 1 for row in tariff.all_of("fixed")}
    lines = [_line(charge, quantities[charge], tariff) for charge in sorted(quantities, key=_order)]
    subtotals = {
        kind: round(sum((line["cost"] for line in lines if line["kind"] == kind), 0.0), 2)
        for kind in LINE_KINDS
    }
    return {
        "currency": tariff.currency,
        "total": round(sum(subtotals.values()), 2),
        "subtotals": subtotals,
        "lines": lines,
        "parts": parts,
        "unpriced": [asdict(item) for item in unpriced],
        "error": None,
    }


def _charges(item: Item, tariff: Tariff) -> dict[Charge, float]:
    """For one piece."""
    part = item.part
    if part.source == "buy":
        family = "bearings" if part.role == "bearing" else part.role and "fasteners"
        row = tariff.find("buy", part.name) or tariff.find("fallback", family)
        return {("buy", part.name, row): item.mass if row.per == "kg" else 1} if row else {}
    row = tariff.find("material", part.material.name)
    assert row  # the shipped rates have a `*`
    return {("material", part.material.name, row): item.mass} | _operations(item.work, tariff)


def _operations(work: dict[str, float], tariff: Tariff) -> dict[Charge, float]:
    return {
        ("operation", row.name, row): work[row.name]
        for row in tariff.all_of("operation")
        if work.get(row.name)
    }


def _order(charge: Charge) -> tuple[int, int, str]:
    kind, name, _ = charge
    return LINE_KINDS.index(kind), list(OPERATIONS).index(name) if kind == "operation" else 0, name


def _line(charge: Charge, quantity: float, tariff: Tariff) -> dict[str, Any]:
    kind, name, row = charge
    source, hours = row.source, None
    if hourly := tariff.hourly(row):
        hours = _figures(quantity * (row.value or 0) * HOURS[row.paid_in])
        time = f"{row.value:g} {row.unit}{_cited(row)}"
        source = f"{time} at {hourly.value:g} {hourly.unit}{_cited(hourly)}"
    return {
        "kind": kind,
        "name": name,
        "quantity": _figures(quantity),
        "unit": row.per,
        "rate": _figures(tariff.price(row), 10),
        "hours": hours,
        "cost": round(quantity * tariff.price(row), 2),
        "source": source,
    }


def _cited(row: Rate) -> str:
    return f" ({row.source})" if row.source else ""


def _part(item: Item, cost: float) -> dict[str, Any]:
    made = item.part.source == "make"
    return {
        "part": item.part.name,
        "quantity": item.quantity,
        "blank": item.blank if made else None,
        "blank_kg": _figures(item.mass) if made else None,
        "cost": round(cost, 2),
    }


def _figures(number: float, digits: int = 6) -> float:
    return float(f"{number:.{digits}g}")
