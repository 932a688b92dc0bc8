import pytest

from navwarnings.verifying import faults
from tests.relays import make_relayed_series


@pytest.fixture
def theirs(db, clock):
    """Whatever a test does to the series, `verify` accepts it."""
    yield make_relayed_series()
    assert list(faults()) == []
