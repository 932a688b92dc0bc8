import json
import logging
import sys

import pytest

from coordinator.logs import Formatter


def written(message, *arguments, **extra):
    record = logging.makeLogRecord(
        {"name": "a", "levelname": "INFO", "msg": message, "args": arguments, **extra}
    )
    return Formatter().format(record)


def test_a_record_is_one_json_object_whatever_users_typed():
    line = written("Account %s was added", 'x\n{"level": "ERROR"}', actor="chief")
    assert "\n" not in line
    assert json.loads(line).items() >= {"level": "INFO", "logger": "a", "actor": "chief"}.items()


@pytest.mark.parametrize(
    "message",
    [
        "Cannot connect to redis://:hunter2@127.0.0.1:6379/0",
        "Authorization: Bearer hunter2",
        "Forbidden: /accounts/setup/?key=hunter2",
        "Forbidden: /accounts/recover/MQ/hunter2/",
        "host=127.0.0.1 password=hunter2 dbname=navwarn",
    ],
)
def test_secrets_are_blanked_in_messages_and_tracebacks(message):
    try:
        raise OSError(message)
    except OSError:
        line = written(message, exc_info=sys.exc_info())
    assert "hunter2" not in line
    assert "***" in json.loads(line)["exc_info"]
