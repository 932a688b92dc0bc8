from datetime import timedelta

import pytest
from django.db import DatabaseError, connection, transaction
from django.utils import timezone

from navwarnings.drafting import draft
from navwarnings.models import Event, Message
from navwarnings.permanence import install_guards, missing_guards, remove_guards
from tests.factories import OPERATOR, WRECK, issued

pytestmark = pytest.mark.usefixtures("clock")


def assert_refused(write):
    with pytest.raises(DatabaseError, match="permanent"), transaction.atomic():
        write()


def sql(statement):
    with connection.cursor() as cursor:
        cursor.execute(statement)


@pytest.mark.parametrize(
    "change",
    [
        {"text": "OTHER."},
        {"number": 2},
        {"year": 2020},
        {"source": "x"},
        {"geometries": []},
        {"stage": "draft"},
    ],
)
def test_the_database_refuses_to_change_an_issued_message(series, change):
    issued(series)
    assert_refused(lambda: Message.objects.update(**change))


@pytest.mark.parametrize("table", ["warnings_message", "warnings_event"])
def test_the_database_refuses_to_delete(series, table):
    issued(series)
    assert_refused(lambda: sql(f"DELETE FROM {table}"))


@pytest.mark.django_db(transaction=True)
def test_the_database_refuses_to_empty_the_history(series):
    assert_refused(
        lambda: sql(("TRUNCATE" if connection.vendor == "postgresql" else "DELETE FROM") + " warnings_event")
    )


def test_history_cannot_be_rewritten(series):
    assert_refused(lambda: Event.objects.update(actor="someone else"))


def test_an_ended_message_cannot_be_revived(series):
    issued(series, f"{WRECK}\n2. CANCEL THIS MSG 111500 UTC MAR 26.")
    assert_refused(lambda: Message.objects.update(ends_at=None))
    assert_refused(lambda: Message.objects.update(ends_at=timezone.now() + timedelta(days=9)))


def test_the_database_refuses_a_number_used_twice(series):
    first, second = issued(series), draft(series, WRECK, OPERATOR)
    with pytest.raises(DatabaseError, match=r"(?i)unique"), transaction.atomic():
        Message.objects.filter(pk=second.pk).update(
            stage="issued", number=1, year=2026, issued_at=first.issued_at
        )


def test_missing_guards_are_noticed_and_put_back(db):
    assert not missing_guards()
    remove_guards()
    assert "permanent_warnings_message_delete" in missing_guards()
    install_guards()
    assert not missing_guards()
