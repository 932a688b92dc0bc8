"""Files that are made of text but are not plain text: their markup must not go on air."""

from msi.patterns import pattern

_HEADERS = r"""(?: Return-Path | Received | Delivered-To | MIME-Version | Message-ID | Content-Type
    | Content-Transfer-Encoding | DKIM-Signature ) : [ \t]*+ \S"""
_FORMATS = {
    "RTF": pattern(r"\A \s*+ \{\\rtf", example=r"{\rtf1\ansi"),
    "PDF": pattern(r"\A \s*+ %PDF-", example="%PDF-1.7"),
    "an e-mail": pattern(
        rf"""(?im) ^ {_HEADERS}
        # A sender's address, and another header in the same block.
        | \A \s*+ (?= (?:.++\n){{0,20}}? (?:From|De|Von|Fra|Van) [ ]?: .* @ )
            (?:.++\n){{0,20}}? (?:To|Subject|Date|Sent|Objet|Asunto|Betreff|Emne|Onderwerp) [ ]?:""",
        example="From: pilot@example.org\nSubject: Wreck\n",
    ),
    "HTML or XML": pattern(
        r"""(?i) <!DOCTYPE\b | <\?xml\b | </[a-z][\w:-]*+> | <[a-z][\w:-]*+ [ ]?/>
        | < (?:html|body|p|br|div|pre|span|table|meta) (?:\s[^<>]{0,200}+)? >""",
        example="<p>NORTH SEA.</p>",
    ),
    "JSON": pattern(r"""\A \s*+ \[? \s*+ \{ \s*+ "[^"\n]*+" \s*+ :""", example='{"text": "NORTH SEA."}'),
}


def format_of(text: str) -> str | None:
    """The name of the format, or None for plain text."""
    return next((name for name, looks in _FORMATS.items() if looks.search(text)), None)
