"""Shared by the tests of the API."""

import json

from django.test import Client

from coordinator.api.models import TokenRole
from coordinator.api.tokens import create_token
from tests.factories import OPERATOR, WRECK

BAD_POSITION = "NORTH SEA.\nDANGEROUS WRECK REPORTED IN 54-72.30N 002-21.40E."


class Api:
    """Paths are below /api/v1/. Keywords are headers: `if_match='"1"'`."""

    def __init__(self, secret=None):
        self.secret = secret
        self.client = Client(headers={"Authorization": f"Bearer {secret}"} if secret else {})

    def get(self, path, query=None, **headers):
        return self.client.get(f"/api/v1/{path}", query, headers=headers)

    def send(self, method, path, body=None, **headers):
        content = body if isinstance(body, bytes) else b"" if body is None else json.dumps(body)
        return self.client.generic(method, f"/api/v1/{path}", content, "application/json", headers=headers)

    def post(self, path, body=None, **headers):
        return self.send("POST", path, body, **headers)

    def patch(self, path, body, **headers):
        return self.send("PATCH", path, body, **headers)

    def push(self, text=WRECK, series="NAVAREA I", **members):
        """The message, which must be accepted."""
        return answer(self.post("messages/", {"series": series, "text": text, **members}), 201)


def api_as(name, role, *series, trusted=False):
    return Api(create_token(name, TokenRole(role), series, OPERATOR, trusted=trusted)[1])


def answer(response, status=200):
    assert response.status_code == status, response.content
    return response.json()


def problem(response, status, field):
    """The problem detail, which must have this status and name this field."""
    document = answer(response, status)
    assert response["Content-Type"] == "application/problem+json"
    assert document["status"] == status
    assert document["title"]
    assert document["detail"]
    assert field in [fault["field"] for fault in document["errors"]], document
    return document
