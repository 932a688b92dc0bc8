"""Callers of a running installation's API."""

import json
import random
import threading
import urllib.error
import urllib.request
import uuid
from http.client import HTTPException

from tests.factories import WRECK
from tests.processes import http


def call(url, token, body=None, key=None, seconds=30):
    """The status and the JSON of the answer. A POST if there is a body."""
    headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
    content = None if body is None else json.dumps(body).encode()
    request = urllib.request.Request(url, content, headers | ({"Idempotency-Key": key} if key else {}))
    try:
        with http.open(request, timeout=seconds) as answer:
            return answer.status, json.load(answer)
    except urllib.error.HTTPError as refusal:
        with refusal:
            return refusal.code, json.load(refusal)


def issue_over_http(site, token, text=WRECK, key=None, series="NAVAREA I"):
    return call(f"{site}/api/v1/messages/", token, {"series": series, "text": text, "issue": True}, key)


class Load:
    """Clients that issue and cancel steadily, and retry as the docs tell a partner to."""

    def __init__(self, sites, token, clients=2, pause=0.05):
        self.sites, self.token, self.pause = sites, token, pause
        self.acknowledged, self.refused = [], []
        self._stopping = threading.Event()
        self._threads = [
            threading.Thread(target=self._work, args=[seed], daemon=True) for seed in range(clients)
        ]

    def __enter__(self):
        for thread in self._threads:
            thread.start()
        return self

    def __exit__(self, *_):
        self._stopping.set()
        for thread in self._threads:
            thread.join(60)

    def _work(self, seed):
        chance, standing = random.Random(seed), []
        while not self._stopping.wait(self.pause):
            key = str(uuid.UUID(int=chance.getrandbits(128)))
            if standing and chance.random() < 0.45:
                self._insist(f"CANCEL {standing.pop(0)} AND THIS MSG.", key, chance)
            elif message := self._insist(f"{WRECK}\nF/V EXAMPLE{seed}X{len(standing)}.", key, chance):
                standing.append(message["text"].partition("\n")[0])

    def _insist(self, text, key, chance):
        for _ in range(1000):
            try:
                status, answer = issue_over_http(chance.choice(self.sites), self.token, text, key)
            except (OSError, HTTPException, ValueError):
                status = 503
            if status < 500:
                (self.acknowledged if status == 201 else self.refused).append(answer)
                return answer if status == 201 else None
            threading.Event().wait(0.1)
        return None
