"""The letter, the priority and the reach with which each kind of warning leaves the register."""

from uuid import uuid4

import pytest

from navwarnings.issuing import issue
from navwarnings.models import Message, Role
from tests.api_client import answer, api_as
from tests.desk_client import client_of
from tests.factories import OPERATOR, issued, make_series
from tests.weather.traffic import GALE, issue_forecast

ITEMS = {"location": "Off Rockall", "area": "Malin", "description": "Expected soon"}
TYPES = [
    ("tsunami", "natural-phenomenon", ("D", "vital"), "TSUNAMI WARNING"),
    ("negative-surge", "natural-phenomenon", ("D", "vital"), "NEGATIVE SURGE WARNING"),
    ("storm-surge", "natural-phenomenon", ("D", "important"), "STORM SURGE WARNING"),
    ("poor-visibility", "poor-visibility", ("B", "important"), "POOR VISIBILITY WARNING"),
    ("heavy-swell", "heavy-swell", ("B", "important"), "HEAVY SWELL WARNING"),
    ("abnormal-waves", "abnormal-waves", ("B", "important"), "ABNORMAL WAVES WARNING"),
]


def pushed(series, **items):
    caller = api_as("Weather service", "partner", series, trusted=True)
    fields = ITEMS | {"reference_time": "2026-03-10T12:00:00Z"} | items
    answer(caller.post("messages/", {"series": series.name, "weather_warning": fields}), 201)
    return Message.objects.get()


@pytest.mark.parametrize("title", ["TSUNAMI WARNING", "NEGATIVE TIDAL SURGE WARNING"])
def test_a_typed_tsunami_or_negative_surge_is_vital_in_a_weather_series(metarea, title):
    warning = issued(metarea, f"{title}.\nAT 101200 UTC MAR 2026 NEAR 56-00N 010-00W.")
    assert (warning.handling, warning.concerns_everyone) == (("D", "vital"), True)


@pytest.mark.parametrize(("choice", "subject", "handling", "title"), TYPES)
def test_each_type_is_issued_from_the_apis_fields(metarea, choice, subject, handling, title):
    warning = pushed(metarea, subject=choice)
    assert (warning.subject, warning.handling) == (subject, handling)
    assert list(metarea.messages.in_force()) == [warning]
    assert f"IN FORCE.\nMETAREA I 1/26: {title}, MALIN.\nPART II" in issue_forecast(metarea).text


@pytest.mark.parametrize(("choice", "subject", "handling", "title"), TYPES)
def test_each_type_is_issued_from_the_desks_form(metarea, choice, subject, handling, title):
    desk = client_of("forecaster", Role.COORDINATOR, metarea)
    form = {"series": metarea.pk, "key": uuid4(), "way": "fields", "action": "save"}
    desk.post("/desk/weather/warning/", form | ITEMS | {"subject": choice, "reference_time": "101200"})
    warning = issue(Message.objects.get(), OPERATOR)
    assert (warning.subject, warning.handling) == (subject, handling)
    assert warning.body.startswith(f"{title}.\n")
    assert desk.get(f"/desk/messages/{warning.pk}/replace/").context["preview"].check.ends == [warning]


def test_the_gale_of_a_cyclone_concerns_the_whole_area(metarea):
    warning = pushed(metarea, subject="gale", force=9, location="Tropical storm Alma off Rockall")
    assert (warning.subject, warning.concerns_everyone) == ("tropical-cyclone", True)


@pytest.mark.parametrize("text", [GALE, "MALIN.\nGALE WARNING. SOUTHWEST 8 SOON."])
def test_a_gale_warning_in_a_navigational_series_is_b_and_important(db, clock, text):
    warning = issued(make_series(), text)
    assert (warning.subject, warning.handling) == ("gale", ("B", "important"))
