"""What only separate processes can show."""

from concurrent.futures import ThreadPoolExecutor

from tests.deployment.clients import call, issue_over_http
from tests.factories import WRECK
from tests.processes import Installation, free_port, wait_until


def open_office(office, series="NAVAREA I", role="coordinator"):
    office.run("migrate")
    office.run("create_series", series)
    return office.run("create_token", "Caller", "--role", role, "--series", series)


def test_16_clients_leave_no_gap_and_a_feed_that_follows_them_skips_nothing(tmp_path, database):
    with (
        Installation(tmp_path, TZ="Pacific/Auckland", **database) as office,
        ThreadPoolExecutor(16) as clients,
    ):
        token, site = open_office(office), office.serve().url
        texts = [WRECK, WRECK, WRECK, "CANCEL NAVAREA I 9999/26 AND THIS MSG."] * 32
        issues = [clients.submit(issue_over_http, site, token, text) for text in texts]
        followed, cursor, last_round = [], 0, False
        while not last_round:
            last_round = all(each.done() for each in issues)
            _, page = call(f"{site}/api/v1/series/navarea-i/changes/?after={cursor}&limit=500", token)
            followed += [each["message"]["number"] for each in page["results"] if each["action"] == "issued"]
            cursor = page["cursor"]
        answers = [each.result() for each in issues]
        assert sorted(status for status, _ in answers) == [201] * 96 + [422] * 32
        assert sorted(message["number"] for status, message in answers if status == 201) == followed
        assert followed == list(range(1, 97))

        overlapping = list(clients.map(lambda _: issue_over_http(site, token, key="same"), range(16)))
        assert {(status, message["number"]) for status, message in overlapping} == {(201, 97)}


def test_a_coastal_warning_reaches_another_installations_inbox_once_though_it_was_down(tmp_path):
    with Installation(tmp_path / "national") as national, Installation(tmp_path / "navarea") as navarea:
        port, partner_token = free_port(), open_office(navarea, role="partner")
        token = open_office(national, "WZ")
        national.python(
            "from navwarnings.models import Series; from tests.subscribers import subscribe_installation;"
            f"subscribe_installation(Series.objects.get(), 'http://127.0.0.1:{port}', "
            f"{partner_token!r}, 'NAVAREA I')"
        )
        sender = national.serve()
        issue_over_http(sender.url, token, series="WZ")
        sender.wait_until(lambda: "refused the connection" in sender.output, "a failed attempt")
        site = navarea.serve(port=port).url

        def inbox():
            return call(f"{site}/api/v1/messages/", partner_token)[1]["results"]

        [submission] = wait_until(inbox, "the submission")
        assert (submission["status"], submission["text"]) == ("submitted", WRECK)
        assert submission["source"].startswith("Forwarded from WZ 1/")

        # As if the answer had been lost on its way back.
        national.python(
            "from broadcasts.models import Delivery; "
            "Delivery.objects.update(state='pending', finished_at=None)"
        )
        issue_over_http(sender.url, token, f"CANCEL {submission['source'][15:]} AND THIS MSG.", series="WZ")
        wait_until(lambda: inbox()[0]["status"] == "withdrawn", "the cancellation")
        assert len(inbox()) == 1
        assert partner_token not in sender.output


def test_another_installation_relays_a_series_and_its_backup_verifies(tmp_path):
    with Installation(tmp_path / "navarea") as navarea, Installation(tmp_path / "national") as national:
        token = open_office(navarea)
        national.run("migrate")
        national.run("create_series", "NAVAREA I", "--relayed")
        partner_token = national.run(
            "create_token", "NAVAREA I", "--role", "partner", "--trusted", "--series", "NAVAREA I"
        )
        # The cancellation of this one is never forwarded, so only the bulletin can end it.
        national.run("issue", "--series", "NAVAREA I", "-", text=f"NAVAREA I 300/20\n{WRECK}")
        site = national.serve().url
        navarea.python(
            "from navwarnings.models import Series; from tests.subscribers import subscribe_installation;"
            f"subscribe_installation(Series.objects.get(), {site!r}, {partner_token!r}, 'NAVAREA I')"
        )
        origin = navarea.serve().url
        first, second = (issue_over_http(origin, token)[1] for _ in range(2))
        issue_over_http(origin, token, f"CANCEL {first['text'].splitlines()[0]} AND THIS MSG.")
        navarea.python(
            "from bulletins.issuing import issue_bulletin; from navwarnings.models import Series;"
            "from tests.factories import OPERATOR; issue_bulletin(Series.objects.get(), OPERATOR)"
        )

        def in_force(site):
            return [
                each["text"]
                for each in call(f"{site}/api/v1/series/navarea-i/in-force/", token="")[1]["results"]
            ]

        wait_until(lambda: in_force(site) == in_force(origin), "the same messages in force")
        assert in_force(site)[1:] == [second["text"]]
        national.run("backup", tmp_path / "register.backup")
    with Installation(tmp_path / "standby") as standby:
        standby.run("restore", tmp_path / "register.backup")
        standby.run("verify")
        assert sorted(each["number"] for each in standby.messages() if each["relayed"]) == [1, 2, 3, 4, 300]
