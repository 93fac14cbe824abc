import pytest

from loadpath.runtime.run import running
from loadpath.runtime.store import users_store
from tests.small import ROOT


@pytest.fixture(scope="module", autouse=True)
def with_the_cache(cache_of_the_tests):
    """As the command has it: a variant measures only the solids that no other test has."""
    with running(store=users_store(ROOT)):
        yield
