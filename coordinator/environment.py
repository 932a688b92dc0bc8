"""Reads the environment. A wrong value stops the start with a sentence that says what to do.

No message repeats a value, since URLs carry passwords.
"""

import logging
import os
import re
import secrets
import tempfile
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, urlsplit

import environ
import platformdirs
from django.core.exceptions import ImproperlyConfigured
from django.core.mail.message import sanitize_address

MIN_SECRET_KEY_LENGTH = 50


def data_dir() -> Path:
    chosen = os.environ.get("NAVWARN_DATA_DIR")
    return Path(chosen).expanduser().absolute() if chosen else platformdirs.user_data_path("navwarn")


def make_data_dir(folder: Path) -> None:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(
            f"The data folder {folder} cannot be made ({error.strerror}). "
            "Set NAVWARN_DATA_DIR to a folder that this user can write to."
        ) from error


def url(name: str, schemes: tuple[str, ...], example: str) -> SplitResult | None:
    value = os.environ.get(name, "").strip()
    if not value:
        return None
    wrong = ImproperlyConfigured(f"{name} cannot be read. Write it like {example}, or leave it unset.")
    try:
        parts = urlsplit(value)
        parts.port  # noqa: B018 - raises on a malformed port
    except ValueError:
        raise wrong from None
    if parts.scheme not in schemes:
        raise wrong
    return parts


def site_url() -> SplitResult | None:
    example = "https://warnings.example.org"
    site = url("NAVWARN_URL", ("http", "https"), example)
    if site and (not site.hostname or site.path.strip("/") or site.query or site.username):
        raise ImproperlyConfigured(f"NAVWARN_URL must name a host and no path, like {example}.")
    return site


def database(folder: Path) -> dict[str, Any]:
    if url("DATABASE_URL", ("postgres", "postgresql"), "postgres://user:password@host:5432/navwarn"):
        config: dict[str, Any] = environ.Env.db_url_config(os.environ["DATABASE_URL"].strip())
        if not config["NAME"]:
            raise ImproperlyConfigured("DATABASE_URL names no database. End it with one, such as /navwarn.")
        config.setdefault("OPTIONS", {}).setdefault("connect_timeout", 5)
        return config | {"CONN_MAX_AGE": None, "CONN_HEALTH_CHECKS": True}
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": folder / "navwarn.sqlite3",
        "CONN_MAX_AGE": None,
        "OPTIONS": {
            # SQLite has no row locks: taking the write lock at BEGIN is what locks a series.
            "transaction_mode": "IMMEDIATE",
            "timeout": 60,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA fullfsync=ON",
        },
    }


def broker_url() -> str:
    found = url("REDIS_URL", ("redis", "rediss"), "redis://host:6379/0")
    return found.geturl() if found else ""


def heartbeat_url() -> str:
    example = "https://monitor.example.org/ping/1234"
    found = url("NAVWARN_HEARTBEAT_URL", ("http", "https"), example)
    if found and not (found.hostname and found.username is None and re.fullmatch("[!-~]+", found.geturl())):
        raise ImproperlyConfigured(
            f"NAVWARN_HEARTBEAT_URL must name a host, with no user name, space or accent, like {example}."
        )
    return found.geturl() if found else ""


def email() -> dict[str, Any]:
    """Django's EMAIL_* settings; empty when no mail server is named."""
    example = "smtp+tls://user:password@host:587"
    found = url("EMAIL_URL", ("smtp", "smtp+tls", "smtp+ssl"), example)
    if found and not found.hostname:
        raise ImproperlyConfigured(f"EMAIL_URL names no host. Write it like {example}.")
    return dict(environ.Env.email_url_config(found.geturl())) if found else {}


def sender(site: SplitResult | None) -> str:
    given = os.environ.get("NAVWARN_FROM_EMAIL", "").strip()
    if not given:
        return f"navwarn@{site.hostname if site else 'localhost'}"
    try:
        if "@" in sanitize_address(given, "utf-8"):
            return given
    except ValueError:
        pass
    raise ImproperlyConfigured(
        'NAVWARN_FROM_EMAIL is not one address. Write it like "NAVAREA I" <navwarn@example.org>.'
    )


def log_level() -> str:
    level = os.environ.get("NAVWARN_LOG_LEVEL", "INFO").upper()
    if level not in logging.getLevelNamesMapping():
        raise ImproperlyConfigured("Set NAVWARN_LOG_LEVEL to DEBUG, INFO, WARNING or ERROR.")
    return level


def given_secret_key() -> str:
    key = os.environ.get("NAVWARN_SECRET_KEY", "")
    if key and len(key) < MIN_SECRET_KEY_LENGTH:
        raise ImproperlyConfigured(
            f"NAVWARN_SECRET_KEY is too short. Give it {MIN_SECRET_KEY_LENGTH} random characters or more, "
            "or leave it unset to have one made."
        )
    return key


@cache
def stored_secret_key(folder: Path) -> str:
    """The key in the data folder, made at first use. Processes that race for it get the same one."""
    path = folder / "secret-key"
    if not path.exists():
        make_data_dir(folder)
        with tempfile.NamedTemporaryFile("w", dir=folder) as candidate:
            candidate.write(secrets.token_urlsafe(MIN_SECRET_KEY_LENGTH))
            candidate.flush()
            os.fsync(candidate.fileno())
            try:
                os.link(candidate.name, path)
            except FileExistsError:
                logging.getLogger(__name__).debug("Another process made the secret key first")
    return path.read_text().strip()
