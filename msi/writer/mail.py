"""Taking the envelope and the courtesies off a report that came by e-mail."""

from itertools import dropwhile, takewhile

from msi.patterns import pattern
from msi.reader.positions import find_positions
from msi.writer.layout import sentence

_HEADER = pattern(
    r"""(?i) (?: from | to | cc | bcc | sent | reply-to | subject | importance | attachments?
        | fra | til | sendt | emne | de | objet | asunto ) \s?:""",
    example="From: master",
)
_DATE_HEADER = pattern(r"(?i) date \s?:", example="Date: 10 March")
_GREETING = pattern(
    r"""(?i) (?: dear\b [^,.\d]{0,50}
        | (?: hello\b | hi\b | good[ ](?:morning|day|afternoon|evening) ) [^,.\d]{0,30}
        | sirs?
        | -+ [ ]? (?:original|forwarded) [ ]message [ ]? -+
    ) (?: [,.!:]\s* | $ )""",
    example="Good morning all,",
)
_SIGN_OFF = pattern(
    r"""(?i) (?: (?:(?:with|best|kind|warm)[ ])* regards | b?rgds | yours[ ]\w+ | sincerely
        | (?:many[ ])? thanks | thank[ ]you ) \b [^\d]{0,40} $
    | --$ | sent[ ]from[ ]my[ ]""",
    example="Kind regards",
)
_REQUEST = pattern(
    r"""(?i) \b (?: please | kindly | we[ ]request | request | could[ ]you ) \b [^.\d]{0,30}
        \b (?: issue | broadcast | promulgate | publish ) \b [^.\d]{0,30}
        \b (?: warning | navwarn | navtex | accordingly ) (?:[ ]accordingly)? [.?!]
    | \b (?: please[ ] (?: be[ ](?:advised|informed) | note )
        | (?: we[ ](?:wish[ ]to[ ]|hereby[ ])? | this[ ]is[ ]to[ ] ) (?: report | inform[ ]you | advise )
    ) [ ]that\s""",
    example="Please issue a warning.",
)
_TELLING_SUBJECT = pattern(
    r"(?i) (?:subject|emne|objet|asunto) \s?: \s* (?: (?:re|fwd?|sv|vs): \s* )* (.*\d.*)",
    example="Subject: Re: buoy 5 unlit",
)
_POSTSCRIPT = pattern(r"(?i) (?: P\.?S | N\.?B ) \b [.:]? \s*", example="P.S. It is red.")
_ATTRIBUTION = pattern(r"(?i) on[ ] .{0,200} wrote: $", example="On Monday, the master wrote:")


def without_quotation(report: str) -> str:
    """A reply with a position of its own corrects what it quotes. A forwarded report is all quotation."""
    own = [line for line in report.splitlines() if not (line.startswith(">") or _ATTRIBUTION.match(line))]
    return "\n".join(own) if find_positions("\n".join(own)) else report


def without_envelope(report: str) -> str:
    """A subject line with figures in it, and a postscript, may hold what the body does not. They go last."""
    lines = [line.lstrip("> ").rstrip() if line.startswith(">") else line for line in report.splitlines()]
    kept: list[str] = []
    afterthoughts: list[str] = []
    in_headers = False
    for at, line in enumerate(lines):
        words = line.strip()
        if not kept:
            if _HEADER.match(words) or (in_headers and _DATE_HEADER.match(words)):
                in_headers = True
                afterthoughts += _TELLING_SUBJECT.findall(words)
                continue
            in_headers = False
            greeting = _GREETING.match(words)
            line = words[greeting.end() :] if greeting else words
        elif _SIGN_OFF.match(words):
            afterthoughts += _postscript(lines[at:])
            break
        if line or kept:
            kept.append(line)
    body = _REQUEST.sub("", "\n".join(kept)).strip()
    return "\n".join([sentence(body), *map(sentence, afterthoughts)]) if afterthoughts else body


def _postscript(lines: list[str]) -> list[str]:
    rest = list(dropwhile(lambda line: not _POSTSCRIPT.match(line.strip()), lines))
    return [_POSTSCRIPT.sub("", " ".join(takewhile(str.strip, rest)).strip(), count=1)] if rest else []
