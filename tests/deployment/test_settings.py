import socket
import urllib.request

import pytest

from tests.processes import Installation, answers, free_port

SITE = "https://warnings.example.org"


@pytest.fixture
def office(tmp_path):
    with Installation(tmp_path) as installation:
        yield installation


def test_check_deploy_is_clean_behind_a_tls_proxy(office):
    assert "no issues" in office.run("check", "--deploy", "--fail-level", "WARNING", NAVWARN_URL=SITE)


def test_behind_a_tls_proxy_pages_are_served_and_cookies_are_secure(tmp_path):
    with Installation(tmp_path, NAVWARN_URL=SITE) as office:
        server = office.serve()
        proxied = {"Host": "warnings.example.org", "X-Forwarded-Proto": "https"}
        handlers = urllib.request.ProxyHandler({}), NoRedirects
        request = urllib.request.Request(f"{server.url}/accounts/login/", headers=proxied)
        answer = urllib.request.build_opener(*handlers).open(request)
    assert "Secure" in answer.headers["Set-Cookie"]
    assert "max-age=31536000" in answer.headers["Strict-Transport-Security"]
    assert f"{SITE}/accounts/setup/?key=" in server.output


class NoRedirects(urllib.request.HTTPRedirectHandler):
    """A redirect would lead off this machine."""

    def redirect_request(self, *_):
        return None


@pytest.mark.parametrize(
    ("variable", "value", "advice"),
    [
        ("DATABASE_URL", "mysql://navwarn:hunter2@127.0.0.1/navwarn", "Write it like postgres://"),
        ("DATABASE_URL", "postgres://navwarn:hunter2@127.0.0.1", "names no database"),
        ("REDIS_URL", "127.0.0.1:6379", "Write it like redis://"),
        ("EMAIL_URL", "smtp://navwarn:hunter2@127.0.0.1:port", "Write it like smtp+tls://"),
        ("EMAIL_URL", "smtp://", "names no host"),
        ("NAVWARN_FROM_EMAIL", "Navwarn, North <a@example.org>", "not one address"),
        ("NAVWARN_URL", f"{SITE}/navwarn", "no path"),
        ("NAVWARN_SECRET_KEY", "hunter2", "50 random characters"),
        ("NAVWARN_HEARTBEAT_URL", "127.0.0.1/hunter2", "Write it like https://"),
        ("NAVWARN_HEARTBEAT_URL", "https://navwarn:hunter2@127.0.0.1/ping", "no user name"),
        ("NAVWARN_LOG_LEVEL", "chatty", "DEBUG, INFO"),
        ("NAVWARN_DATA_DIR", "/dev/null/navwarn", "a folder that this user can write to"),
    ],
)
def test_a_wrong_setting_stops_the_start_with_one_sentence(office, variable, value, advice):
    start = office.attempt("serve", **{variable: value})
    assert start.returncode == 1
    [line] = start.stderr.splitlines()
    assert variable in line
    assert advice in line
    assert "hunter2" not in line


def test_a_database_that_does_not_answer_is_named(office):
    start = office.attempt(
        "serve", DATABASE_URL=f"postgres://navwarn:hunter2@127.0.0.1:{free_port()}/navwarn"
    )
    assert "Check DATABASE_URL" in start.stderr
    assert "hunter2" not in start.stderr


def test_a_port_in_use_is_named(office):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        start = office.attempt("serve", "--bind", f"127.0.0.1:{taken.getsockname()[1]}")
    assert "Choose another with --bind" in start.stderr


def test_the_embedded_form_does_its_own_scheduled_work_and_stops_cleanly(office):
    server = office.serve()
    server.wait_until(lambda: answers(f"{server.url}/readyz"), "every job to have run")
    server.popen.terminate()
    assert server.popen.wait() == 0
