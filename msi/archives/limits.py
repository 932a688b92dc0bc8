"""How much of an archive is read. docs/importing.md states each limit."""

MAX_UNPACKED_BYTES = 250_000_000
MAX_LINES = 5_000_000
# Characters in one line, one XML record or one run of text: room for the longest message, however escaped.
MAX_STRETCH = 1_000_000
