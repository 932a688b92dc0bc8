"""The layout of a mail: its headers, the letters that it quotes, and its signatures."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto

from msi.findings import Span
from msi.patterns import Phrases, pattern
from msi.reader.months import MONTH

_LINE = pattern(r"(?m) ^ (?P<quotes> (?:[ ]{0,3}>)* ) [ *]* (?P<words> .* )", example="> > WRECK")
_ATTACHMENT = pattern(r"=====[ ]ATTACHMENT:", example="===== ATTACHMENT: A.PDF =====")
_FORWARDED = Phrases(
    """FORWARDED MESSAGE, FORWARDED BY, MESSAGE TRANSFERE, MESSAGE REEXPEDIE, MENSAJE REENVIADO,
    MENSAJE REMITIDO"""
)
_DIVIDER = pattern(
    rf"""[-_= ]*+ (?: (?:BEGIN|DEBUT[ ]DU|INICIO[ ]DEL)[ ] )?
        (?: {_FORWARDED} | (?:ORIGINAL|PREVIOUS)[ ]MESSAGE | MESSAGE[ ]D'ORIGINE | MESSAGE[ ]ORIGINAL
            | MENSAJE[ ]ORIGINAL )
    | QUOTE \W*$ | (?: EARLIER | PREVIOUS ) [ ] (?: COMMENT | MESSAGE | MAIL ) S? \b [^\n]{{0,30}} : \s*$
    | (?: ON | LE | EL ) [ ] .{{5,200}} (?: WROTE | A[ ]ECRIT | ESCRIBIO ) [ ]?: \s*$""",
    example="-----ORIGINAL MESSAGE-----",
)
_TITLE = pattern(
    r"(?: SUBJECT | SUBJ | OBJET | ASUNTO | ASSUNTO | BETREFF | EMNE ) \*?[ ]?[:/.]", example="SUBJ:"
)
_SENT = pattern(r"(?: SENT | DATE | ENVOYE | ENVIADO (?:[ ]EL)? | FECHA | DTG ) \*?[ ]?:", example="SENT:")
# In a form, FROM and TO are followed by a time or a position.
_ADDRESS = pattern(
    rf"""(?: (?P<sender> FROM | FM | DE | VON | EXPEDITEUR ) | TO | CC | BCC | A | PARA | POUR | INFO | ATTN
        | REPLY-TO | IMPORTANCE | PRIORITY | MESSAGE-ID | ATTACHMENTS? | X-[A-Z-]+ | CONTENT-[A-Z-]+ )
    \*?[ ]?: (?! \s* (?: \d | {MONTH} | (?:MON|TUES|WEDNES|THURS|FRI|SATUR|SUN)DAY ) )""",
    example="FROM: RANGE CONTROL",
)
_PASSED_ON = pattern(r"\s* (?: FWD? | TR | RV ) [ ]?:", example="FW:")
_CLOSING = Phrases(
    """REGARDS, RGDS, BRGDS, BR, SINCERELY, FAITHFULLY, CHEERS, THANKS, THANK YOU, BEST, RESPECTFULLY, V/R,
    AYE, WISHES, FAIR WINDS, CORDIALEMENT, SALUTATIONS, BIEN A VOUS, RESPECTUEUSEMENT, MERCI, ATENTAMENTE,
    SALUDO(S), GRACIAS, CORDIALMENTE, HILSEN, MVH, GRUSSEN, GROET"""
)
_SIGN_OFF = pattern(
    rf"""(?: (?: BEST | KIND(?:EST)? | WARM | WITH | YOURS | MANY | VERY | ALL | THE | AND | THANKS | BIEN
        | UN
        | MUCHAS | MED | VEN+LIG | SINCERES | MEILLEURES | CORDIALES | & ) [ ] ){{0,4}}
    {_CLOSING} (?: [ ]CORDIALES | [ ]DISTINGUEES )? (?: [ .!]*$ | , [^,]{{0,40}} (?:,[^,]{{0,40}}){{0,3}} $ )
    | -- [ ]? $ | SENT[ ]FROM[ ]MY""",
    example="BEST REGARDS,",
)
_SMALL_PRINT = Phrases(
    """IS CONFIDENTIAL, ARE CONFIDENTIAL, BE CONFIDENTIAL, CONTAIN CONFIDENTIAL, INTENDED RECIPIENT(S),
    FOR THE ADDRESSEE, INTENDED SOLELY, BEFORE PRINTING, REGISTERED OFFICE, REGISTERED IN, DISCLAIMER,
    NO LIABILITY, FOR VIRUSES, CONFIDENTIEL(S), CONFIDENTIELLE(S), CONFIDENCIAL(ES), AVANT D'IMPRIMER,
    ANTES DE IMPRIMIR, ORIGINATED FROM OUTSIDE, EXTERNAL EMAIL"""
)
# A line after the sign-off that has one of these is no part of the signature.
_AFTERTHOUGHT = pattern(
    rf"""^ (?: P\.?[SD] | N\.?B | CORRECTION | UPDATE | NOTE ) \b
    | \d [ '"°]* [NS] \b .{{0,30}} \d [ '"°]* [EWO] \b | \d\.\d{{3}} | \d[ ]? (?: UTC | {MONTH} ) | \bLAT""",
    example="P.S. THE RACON TOO",
)
_OFFICE = Phrases(
    "OFFICE(S), FIND US, VISIT US, HEADQUARTERS, BUREAU, OFICINA, TRACKER, MY POSITION, MY LOCATION"
)
_LONGEST_SIGNATURE_LINE = 11
_HEADER_LINES = 6


