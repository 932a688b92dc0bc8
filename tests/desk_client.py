"""Shared by the tests of the desk's screens."""

import html
import json
import re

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


def answer(response):
    """What the server tells the editor's page."""
    return json.loads(re.search(r'id="answer"[^>]*>(.*?)</script>', response.text)[1])


def shown_text(response):
    return html.unescape(re.search(r'<textarea name="text".*?>\n(.*?)</textarea>', response.text, re.S)[1])
