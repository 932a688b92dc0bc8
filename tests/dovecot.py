"""A real IMAP server and an OAuth token server of the tests' own, on loopback."""

import grp
import json
import os
import pwd
import secrets
import shutil
import socket
import ssl
import subprocess
from contextlib import contextmanager, suppress
from itertools import count
from urllib.parse import parse_qsl

import trustme
from imapclient import IMAPClient

from tests.processes import Process, free_port
from tests.receivers import WebReceiver

PASSWORD = 'pässword "of" the\\mailbox'
CLIENT_ID, CLIENT_SECRET = "navwarn-client", "secret-of-the-client"
AUTHORITY = trustme.CA()
CA_CERTIFICATE = AUTHORITY.cert_pem.bytes().decode()
CERTIFICATE = AUTHORITY.issue_cert("127.0.0.1")

CONFIGURATION = """
base_dir = {folder}/run
state_dir = {folder}/state
log_path = /dev/stderr
protocols = imap
listen = 127.0.0.1
ssl = required
ssl_cert = <{folder}/server.pem
ssl_key = <{folder}/server.pem
auth_mechanisms = plain xoauth2
auth_failure_delay = 0
default_internal_user = {user}
default_internal_group = {group}
default_login_user = {user}
first_valid_uid = 1
mail_location = maildir:~/Maildir
mail_fsync = never
passdb {{
  driver = oauth2
  mechanisms = xoauth2
  args = {folder}/oauth2.conf
}}
passdb {{
  driver = passwd-file
  mechanisms = plain
  args = {folder}/users
}}
userdb {{
  driver = static
  args = uid={user} gid={group} home={folder}/mail/%u allow_all_users=yes
}}
service anvil {{
  chroot =
  unix_listener anvil-auth-penalty {{
    mode = 0
  }}
}}
service imap-login {{
  chroot =
  inet_listener imap {{
    port = {starttls_port}
  }}
  inet_listener imaps {{
    port = {port}
  }}
}}
"""
OAUTH_CONFIGURATION = """
introspection_mode = post
introspection_url = {url}
username_attribute = email
active_attribute = active
active_value = true
tls_ca_cert_file = {folder}/ca.pem
"""
ACCOUNTS = [f"watch{number}@example.org" for number in range(500)]


def dovecot_program():
    """Dovecot 2.3, or None. Later releases have another language for their configuration."""
    found = shutil.which("dovecot") or shutil.which("dovecot", path="/usr/sbin")
    version = found and subprocess.run([found, "--version"], capture_output=True, text=True).stdout
    return found if found and version.startswith("2.3") else None


class TokenServer(WebReceiver):
    """Grants tokens for `account`, and tells Dovecot whose a token is. A refresh token works once."""

    def __init__(self):
        tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        CERTIFICATE.configure_cert(tls)
        super().__init__(tls)
        self.url = f"https://127.0.0.1:{self.port}/token"
        self.introspection_url = f"https://127.0.0.1:{self.port}/introspect"
        self.reset(None)

    def reset(self, account):
        self.account, self.access_tokens, self.grants = account, set(), []
        self.refresh_token = "first-refresh-token"

    def respond(self, handler):
        form = dict(parse_qsl(self.requests[-1].body.decode()))
        if handler.path == "/introspect":
            status, answer = 200, {"active": form["token"] in self.access_tokens, "email": self.account}
        else:
            status, answer = self.grant(form)
        handler.answer(status, json.dumps(answer).encode(), **{"Content-Type": "application/json"})

    def grant(self, form):
        self.grants.append(form)
        # The description repeats the request, secrets included, as a careless server might.
        if (form.get("client_id"), form.get("client_secret")) != (CLIENT_ID, CLIENT_SECRET):
            return 401, {"error": "invalid_client", "error_description": str(form)}
        answer = {"access_token": secrets.token_urlsafe(), "token_type": "Bearer", "expires_in": 3599}
        if form["grant_type"] == "refresh_token":
            if form["refresh_token"] != self.refresh_token:
                return 400, {"error": "invalid_grant", "error_description": str(form)}
            answer["refresh_token"] = self.refresh_token = secrets.token_urlsafe()
        self.access_tokens.add(answer["access_token"])
        return 200, answer


