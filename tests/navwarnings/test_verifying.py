import io
from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.db import connection

from bulletins.issuing import issue_bulletin
from navwarnings.annotating import add_national_text, attach_source
from navwarnings.models import Attachment, Event, Message, Series
from navwarnings.permanence import install_guards, remove_guards
from navwarnings.verifying import faults
from tests.factories import OPERATOR, WRECK, issued
from tests.weather.traffic import GALE, issue_forecast, make_weather_series

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture(autouse=True)
def traffic(clock, series):
    first = issued(series)
    attach_source(first, OPERATOR, "report.txt", b"report")
    add_national_text(
        issued(series, f"1. {WRECK}\n2. CANCEL THIS MSG 201200 UTC MAR 2026."), OPERATOR, "VRAK", confirm=True
    )
    clock.shift(timedelta(hours=1))
    issued(series, "CANCEL NAVAREA I 1/26 AND THIS MSG.")
    issue_bulletin(series, OPERATOR), issue_bulletin(series, OPERATOR)
    weather = make_weather_series()
    issued(weather, GALE), issue_forecast(weather), issue_forecast(weather)


def message(number):
    return Message.objects.filter(series__name="NAVAREA I", number=number)


def remove_message(number):
    with connection.cursor() as cursor:
        for table, column in (("warnings_event", "message_id"), ("warnings_message", "id")):
            cursor.execute(f"DELETE FROM {table} WHERE {column} = %s", [message(number).get().pk])


def test_an_untouched_register_is_whole():
    output = io.StringIO()
    call_command("verify", stdout=output)
    assert output.getvalue().endswith("The register is whole.\n")


@pytest.mark.parametrize(
    ("alter", "words"),
    [
        (lambda: message(2).update(text="OTHER"), "NAVAREA I 2/26: its text"),
        (lambda: message(2).update(geometries=[]), "NAVAREA I 2/26: its text"),
        (lambda: message(2).update(ends_at=None), "NAVAREA I 2/26: its end was altered"),
        (
            lambda: message(1).update(ends_at=None, cancelled_by=None),
            "1/26: it was cancelled by NAVAREA I 3/26",
        ),
        (
            lambda: message(5).update(ends_at=message(5).get().issued_at),
            "NAVAREA I 5/26: its end was altered",
        ),
        (lambda: message(2).update(cancelled_by=message(3).get()), "2/26: it is marked as cancelled by"),
        (
            lambda: message(2).update(off_air_at=message(2).get().issued_at),
            "2/26: the time at which it leaves",
        ),
        (lambda: message(2).update(place_in_doubt=True), "NAVAREA I 2/26: its text"),
        (lambda: message(2).update(priority="vital"), "NAVAREA I 2/26: its text"),
        (lambda: message(2).update(letter=""), "NAVAREA I 2/26: its text"),
        (lambda: message(2).update(national_text="ANNET"), "2/26: its national-language text"),
        (lambda: message(5).update(national_text="ANNET"), "5/26: the history has no record of its national"),
        (lambda: Attachment.objects.update(content=b"other"), "1/26: its attachment “report.txt”"),
        (
            lambda: Event.objects.filter(message__in=message(3)).update(actor="x"),
            "3/26: event 6 of the history",
        ),
        (
            lambda: Event.objects.filter(action="source_attached").delete(),
            "events 3 to 3 of its history are missing",
        ),
        (
            lambda: Event.objects.filter(message__in=message(4), action="cancelled").delete(),
            "the end of its history",
        ),
        (lambda: remove_message(2), "no message has the numbers 2 to 2 of 2026"),
        (lambda: Series.objects.update(last_number=1), "its counter stands at 1"),
    ],
)
def test_what_was_altered_is_named(alter, words):
    remove_guards()
    alter()
    install_guards()
    assert words in "\n".join(faults())
    with pytest.raises(CommandError, match="not as its history says"):
        call_command("verify", stdout=io.StringIO())


def test_a_missing_trigger_is_a_fault():
    remove_guards()
    assert "permanent_warnings_message_update is missing" in "\n".join(faults())
