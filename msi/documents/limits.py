"""How much is read. docs/files.md states each limit."""

MAX_FILE_BYTES = 25_000_000

# For a file and all its attachments together.
MAX_UNPACKED_BYTES = 100_000_000
MAX_TEXT_CHARACTERS = 1_000_000
MAX_ATTACHMENTS = 100
MAX_DEPTH = 5
MAX_SECONDS = 60

# For each file or attachment, so that one bad attachment leaves time for the others.
MAX_SECONDS_EACH = 20
MAX_MEMORY_BYTES = 500_000_000
MAX_PAGES = 100
MAX_CELLS = 100_000

MAX_NAME_CHARACTERS = 150