class Role(Enum):
    BODY = auto()
    TITLE = auto()
    DATE = auto()
    SET_ASIDE = auto()


@dataclass(frozen=True, slots=True)
class Line:
    span: Span
    role: Role
    age: int


@dataclass
class Layout:
    lines: list[Line] = field(default_factory=list)
    # The older letters were passed on to be acted on, and not quoted in a reply.
    is_forwarded: bool = False


@dataclass
class _Letter:
    age: int = 0
    depth: int = 0
    has_body: bool = False
    is_signed: bool = False
    in_small_print: bool = False

    def next(self, depth: int) -> "_Letter":
        """An answer may stand below the letter that it quotes."""
        return _Letter(self.age + (self.has_body or depth > self.depth), depth)


def read_layout(plain: str) -> Layout:
    layout = Layout()
    matches = _lines_in(plain)
    texts = [match["words"].rstrip() for match in matches]
    newest = letter = _Letter()
    for at, (match, words) in enumerate(zip(matches, texts, strict=True)):
        depth = match["quotes"].count(">")
        role = Role.SET_ASIDE
        if _ATTACHMENT.match(words):
            newest = letter = _Letter()
        elif _DIVIDER.match(words):
            letter = letter.next(depth)
            layout.is_forwarded |= bool(_FORWARDED.search(words))
        else:
            if words and not depth and letter.depth:
                letter = newest
            elif depth > letter.depth or _opens_letter(texts[at : at + _HEADER_LINES]):
                letter = letter.next(depth)
            role = _role(words, letter)
        start = match.start("words")
        if role is Role.TITLE and (label := _TITLE.match(words)):
            start += label.end()
            layout.is_forwarded |= not letter.age and bool(_PASSED_ON.match(plain, start))
        layout.lines.append(Line(Span(start, match.end()), role, letter.age))
    return layout


def _lines_in(plain: str) -> list[re.Match[str]]:
    """Of several empty lines in a row, only the first."""
    lines = list(_LINE.finditer(plain))
    return [each for at, each in enumerate(lines) if each[0] or not at or lines[at - 1][0]]


def set_aside(layout: Layout) -> Iterator[Span]:
    """All that is not a line to be read, but for the ends of lines."""
    start = 0
    for line in layout.lines:
        yield Span(start, line.span.end if line.role is Role.SET_ASIDE else line.span.start)
        start = line.span.end + 1


def _opens_letter(lines: list[str]) -> bool:
    address = _ADDRESS.match(lines[0])
    if not (address and address["sender"]):
        return False
    return any(_TITLE.match(line) or line.startswith(("SENT", "ENVOYE", "ENVIADO")) for line in lines[1:])


def _role(words: str, letter: _Letter) -> Role:
    if not words:
        letter.in_small_print = False
        return Role.BODY
    if _TITLE.match(words):
        return Role.TITLE
    if not letter.has_body:
        if _SENT.match(words):
            return Role.DATE
        if _ADDRESS.match(words):
            return Role.SET_ASIDE
    letter.in_small_print |= bool(_SMALL_PRINT.search(words, 0, 400))
    if _AFTERTHOUGHT.search(words, 0, 2000) and not (letter.is_signed and _OFFICE.search(words)):
        letter.is_signed = letter.in_small_print = False
    elif letter.in_small_print:
        return Role.SET_ASIDE
    elif letter.has_body and _SIGN_OFF.match(words):
        letter.is_signed = True
        return Role.SET_ASIDE
    elif letter.is_signed and sum(map(str.isalpha, words.split())) <= _LONGEST_SIGNATURE_LINE:
        return Role.SET_ASIDE
    letter.has_body = True
    return Role.BODY
