"""An e-mail with its own subject, headers and files, stored as the body of a delivery."""

import json
from base64 import b64decode, b64encode
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Self

# The topic of a delivery whose body is a packed letter.
LETTER = "letter"


@dataclass(frozen=True)
class Letter:
    subject: str
    text: str
    headers: Mapping[str, str] = field(default_factory=dict)
    # Each is a name and its content.
    files: Sequence[tuple[str, bytes]] = ()

    def pack(self) -> bytes:
        files = [(name, b64encode(content).decode()) for name, content in self.files]
        parts = {"subject": self.subject, "text": self.text, "headers": dict(self.headers), "files": files}
        return json.dumps(parts).encode()

    @classmethod
    def unpack(cls, packed: bytes) -> Self:
        parts = json.loads(packed)
        files = [(name, b64decode(content)) for name, content in parts["files"]]
        return cls(parts["subject"], parts["text"], parts["headers"], files)
