import io

import pytest
from django.core.management import call_command

from coordinator.api import limits
from coordinator.api.models import Token
from coordinator.api.tokens import revoke_token
from navwarnings.models import Message
from tests.api_client import BAD_POSITION, Api, answer, problem
from tests.factories import OPERATOR, WRECK

BODY = {"series": "NAVAREA I", "text": WRECK, "issue": True}


def test_a_token_is_printed_alone_stored_as_a_hash_and_revocable(series):
    output = io.StringIO()
    call_command("create_token", "Navy", "--role", "partner", "--series", "NAVAREA I", stdout=output)
    navy = Api(output.getvalue().removesuffix("\n"))
    navy.push()
    assert navy.secret not in str(Token.objects.values().get())
    revoke_token(Token.objects.get(), OPERATOR)
    for caller in (navy, Api("nwc_unknown"), Api()):
        problem(caller.post("messages/", BODY), 401, "Authorization")


def test_the_same_key_gives_the_first_answer_and_with_another_body_an_error(office, rescue):
    first, again = (office.post("messages/", BODY, idempotency_key="k") for _ in range(2))
    assert (answer(again, 201), again["Location"]) == (answer(first, 201), first["Location"])
    problem(
        office.post("messages/", BODY | {"text": f"{WRECK}."}, idempotency_key="k"), 422, "Idempotency-Key"
    )
    assert answer(rescue.post("messages/", BODY, idempotency_key="k"), 201)["number"] == 2


def test_a_refusal_leaves_its_key_free(office):
    problem(office.post("messages/", BODY | {"text": BAD_POSITION}, idempotency_key="k"), 422, "text")
    assert answer(office.post("messages/", BODY, idempotency_key="k"), 201)["number"] == 1


@pytest.mark.parametrize(
    ("body", "status", "field"),
    [
        (b"{not JSON", 400, "body"),
        (b"[]", 400, "body"),
        (b" " * 1_000_001, 413, "body"),
        (BODY | {"text": "A" * 100_001}, 413, "text"),
        (BODY | {"text": "NUL \0"}, 400, "text"),
        (BODY | {"issue": "false"}, 400, "issue"),
        (BODY | {"isue": True}, 400, "isue"),
        (BODY | {"series": "NAVAREA II"}, 400, "series"),
    ],
    ids=lambda value: str(value)[-20:],
)
def test_a_bad_request_names_its_field(office, body, status, field):
    problem(office.post("messages/", body), status, field)
    assert not Message.objects.exists()


def test_a_client_that_runs_away_is_told_when_to_come_back(clock, office, navy, monkeypatch):
    monkeypatch.setattr(limits, "REQUESTS_A_MINUTE", 2)
    *_, refusal = (office.get("messages/") for _ in range(3))
    problem(refusal, 429, "Authorization")
    assert navy.get("messages/").status_code == 200
    clock.shift(int(refusal["Retry-After"]))
    assert office.get("messages/").status_code == 200
