"""What `--vary` asks for: a parameter, and the values that it is to take."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from loadpath.base.errors import InputError, prefixed
from loadpath.base.quantities import parse_quantity
from loadpath.model.parameters import Parameters, parameter_name

MOST_VALUES = 10_000
STEPS = 200  # about so many across a range that is given no step


@dataclass(frozen=True)
class Axis:
    """Numbers that are `ordered` rise; other values are in the order given."""

    name: str
    values: Sequence[Any]
    ordered: bool


def axes_of(texts: Sequence[str], parameters: type[Parameters], own_steps: bool) -> list[Axis]:
    """With `own_steps`, a range needs no step, and a bare key stands for its whole range."""
    axes: dict[str, Axis] = {}
    for text in texts:
        key, _, given = text.partition("=")
        name = parameter_name(key, parameters.model_fields)
        if name in axes:
            raise InputError(f"{name} is varied twice")
        with prefixed(f"--vary {name}"):
            axes[name] = _axis(name, given.strip(), parameters, own_steps)
    return list(axes.values())


def _axis(name: str, given: str, parameters: type[Parameters], own_steps: bool) -> Axis:
    spec, field = parameters.spec(name), parameters.model_fields[name]
    ordered = spec.limits is not None and not isinstance(field.default, tuple)
    whole, ends = field.annotation is int, given.split(":")
    values: Sequence[Any]
    if ordered and spec.limits and (len(ends) > 1 or not given):
        if len(ends) > 3 or (len(ends) < 3 and not own_steps):
            raise InputError("write START:STOP:STEP, or a list")
        low, high = sorted(map(spec.read, ends[:2])) if given else spec.limits
        if len(ends) == 3:
            step = abs(parse_quantity(ends[2], spec.unit))
            values = _stepped(spec.read(ends[0]), spec.read(ends[1]), step)
        else:
            step = _round_step(high - low, whole or (spec.unit == "mm" and high - low >= 5))
            inner = _stepped(step * math.ceil(low / step), high, step)
            values = [low, *(value for value in inner if low < value < high), high]
    elif given:
        values = [spec.read(item) for item in _items(given, ordered)]
    elif not (values := spec.options):
        raise InputError("give its values, parted by semicolons")
    if ordered and whole and any(value % 1 for value in values):
        raise InputError("it takes whole numbers only")
    distinct = list(dict.fromkeys(values))
    return Axis(name, sorted(distinct) if ordered else distinct, ordered)


def _items(text: str, numbers: bool) -> list[str]:
    if numbers and ";" not in text and re.search(r"\d,0\d", text):
        raise InputError(f"{text[:60]!r} is ambiguous; part the values with semicolons")
    items = [item.strip() for item in text.split(";" if ";" in text else ",") if item.strip()]
    if not items:
        raise InputError("the list is empty")
    return items


def _stepped(start: float, stop: float, step: float) -> list[float]:
    if not step or abs(stop - start) / step >= MOST_VALUES:
        raise InputError(f"the step is too small; the limit is {MOST_VALUES} values")
    count = math.floor(abs(stop - start) / step + 1e-9) + 1
    step = math.copysign(step, stop - start)
    return [float(f"{round(start + i * step, 12):.12g}") for i in range(count)]


def _round_step(span: float, whole: bool) -> float:
    power = 10.0 ** math.floor(math.log10(span / STEPS)) if span else 1
    step = max((n * power for n in (1, 2, 5) if n * power <= span / STEPS), default=power)
    return max(step, 1) if whole else step
