"""Telephone numbers, addresses and the names of people and firms. They are hidden before any fact is read."""

from collections.abc import Iterator

from msi.findings import Span
from msi.patterns import Phrases, pattern

_NUMBER_LABEL = Phrases(
    """TEL, TELEPHONE, TELEFONO, TFNO, TLF, TEL NO, PHONE, PH, MOBILE, MOB, MOVIL, CELL, FAX, TELEX, IRIDIUM,
    SAT PHONE, EXT, EXTENSION, MMSI, IMO, PORTABLE, WHATSAPP"""
)
_CONTACT = pattern(
    rf"""(?<![\w.+-]) [\w.+-]{{1,64}}+ @ [\w.-]+ | \b (?: HTTPS?:// | WWW\. ) \S+
    | {_NUMBER_LABEL} (?:[ ]\([A-Z ]{{1,12}}\))? (?:[ ](?:NO|NUMBER))? [ .:]{{0,4}} \+?\(?\d [\d ()-]{{3,22}}
    \d
    | (?<![\w+-]) \+\d{{1,4}} (?: [ -]?\(?\d{{1,5}}\)? ){{2,6}}+ (?<=[\d ()-]{{8}}) (?![.,]\d|°)""",
    example="TEL: +55 5555 5555",
)
_CAPITALISED = r"(?: [A-ZÀ-Þ][\w'-]*+ \.? )"
_PERSON = pattern(
    r"""\b (?: Mrs? | Ms | Miss | Dr | Prof | Capt | Cdr | Lt[ ]Cdr | Lt | Sgt | Mme | Sra? | Dña | Cdt
        | Skipper
        | FAO | Attn:? | MRS? | CAPT | CDR | LCDR | SGT | [Cc]ontact: | POC:? | [Ss]kipper,? | [Oo]wner,?
        | [Pp]atrón )
    \.? (?: [ ] (?:[A-Z]\.){1,3} ){0,3} (?: [ ] [A-ZÀ-Þ][\w'-]*+ ){1,2}""",
    example="Capt. A. N. Other",
)
_GREETED = pattern(r"(?m) ^ (?: Hi | Hello | Dear | Morning ) [ ] [A-Z][a-z]+ \b", example="Hi John")
_FIRM = pattern(
    rf"""(?<![\w'-]) (?: {_CAPITALISED} [ ] ){{1,4}}
    (?: Ltd | Limited | Inc | LLC | plc | GmbH | A/?S | B\.?V | S\.A | Pty | Authority | Board | Institute
        | Agency
        | Administration | Department | Office | Cent(?:re|er) | Company | Services | Association
        | Observatory | Club | Lights(?=[ ,]*[(\d]|[ ]*(?m:$)) ) \b""",
    example="Example Survey Ltd",
)
_JOB = pattern(
    r"""(?i) \b [a-z]++ [ ] (?: officer | manager | superintendent | supervisor | engineer | coordinator
        | desk
        | (?<=tow[ ]) master ) \b""",
    example="SAR Officer",
)
_WITHHELD = pattern(
    r"""\W* (?: NOT[ ]FOR[ ](?:BROADCAST|PUBLICATION|RELEASE|THE[ ]WARNING) | CONFIDENTIAL
        | OFF[ ]THE[ ]RECORD
        | NE[ ]PAS[ ]DIFFUSER | NO[ ]DIFUNDIR ) [ ]? [:,-] [^§]* $
    | \W* (?:PLEASE[ ])? DO[ ]NOT[ ] (?: BROADCAST | MENTION | PUBLISH | NAME | INCLUDE | DISCLOSE ) [ ]
        (?! (?:AN?|ANY|ANYTHING|IT|THIS|YET|THE[ ]WARNING) \b ) [^§]* $
    | \W* (?:PLEASE[ ])? (?: KEEP | LEAVE ) [ ] [^§]{1,60} [ ] OUT[ ]OF[ ]THE[ ] (?: WARNING
    | BROADCAST ) [^§]* $
    | [^§]{0,300} \b NOT[ ] (?: BE[ ](?:PUBLISHED|BROADCAST) | FOR[ ](?:BROADCAST|PUBLICATION) ) \W* $""",
    example="NOT FOR BROADCAST: THE OWNER",
)
_DO_NOT = Phrases("DO NOT, OUT OF THE")
_FIRM_IN_CAPITALS = pattern(
    r"""\b (?:[A-Z]++[ ]){1,2} (?: LTD | GMBH | AUTHORITY | (?<=LIGHTHOUSE[ ]|.PETROLEUM[ ])BOARD
        | OBSERVATORY | INSTITUTE
        | (?:REPORTING|WARNING|MONITORING)[ ]CENT(?:RE|ER) ) \b""",
    example="EXAMPLE SURVEY LTD",
)


def contacts_in(plain: str) -> Iterator[Span]:
    return (Span(*match.span()) for match in _CONTACT.finditer(plain))


def is_withheld(plain: str, statement: Span) -> bool:
    """The sender says that this sentence must stay off the air."""
    return bool(_WITHHELD.match(plain, *statement))


def names_what_is_withheld(plain: str, statement: Span) -> bool:
    """As in "do not publish the vessel's name". What it names may stand elsewhere in the report."""
    return bool(_DO_NOT.search(plain, *statement))


def people_and_firms_in(text: str) -> Iterator[Span]:
    """A firm's name may hold the word for a hazard, as a lighthouse authority's does."""
    for expression in (_PERSON, _GREETED, _JOB, _FIRM, _FIRM_IN_CAPITALS):
        yield from (Span(*match.span()) for match in expression.finditer(text))
