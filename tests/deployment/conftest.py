import pytest


@pytest.fixture(params=["sqlite", "postgresql"])
def database(request):
    """The variables that choose each database in turn."""
    if request.param == "sqlite":
        return {}
    return {"DATABASE_URL": request.getfixturevalue("postgresql").new_database()}
