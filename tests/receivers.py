"""A web server and a mail server of the tests' own, on loopback, that keep what they are sent."""

import email
import email.policy
import json
import socket
import threading
from dataclasses import dataclass
from email.message import Message as Headers
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from aiosmtpd.controller import Controller

from tests.processes import free_port


@dataclass
class Request:
    path: str
    headers: Headers
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)


class WebReceiver:
    """Answers `status`, or whatever `respond(handler)` is replaced to do. It can be stopped and started."""

    def __init__(self, tls=None):
        self.port, self.tls = free_port(), tls
        self.url = f"http://127.0.0.1:{self.port}/in"
        self.requests, self.status, self._server = [], 204, None

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()

    def respond(self, handler):
        handler.answer(self.status)

    def start(self):
        self._server = ThreadingHTTPServer(("127.0.0.1", self.port), _Handler)
        self._server.receiver = self
        if self.tls:
            self._server.socket = self.tls.wrap_socket(self._server.socket, server_side=True)
        threading.Thread(target=self._server.serve_forever, args=[0.02], daemon=True).start()

    def stop(self):
        if self._server:
            self._server.shutdown()
            self._server.server_close()
            self._server = None

    @property
    def payloads(self):
        return [request.json for request in self.requests]


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        length = int(self.headers.get("Content-Length", 0))
        # A sender that is killed may leave half a request.
        if len(body := self.rfile.read(length)) == length:
            self.server.receiver.requests.append(Request(self.path, self.headers, body))
            self.server.receiver.respond(self)

    def do_GET(self):
        self.do_POST()

    def answer(self, status, body=b"", **headers):
        self.send_response(status)
        for name, value in {"Content-Length": len(body), **headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


class HangingServer:
    """Takes connections, and never says a word."""

    def __enter__(self):
        self._socket = socket.create_server(("127.0.0.1", 0), backlog=4096)
        self.port = self._socket.getsockname()[1]
        return self

    def __exit__(self, *_):
        self._socket.close()


class MailServer:
    """Keeps each mail with its envelope's `recipients`. Set `refusal` to answer that to every address."""

    def __init__(self):
        self.port, self.mails, self.refusal = free_port(), [], None
        self.url = f"smtp://127.0.0.1:{self.port}"
        self._controller = Controller(self, hostname="127.0.0.1", port=self.port, ready_timeout=60)

    def __enter__(self):
        self._controller.start()
        return self

    def __exit__(self, *_):
        self._controller.stop()

    async def handle_RCPT(self, server, session, envelope, address, options):  # noqa: N802
        if not self.refusal:
            envelope.rcpt_tos.append(address)
        return self.refusal or "250 OK"

    async def handle_DATA(self, server, session, envelope):  # noqa: N802
        mail = email.message_from_bytes(envelope.content, policy=email.policy.default)
        mail.recipients = envelope.rcpt_tos
        self.mails.append(mail)
        return "250 OK"
