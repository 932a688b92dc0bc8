"""Every route of the desk, against every role in its series and in another."""

from datetime import timedelta

import pytest
from django.test import Client
from django.urls import URLResolver, reverse
from django.utils import timezone

from broadcasts.air.directing import NoticeKind, add_notice
from broadcasts.models import Delivery, Transmitter
from coordinator.api.models import TokenRole
from coordinator.api.tokens import create_token
from coordinator.desk import urls
from navwarnings.annotating import attach_source
from navwarnings.drafting import draft
from navwarnings.models import Event, Role
from tests.areas import LOCALITY, box, make_area
from tests.contacts import make_contact
from tests.desk_client import client_of
from tests.factories import OPERATOR, WRECK, issued, make_series, make_user
from tests.mailboxes import make_mailbox
from tests.reports import received
from tests.stations import PIRACY, make_station, run_jobs
from tests.subscribers import subscribe
from tests.weather.traffic import make_weather_series

DRAFTER, COORDINATOR, ADMINISTRATOR, CHIEF = RANKS = ("drafter", "coordinator", "administrator", "chief")

# The lowest rank that may GET each route, the lowest that may POST to it, and what its path names.
ROUTES = {
    "watch": (DRAFTER, None),
    "watch-changes": (DRAFTER, None),
    "inbox": (DRAFTER, DRAFTER),
    "inbox-changes": (DRAFTER, None),
    "report": (DRAFTER, None, "report"),
    "report-file": (DRAFTER, None, "report", "report-file"),
    "report-edit": (DRAFTER, DRAFTER, "report"),
    "report-draft": (None, DRAFTER, "report"),
    "report-cancel": (None, DRAFTER, "report"),
    "report-no-warning": (None, COORDINATOR, "report"),
    "report-covered": (None, COORDINATOR, "report"),
    "report-forwarded": (None, COORDINATOR, "report"),
    "report-move": (None, COORDINATOR, "report"),
    "report-reopen": (None, DRAFTER, "report"),
    "report-read": (None, DRAFTER, "report"),
    "mail-reply": (None, DRAFTER, "report"),
    "mail-number": (None, DRAFTER, "report"),
    "mail-forward": (None, COORDINATOR, "report"),
    "mailboxes": (DRAFTER, None),
    "mailbox-add": (ADMINISTRATOR, ADMINISTRATOR),
    "mailbox": (ADMINISTRATOR, ADMINISTRATOR, "mailbox"),
    "mailbox-remove": (None, ADMINISTRATOR, "mailbox"),
    "compose": (DRAFTER, DRAFTER),
    "cancel": (DRAFTER, DRAFTER, "query"),
    "edit": (DRAFTER, DRAFTER, "draft"),
    "confirm": (DRAFTER, COORDINATOR, "draft"),
    "replace": (DRAFTER, DRAFTER, "warning"),
    "copy": (DRAFTER, DRAFTER, "warning"),
    "message": (DRAFTER, None, "warning"),
    "keep-on-air": (None, COORDINATOR, "warning"),
    "release-from-air": (None, COORDINATOR, "warning"),
    "record-notice": (None, COORDINATOR, "warning"),
    "end-by-hand": (None, COORDINATOR, "relayed-warning"),
    "relay": (DRAFTER, DRAFTER),
    "relayed-series": (DRAFTER, None, "relayed"),
    "add-national-text": (None, COORDINATOR, "warning"),
    "attach-source": (None, DRAFTER, "warning"),
    "download-source": (DRAFTER, None, "warning", "attachment"),
    "bulletins": (DRAFTER, None),
    "bulletin": (DRAFTER, COORDINATOR, "series"),
    "weather": (DRAFTER, None),
    "weather-warning": (DRAFTER, DRAFTER),
    "weather-bulletin": (DRAFTER, DRAFTER),
    "weather-timetable": (COORDINATOR, COORDINATOR, "weather"),
    "air": (DRAFTER, None),
    **{f"add-{each.kind}": (ADMINISTRATOR, ADMINISTRATOR) for each in Transmitter.kinds()},
    "take-out": (COORDINATOR, COORDINATOR, "station"),
    "put-back": (None, COORDINATOR, "station"),
    "send-now": (None, COORDINATOR, "station", "warning"),
    "log-as-read": (None, COORDINATOR, "station"),
    "route": (COORDINATOR, COORDINATOR, "warning"),
    "transmitter": (DRAFTER, None, "station"),
    "transmitter-settings": (ADMINISTRATOR, ADMINISTRATOR, "station"),
    "slot-audio": (DRAFTER, None, "station"),
    "transmitted-bytes": (DRAFTER, None, "station", "transmission"),
    "add-notice": (None, COORDINATOR, "station"),
    "end-notice": (None, COORDINATOR, "station", "notice"),
    "monitor": (None, COORDINATOR, "station"),
    "subscribers": (COORDINATOR, None),
    "subscriber-add": (ADMINISTRATOR, ADMINISTRATOR, "series"),
    "subscriber": (ADMINISTRATOR, ADMINISTRATOR, "subscriber"),
    "subscriber-test": (None, ADMINISTRATOR, "subscriber"),
    "subscriber-remove": (None, ADMINISTRATOR, "subscriber"),
    "deliveries": (COORDINATOR, None),
    "delivery-retry": (None, COORDINATOR, "delivery"),
    "delivery-abandon": (None, COORDINATOR, "delivery"),
    "calls": (COORDINATOR, None),
    "contact-add": (ADMINISTRATOR, ADMINISTRATOR),
    "contact": (ADMINISTRATOR, ADMINISTRATOR, "contact"),
    "contact-test": (None, ADMINISTRATOR, "contact"),
    "contact-remove": (None, ADMINISTRATOR, "contact"),
    "archive": (DRAFTER, None),
    "archive-csv": (DRAFTER, None),
    "statistics": (DRAFTER, None),
    "statistics-csv": (DRAFTER, None),
    "named-areas": (COORDINATOR, None),
    "add-named-area": (COORDINATOR, COORDINATOR),
    "import-named-areas": (COORDINATOR, COORDINATOR),
    "named-area": (COORDINATOR, COORDINATOR, "named-area"),
    "delete-named-area": (None, COORDINATOR, "named-area"),
    "series-list": (ADMINISTRATOR, None),
    "add-series": (CHIEF, CHIEF),
    "series-settings": (ADMINISTRATOR, ADMINISTRATOR, "series"),
    "series-area": (ADMINISTRATOR, ADMINISTRATOR, "series"),
    "series-roles": (ADMINISTRATOR, ADMINISTRATOR, "series"),
    "users": (CHIEF, None),
    "add-user": (CHIEF, CHIEF),
    "user": (CHIEF, CHIEF, "user"),
    "reset-user": (None, CHIEF, "user"),
    "chart-layer": (CHIEF, CHIEF),
    "remove-chart-layer": (None, CHIEF),
    "tokens": (ADMINISTRATOR, ADMINISTRATOR),
    "revoke-token": (None, ADMINISTRATOR, "token"),
}
# Enough for the confirmation to come to its decision; other forms refuse it as incomplete.
POSTED = {"decision": "issue", "version": 1}


