import pytest

from tests.api_client import Api, api_as


@pytest.fixture
def office(series):
    return api_as("Office", "coordinator", series)


@pytest.fixture
def navy(series):
    return api_as("Navy", "partner", series)


@pytest.fixture
def rescue(series):
    """A trusted partner."""
    return api_as("Rescue centre", "partner", series, trusted=True)


@pytest.fixture
def public(db):
    return Api()
