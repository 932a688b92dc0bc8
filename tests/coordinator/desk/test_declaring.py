"""The editor's fields declare, and come back as they were typed."""

from datetime import timedelta

import pytest

from broadcasts.air.directing import set_route
from broadcasts.air.prospects import current_route
from coordinator.accounts.models import User
from msi.navtex.handling import Handling, Letter, Priority
from navwarnings.issuing import issue
from navwarnings.models import Message
from tests.desk_client import answer
from tests.factories import OPERATOR, PARTLY_PLOTTED, WRECK, issued
from tests.stations import make_schedule, make_station

pytestmark = pytest.mark.usefixtures("clock")

FIRING = {
    "way": "fields",
    "subject": "exercise",
    "priority": "important",
    "general_area": "north sea",
    "key_subject": "gunnery exercises",
    "geometry": "56-00N 002-00E\n56-00N 003-00E\n55-00N 003-00E\n55-00N 002-00E",
    "shape": "area",
    "starts_at": "200600",
    "ends_at": "20 mar 1800",
    "cancel_at": "201900",
}
ATTACK = {
    "way": "fields",
    "subject": "piracy",
    "general_area": "north sea",
    "key_subject": "tanker approached",
    "geometry": "55-00N 002-00E",
    "seen_at": "101100",
}


def values(page):
    return {field.name: field.value() for field in page.context["sheet"] if field.value()}


def saved(send, entries):
    send("save", **entries)
    return Message.objects.latest("pk")


def decide(ann, message, decision, **entries):
    message.refresh_from_db()
    entries |= {"decision": decision, "version": message.version}
    return ann.post(f"/desk/messages/{message.pk}/confirm/", entries, follow=True)


def errors(response):
    return [error.code for error in response.context["preview"].check.reading.errors]


def test_the_fields_reopen_as_they_were_typed(ann, send):
    message = saved(send, FIRING)
    assert values(ann.get(f"/desk/messages/{message.pk}/edit/")).items() >= FIRING.items()
    issue(message, OPERATOR)
    replacing = FIRING | {"cancels": "1/26", "kind": "warning"}
    assert values(ann.get(f"/desk/messages/{message.pk}/replace/")).items() >= replacing.items()


def test_a_time_with_no_month_reopens_as_the_same_day(ann, send, clock):
    message = saved(send, FIRING)
    clock.shift(timedelta(hours=1))
    assert values(ann.get(f"/desk/messages/{message.pk}/edit/"))["starts_at"] == "200600"
    clock.shift(timedelta(days=40))
    ann.force_login(User.objects.get(), backend="django.contrib.auth.backends.ModelBackend")
    assert values(ann.get(f"/desk/messages/{message.pk}/edit/"))["starts_at"] == "200600 UTC MAR 2026"


def test_a_typed_period_and_shape_move_into_their_fields(send):
    text = f"NORTH SEA.\nFIRING 200600Z TO 201800Z MAR IN AREA BOUND BY\n{FIRING['geometry']}."
    changes = answer(send("open-fields", text=text))["changes"]
    assert [changes[name] for name in ("key_subject", "shape", "starts_at", "ends_at")] == [
        "FIRING",
        "area",
        "200600 UTC MAR 2026",
        "201800 UTC MAR 2026",
    ]


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"key_subject": "firing 190600 to 191800 utc mar"}, "times-differ"),
        ({"ends_at": "25 mar 1800"}, "ends-before-event"),
        ({"remarks": "guard vessel in 57-00N 002-00E"}, "place-differs"),
        ({"cancel_at": "", "remarks": "cancel this msg 201900 utc mar 26"}, "end-differs"),
    ],
)
def test_words_that_contradict_the_fields_are_an_error(send, change, code):
    assert errors(send(**FIRING | change)) == [code]


def test_extending_a_typed_warning_past_its_old_end_is_an_error(ann, send, series):
    text = (
        "NORTH SEA.\n1. FIRING 200600Z TO 201800Z MAR IN 55-00N 002-00E.\n2. CANCEL THIS MSG 201900Z MAR 26."
    )
    url = f"/desk/messages/{issued(series, text).pk}/replace/"
    longer = values(ann.get(url))["text"].replace("201800Z", "211200Z")
    assert errors(send(url=url, text=longer)) == ["ends-before-event"]
    mended = answer(send("cancel-itself", url=url, text=longer))["changes"]["text"]
    assert ("CANCEL THIS MSG 211300" in mended, errors(send(url=url, text=mended))) == (True, [])


def test_the_review_says_what_will_happen(ann, send, series):
    make_station(series), make_schedule(series), issued(series)
    message = saved(send, FIRING | {"subject": "piracy", "priority": "", "cancels": "1/26"})
    assert ann.get(f"/desk/messages/{message.pk}/confirm/").context["preview"].outcome == [
        "Stays in force until 20 Mar 2026 19:00 UTC.",
        "Cancels NAVAREA I 1/26.",
        "Piracy, VITAL: goes at once to North Head, Ocean (satellite). Letter D.",
        "One area, 4 corners.",
    ]


def test_the_review_offers_an_end_time_and_the_fields_follow(ann, send):
    message = saved(send, ATTACK)
    assert "No end time. Add" in ann.get(f"/desk/messages/{message.pk}/confirm/").text
    assert "Stays in force until 17 Mar 2026 11:00 UTC." in decide(ann, message, "add-end").text
    reopened = values(ann.get(f"/desk/messages/{message.pk}/edit/"))
    assert reopened.items() >= (ATTACK | {"cancel_at": "171100 UTC MAR 2026"}).items()


def test_a_text_in_doubt_needs_the_tick(ann, send):
    message = saved(send, {"text": PARTLY_PLOTTED})
    assert "Not issued." in decide(ann, message, "issue").text
    assert "is issued" in decide(ann, message, "issue", confirm="on").text


def test_a_choice_made_for_an_older_text_is_not_kept(ann, send, series):
    station = make_station(series)
    message = saved(send, ATTACK)
    stale = {
        "decision": "issue",
        "version": 0,
        "transmitters": [station.pk],
        "letter": "A",
        "priority": "routine",
    }
    ann.post(f"/desk/messages/{message.pk}/confirm/", stale)
    assert Message.objects.get().handling == ("D", "vital")


def test_a_priority_that_was_raised_on_air_carries_over_to_the_replacement(ann, series):
    make_station(series)
    message = issued(series, WRECK)
    raised = Handling(Letter.NAVIGATION, Priority.IMPORTANT)
    set_route(message, OPERATOR, current_route(message)._replace(handling=raised))
    assert values(ann.get(f"/desk/messages/{message.pk}/replace/"))["priority"] == "important"
