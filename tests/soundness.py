"""What must hold for every machine."""

import math

from hypothesis import Phase, given, settings
from pytest import approx

import loadpath as lp
from loadpath.measure.interference import loose_parts, overlaps


def assert_sound(machine, overrides):
    model = list(machine.build(machine.configure("default", overrides)).build())
    assert [(a.path, b.path) for a, b, volume in overlaps(model) if volume > 1] == []
    assert loose_parts(model) == []


def assert_sound_or_refused(machine, strategy, examples):
    """Some of the designs must build, or this would hold for a machine that refuses all."""
    built = []

    @settings(max_examples=examples, phases=[Phase.generate])
    @given(strategy)
    def attempt(overrides):
        try:
            assert_sound(machine, overrides)
        except lp.InputError as error:
            assert str(error).partition(":")[0] in machine.parameters.model_fields
        else:
            built.append(overrides)

    attempt()
    assert any(built)


def assert_formulas_evaluate(checks):
    """`checks` are those of results.json."""
    functions = {name: getattr(math, name) for name in ("sqrt", "pi", "atan", "degrees")}
    for check in checks:
        values = {symbol: item["value"] for symbol, item in check["inputs"].items()}
        for step in check["steps"]:
            values[step["symbol"]] = eval(step["formula"], functions | values)
            assert values[step["symbol"]] == approx(step["value"], rel=2e-4, abs=1e-6), check["id"]
        found = [values["demand"], values["capacity"]]
        assert found == approx([check["demand"], check["capacity"]], rel=2e-4, abs=1e-6)
