"""Typed parameters with units and ranges."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator

from loadpath.base.errors import InputError, prefixed, unknown
from loadpath.base.names import spelling_key
from loadpath.base.quantities import parse_quantity, split_list


@dataclass(frozen=True)
class Spec:
    """How one parameter is read, and how its unit and valid values are shown."""

    read: Callable[[Any], Any]
    unit: str
    allowed: str
    limits: tuple[float, float] | None = None
    options: Sequence[str] = ()


def number(default: float, unit: str, low: float, high: float, description: str) -> Any:
    """A number from `low` to `high`, in `unit`. Annotate it `int` to allow whole numbers only."""
    allowed = f"{low:g} to {high:g}"

    def read(value: object) -> float:
        result = parse_quantity(value, unit)
        if not low <= result <= high:
            raise InputError(f"{result:g} is outside {allowed} {unit}".rstrip())
        return result

    return _field(default, description, Spec(read, unit, allowed, (low, high)))


def numbers(default: Sequence[float], unit: str, low: float, high: float, description: str) -> Any:
    """As many such numbers as `default` has. Annotate it `tuple[float, ...]`."""
    one = number(low, unit, low, high, description).metadata[-1]

    def read(value: object) -> tuple[float, ...]:
        items = value if isinstance(value, list | tuple) else split_list(str(value))
        if len(items) != len(default):
            raise InputError(f"takes {len(default)} numbers, not {len(items)}")
        return tuple(map(one.read, items))

    spec = Spec(read, unit, f"{len(default)} of {one.allowed}", one.limits)
    return _field(tuple(default), description, spec)


def choice(default: str, options: Sequence[str], description: str) -> Any:
    """One of `options`, whatever its letter case and spacing."""
    by_key = {spelling_key(option): option for option in options}

    def read(value: object) -> str:
        if spelling_key(str(value)) not in by_key:
            raise unknown("value", value, options)
        return by_key[spelling_key(str(value))]

    allowed = ", ".join(options) if len(options) <= 8 else f"{options[0]} ... {options[-1]}"
    return _field(default, description, Spec(read, "", allowed, options=options))


def parameter_name(key: str, names: Collection[str]) -> str:
    """The one of `names` that is meant by "Bed length" or "bed-length"."""
    spelling = "_".join(key.casefold().replace("-", " ").split())
    for name in names:
        if name.casefold() == spelling:
            return name
    raise unknown("parameter", key, names)


def _field(default: object, description: str, spec: Spec) -> Any:
    field: Any = Field(default=default, description=description)
    field.metadata.append(spec)
    return field


class Parameters(BaseModel):
    """Base class for a machine's parameters; declare fields with `number` and `choice`."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @classmethod
    def spec(cls, name: str) -> Spec:
        specs = [item for item in cls.model_fields[name].metadata if isinstance(item, Spec)]
        return specs[0] if specs else Spec(lambda value: value, "", "")

    @classmethod
    def read(cls, values: Mapping[str, object]) -> Self:
        """The defaults with `values` applied, or an InputError that names the parameter."""
        try:
            return cls.model_validate(dict(values))
        except ValidationError as error:
            first = error.errors()[0]
            message = first["msg"].removeprefix("Value error, ")
            raise InputError(": ".join([*map(str, first["loc"]), message])) from None

    @model_validator(mode="before")
    @classmethod
    def _read_each(cls, given: Mapping[str, object]) -> dict[str, object]:
        fields = cls.model_fields
        values = {name: item.default for name, item in fields.items() if not item.is_required()}
        values |= {parameter_name(key, fields): value for key, value in given.items()}
        for name, value in values.items():
            with prefixed(name):
                values[name] = cls.spec(name).read(value)
        return values