class Dovecot(Process):
    """Speaks TLS on `port`, and STARTTLS on `starttls_port`."""

    def __init__(self, folder, tokens):
        self.folder, self.tokens, self._accounts = folder, tokens, count()
        self.port, self.starttls_port = free_port(), free_port()
        # Dovecot refuses to keep mail as root, so root runs all of it as nobody.
        user = pwd.getpwnam("nobody") if os.geteuid() == 0 else pwd.getpwuid(os.geteuid())
        names = {"folder": folder, "user": user.pw_name, "group": grp.getgrgid(user.pw_gid).gr_name}
        files = {
            "dovecot.conf": CONFIGURATION.format(port=self.port, starttls_port=self.starttls_port, **names),
            "oauth2.conf": OAUTH_CONFIGURATION.format(url=tokens.introspection_url, **names),
            "users": "".join(f"{account}:{{PLAIN}}{PASSWORD}\n" for account in ACCOUNTS),
            "server.pem": CERTIFICATE.private_key_and_cert_chain_pem.bytes().decode(),
            "ca.pem": CA_CERTIFICATE,
            "log": "",
        }
        for name, text in files.items():
            (folder / name).write_text(text, encoding="utf-8")
        owner = {"user": user.pw_uid, "group": user.pw_gid, "extra_groups": []} if os.geteuid() == 0 else {}
        for path in [folder, *folder.iterdir()] if owner else []:
            os.chown(path, user.pw_uid, user.pw_gid)
        command = [dovecot_program(), "-F", "-c", folder / "dovecot.conf"]
        super().__init__(command, folder / "log", cwd=folder, **owner)

    def start(self):
        def listening():
            with suppress(OSError), socket.create_connection(("127.0.0.1", self.starttls_port), 5) as line:
                return line.recv(4) == b"* OK"

        super().start()
        self.wait_until(listening, "Dovecot")

    def new_account(self):
        account = Account(self, ACCOUNTS[next(self._accounts)])
        self.tokens.reset(account.name)
        return account


class Account:
    """One user's mail, as their mail program and their server's administrator handle it."""

    def __init__(self, server, name):
        self.server, self.name = server, name
        self.maildir = server.folder / "mail" / name / "Maildir"

    @property
    def settings(self):
        """The fields of a `Mailbox` that collects from it."""
        return {
            "host": "127.0.0.1",
            "port": self.server.port,
            "username": self.name,
            "password": PASSWORD,
            "ca_certificates": CA_CERTIFICATE,
            "allow_private": True,
        }

    @contextmanager
    def client(self, readonly=False):
        tls = ssl.create_default_context(cadata=CA_CERTIFICATE)
        with IMAPClient("127.0.0.1", self.server.port, ssl_context=tls, timeout=60) as client:
            client.plain_login(self.name, PASSWORD)
            client.select_folder("INBOX", readonly)
            yield client

    def deliver(self, *mails, at=None, flags=()):
        with self.client(readonly=True) as client:
            for mail in mails:
                client.append("INBOX", mail, flags, at)

    def delete(self, *uids):
        with self.client() as client:
            client.delete_messages(uids)
            client.expunge()

    def contents(self):
        with self.client(readonly=True) as client:
            return client.fetch(client.search(), ["FLAGS", "BODY.PEEK[]"])

    def uid_validity(self):
        with self.client(readonly=True) as client:
            return client.folder_status("INBOX", ["UIDVALIDITY"])[b"UIDVALIDITY"]

    def renumber(self, uid_validity):
        """Have the server number the mails from 1 again, as after the loss of its index."""
        for index in self.maildir.glob("dovecot*"):
            index.unlink()
        numbers = self.maildir / "dovecot-uidlist"
        numbers.write_text(f"3 V{uid_validity} N1\n")
        os.chown(numbers, self.maildir.stat().st_uid, self.maildir.stat().st_gid)

    def spoil(self, words):
        """Make the file of the mail with these words unreadable, as a failing disk might."""
        [file] = (each for each in self.maildir.glob("[cn]*/*") if words in each.read_bytes())
        file.chmod(0)
