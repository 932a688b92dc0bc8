from uuid import uuid4

import pytest

from navwarnings.models import Role
from tests.desk_client import client_of


@pytest.fixture
def ann(series):
    return client_of("ann", Role.COORDINATOR, series)


@pytest.fixture
def send(ann, series):
    """Posts the editor's form, as Ann."""
    key = uuid4()

    def post(action="check", url="/desk/compose/", **entries):
        return ann.post(url, {"series": series.pk, "key": key, "way": "text", "action": action} | entries)

    return post
