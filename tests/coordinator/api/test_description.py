"""The OpenAPI description is sound, the API keeps to it, and the manual's examples work."""

import io
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from django.core.management import call_command

from tests.api_client import api_as
from tests.factories import issued
from tests.processes import ROOT
from tests.requirements import require
from tests.stations import make_station

# What JSON Schema cannot say, such as "one of these" or "a series that exists", is refused with a 400.
CHECKS = [
    "not_a_server_error",
    "status_code_conformance",
    "content_type_conformance",
    "response_headers_conformance",
    "response_schema_conformance",
    "ignored_auth",
]
CONFIGURATION = """
[parameters]
"path.slug" = "navarea-i"
"""


def without_proxies():
    return {name: value for name, value in os.environ.items() if not name.lower().endswith("_proxy")}


def test_the_description_has_no_warnings():
    output = io.StringIO()
    call_command("spectacular", "--validate", "--fail-on-warn", stdout=output)
    assert "/api/v1/messages/{message_id}/cancel/" in output.getvalue()


def test_schemathesis_finds_no_failure_and_no_breach(live_server, series, tmp_path):
    make_station(series, name="NAVAREA I")
    office = api_as("Office", "coordinator", series)
    issued(series), office.push()
    (tmp_path / "schemathesis.toml").write_text(CONFIGURATION)
    run = subprocess.run(
        [
            *(Path(sys.executable).with_name("schemathesis"), "run", f"{live_server.url}/api/v1/schema/"),
            *("--header", f"Authorization: Bearer {office.secret}", "--checks", ",".join(CHECKS)),
            *(
                "--phases",
                "fuzzing",
                "--max-examples",
                os.environ.get("EXAMPLES", "10"),
                "--seed",
                "1",
            ),
            *("--suppress-health-check", "all", "--no-color"),
        ],
        cwd=tmp_path,
        env=without_proxies(),
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stdout[-6000:] + run.stderr


def test_the_manuals_curl_examples_run(live_server, series):
    require(shutil.which("curl"), "curl")
    examples = re.findall(r"```sh\n(curl .*?)```", (ROOT / "docs/api.md").read_text(), re.S)
    navy, office = api_as("Navy", "partner", series), api_as("Office", "coordinator", series)
    variables = {"SITE": live_server.url, "TOKEN": navy.secret, "DESK_TOKEN": office.secret, "ID": "0"}
    for example in examples:
        run = subprocess.run(
            ["sh", "-ec", example], env=without_proxies() | variables, capture_output=True, text=True
        )
        assert run.returncode == 0, example + run.stdout + run.stderr
        variables["ID"] = str(series.messages.values_list("pk", flat=True).order_by("pk").first())
    assert len(examples) >= 8
    assert series.messages.order_by("pk").first().number == 1
