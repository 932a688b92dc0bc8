"""Finding whole words in texts, with the same answers from both databases."""

import re

from django.db import connection
from django.db.models import BooleanField, Q
from django.db.models.expressions import RawSQL

# Must equal the expression that migration 0002 indexes. Punctuation is blanked first, or
# PostgreSQL would take "7/26" for a path and "LIGHT.UNLIT" for a host name.
WORDS_OF_TEXT = (
    """to_tsvector('simple', regexp_replace("warnings_message"."text", '[^[:alnum:]]+', ' ', 'g'))"""
)
MAX_WORDS = 30


def has_words(query: str) -> Q:
    words = re.findall(r"[^\W_]+", query)[:MAX_WORDS]
    if not words:
        return Q()
    if connection.vendor == "postgresql":
        return Q(
            RawSQL(f"{WORDS_OF_TEXT} @@ plainto_tsquery('simple', %s)", [" ".join(words)], BooleanField())
        )
    # LIKE sifts the rows far faster than SQLite's regular expressions, but folds only ASCII.
    sifted = [Q(text__icontains=word) for word in words if word.isascii()]
    return Q(*sifted, *(Q(text__iregex=rf"(?<![^\W_]){word}(?![^\W_])") for word in words))
