"""Shared by the tests of the desk's screens."""

from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from tests.factories import make_user


def client_of(name, role=None, *series, **fields):
    client = Client()
    client.force_login(make_user(name, role, *series, **fields), "django.contrib.auth.backends.ModelBackend")
    return client


def count_queries(client, url):
    with CaptureQueriesContext(connection) as queries:
        response = client.get(url)
        response.getvalue()
    assert response.status_code == 200
    return len(queries)