def route_names(patterns):
    for pattern in patterns:
        yield from route_names(pattern.url_patterns) if isinstance(pattern, URLResolver) else [pattern.name]


def test_the_table_has_every_route():
    assert set(route_names(urls.urlpatterns)) == set(ROUTES)


@pytest.fixture
def things(clock, series, settings, tmp_path):
    settings.DATA_DIR = tmp_path
    station, weather = make_station(series), make_weather_series()
    relayed = make_series("NAVAREA XIX", relayed=True)
    warning = issued(series, PIRACY)
    run_jobs()
    subscriber = subscribe(series, "out")
    issued(series)
    notice = add_notice(station, OPERATOR, NoticeKind.VTS, "VTS CLOSED", timezone.now() + timedelta(days=1))
    report = received(series, "DOGGER BANK. Wreck in 54-52.30N 002-21.40E.")
    return {
        "report": report.pk,
        "report-file": report.original.pk,
        "mailbox": make_mailbox(series).pk,
        "series": series.slug,
        "weather": weather.slug,
        "served": (series, weather, relayed),
        "relayed": relayed.slug,
        "relayed-warning": issued(relayed, f"NAVAREA XIX 5/26\n{WRECK}").pk,
        "warning": warning.pk,
        "draft": draft(series, WRECK, OPERATOR).pk,
        "attachment": attach_source(warning, OPERATOR, "report.txt", b"report").pk,
        "station": station.pk,
        "transmission": station.transmissions.get().pk,
        "notice": notice.pk,
        "subscriber": subscriber.pk,
        "contact": make_contact("duty@example.org", series, name="Neighbour on duty").pk,
        "delivery": Delivery.objects.pending().get().pk,
        "named-area": make_area("Fisher", LOCALITY, box(56, 3, 57, 5)).pk,
        "user": make_user("someone").pk,
        "token": create_token("Navy", TokenRole.PARTNER, [series], OPERATOR)[0].pk,
    }


def address(name, named, things):
    if named == ["query"]:
        return f"{reverse(f'desk:{name}')}?message={things['warning']}"
    return reverse(f"desk:{name}", args=[things[each] for each in named])


@pytest.mark.parametrize("name", ROUTES)
def test_a_route_admits_its_roles_and_no_others(things, name):
    to_get, to_post, *named = ROUTES[name]
    url = address(name, named, things)
    clients = [client_of(rank, Role(rank), *things["served"]) for rank in RANKS[:-1]]
    clients.append(client_of(CHIEF, is_superuser=True))
    stranger = client_of("stranger", Role.ADMINISTRATOR, make_series("NAVAREA II"))
    is_of_a_series = named not in ([], ["named-area"])

    for method, lowest in (("get", to_get), ("post", to_post)):
        if lowest is None:
            continue
        history, data = Event.objects.count(), POSTED if method == "post" else None
        assert getattr(Client(), method)(url, data).url.startswith("/accounts/login/")
        for client in clients[: RANKS.index(lowest)] + [stranger] * is_of_a_series:
            assert getattr(client, method)(url, data).status_code in (403, 404)
        assert Event.objects.count() == history
        # A POST may use its object up, so only the lowest rank that is admitted tries it.
        for client in clients[RANKS.index(lowest) :][: 1 if data else None]:
            assert getattr(client, method)(url, data).status_code in (200, 302)


@pytest.mark.parametrize(
    "name", [name for name, (to_get, _, *named) in ROUTES.items() if to_get and not named]
)
def test_no_list_shows_another_series(things, name):
    stranger = client_of("stranger", Role.ADMINISTRATOR, make_series("HYDROLANT"))
    page = stranger.get(reverse(f"desk:{name}"), follow=True).getvalue().decode()
    for secret in ("NAVAREA I ", "DOGGER", "North Head", "Navy", "Neighbour"):
        assert secret not in page
