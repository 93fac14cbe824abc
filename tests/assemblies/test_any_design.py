"""Whatever is asked of a machine, within its parameters' ranges, gets a proper answer.

Each design has a seed, which its test's name shows. `--designs 20` tries more of them. All of a
machine's checks run, but for solid FE.
"""

import importlib
import math
import random
import re

import pytest

import loadpath as lp
from loadpath.explore.project import machine_files
from tests.small import ROOT

pytestmark = pytest.mark.slow

MOST_VARIED = 8
COSTLY = {"gearbox": 3}  # it gets so many times fewer designs
PYTHON_ERROR = re.compile(r"\b[A-Z]\w*(Error|Exception|Failure)\b|Standard_|StdFail_")


def pytest_generate_tests(metafunc):
    count = metafunc.config.getoption("--designs")
    counts = {name: math.ceil(count / COSTLY.get(name, 1)) for name in machine_files(ROOT)}
    metafunc.parametrize(("name", "seed"), [(k, i) for k, n in counts.items() for i in range(n)])


def drawn(parameters, name, chance):
    """Either end of a range is as likely as all that lies between."""
    spec, field = parameters.spec(name), parameters.model_fields[name]
    if spec.options:
        return chance.choice(spec.options)

    def number():
        low, high = spec.limits
        between = min(max(float(f"{chance.uniform(low, high):.3g}"), low), high)
        value = chance.choice([low, high, between, between])
        return round(value) if field.annotation is int else value

    if isinstance(field.default, tuple):
        return sorted(
            (number() for _ in field.default), reverse=field.default[0] > field.default[1]
        )
    return number()


def first_that_builds(machine, chance):
    """As a user would, give up what each error names, until there is a verdict."""
    names, overrides = list(machine.parameters.model_fields), {}
    while True:
        if not overrides:
            varied = chance.sample(names, chance.randint(3, MOST_VARIED))
            overrides = {each: drawn(machine.parameters, each, chance) for each in varied}
        try:
            return lp.evaluate(machine, "default", overrides), overrides
        except lp.InputError as error:
            # The gate adds the names of all that was changed, which says nothing of the cause.
            cause = re.sub(r"^cannot build \w+: | \(with .* as given\)$", "", str(error))
            assert re.match(rf"({'|'.join(names)}|part \w+):|stage \d", cause), (overrides, cause)
            assert not PYTHON_ERROR.search(cause), (overrides, cause)
            named = [name for name in overrides if name in cause]
            del overrides[(named or list(overrides))[0]]


def test_any_design_is_sound_or_names_what_to_change(name, seed, without_fe):
    machine = importlib.import_module(f"assemblies.{name}").machine
    verdict, overrides = first_that_builds(machine, random.Random(f"{name} {seed}"))
    faults = [
        (check.id, check.where, check.error)
        for check in verdict.checks
        if check.status != "pass"
        and (check.id.startswith("geometry.") or PYTHON_ERROR.search(check.error))
    ]
    assert faults == [], overrides
