"""Whether an order to cancel is whole and unconditional. Any other ends nothing.

The order must fill its sentence, apart from a reason. So a condition in words that are not listed
here is caught too, as words that are not understood.
"""

from typing import NamedTuple

from msi.catalogue import ends
from msi.findings import Rule, Span
from msi.patterns import Phrases, end_of, just_before, pattern
from msi.reader.cancellations.targets import MESSAGE
from msi.reader.reasons import is_reason

_CONDITION = Phrases(
    """IF, WHEN, WHENEVER, UNLESS, ONCE, UPON, PROVIDED, PROVIDING, SUBJECT TO, AS SOON AS, ON COMPLETION,
    AFTER COMPLETION, AT COMPLETION, IN CASE, IN THE EVENT, PERMITTING, DEPENDING, PENDING, WHICHEVER,
    TOMORROW, ASSUMING, SUPPOSING, CONDITIONAL, ON CONDITION, AS LONG AS, TAKES EFFECT, WITH EFFECT FROM,
    LORSQUE, QUAND, DES QUE, CUANDO, WENN, SOBALD"""
)
_PART = Phrases(
    """PARA(S), PARAGRAPH(S), SUBPARAGRAPH(S), PART(S), PARTLY, PARTIAL(LY), ITEM(S), SECTION(S), ONLY,
    EXCEPT, EXCLUDING, APART FROM, REMAINDER, AS REGARDS, IN RESPECT OF, INSOFAR, SENTENCE(S), PORTION,
    PARAGRAPHE, PARRAFO, SAUF, SEULEMENT, SOLO, SALVO"""
)
_KEEPS = r"""\b (?: REMAINS? | STAYS? | STILL | STANDS? | CONTINUES? )
    (?: \s++ (?:IN\s++FORCE|IN\s++EFFECT|VALID|EXTANT|UNCHANGED) \b | (?=\s*+(?:\.|\Z)) )"""
_NEGATION = r"(?: \b(?:NOT|NEVER|NE\s++PAS|NICHT) | N'T ) \b"

_REST = pattern(
    r"""(?: (?![ ]++(?:\d\d?\.[ ]*+)?CANCEL\b) [^.=/\n] | \.(?=\d) | /(?!/)
        | \n (?! \s*+ (?:\d\d?[.)]|CANC|AN+UL|NNNN) )  # but not into the next paragraph or order
    ){0,200}+""",
    example=" ON COMPLETION",
)
_NOTHING_MORE = pattern(
    r"""[\s,;:)"'+-]*+ (?: NNNN | END | BT | AT\s++(?:THE\s++)?LATEST )? \s*+ \Z""", example=" "
)
_MORE_NUMBERS = pattern(
    r"""(?! [ ]*+ \n \s*+ \d{6} [ ]? (?:Z|UTC) )  # not a time of origin below the text
    [ ]*+ (?: (?: [,&/;-] | (?:AND|TO|THRU)\b ) \s*+ )*+ \w{0,2} \s? /? \d
    (?! \d?[.)]-?\s*+[A-Z] | \d*+[ ][A-Z]{4} )  # not the next paragraph, or `2 BUOYS RECOVERED`""",
    example=", 1O/26",
)
_OPENS_CONDITION = pattern(
    r"""[\s,;:(-]*+ (?: ON | AT | AFTER | BEFORE | FROM | BY | IN(?!\s++ERROR) | UNTIL | FOLLOWING | WITH
    | OR | BUT
        | EFFECTIVE | AS\s++(?:OF|FROM) | LATER | SOON | NEXT | TONIGHT | SHOULD | WERE | WHILE | APRES
            | A\s++LA\s++FIN | AL | TRAS ) \b""",
    example=" AFTER THE EXERCISE",
)
_OPENS_PART = pattern(
    r"[\s,;:(-]*+ (?: FOR | REGARDING | CONCERNING | AREAS? | POSITIONS? | LINES? | POINTS? ) \b",
    example=" FOR AREA B",
)
_OPENS_NEGATION = pattern(
    rf"[\s,;:(-]*+ (?:(?:IS|ARE|DOES|DO)\s++)? {_NEGATION} | (?s:.*?) {_KEEPS}", example=" REMAINS IN FORCE"
)
_BLANK = pattern(r"[\s,]*+ (?: DD\w* | XX\w* | UTC\b | [<\[_?] )", example=" DDHHMM")
_SETS_APART = pattern(r"[ ]*+ [,;:(-]", example=", AID RESTORED")
_NAMES_MORE = pattern(r"[\s,;:(-]*+ AND (?: \b | T )", example=" AND THI MSG")
# In words, where no comma sets it apart: AID RESTORED.
_LONGEST_BARE_REASON = 2

_SENTENCE_SO_FAR = pattern(r"(?: [^.=\n§] | \.(?=\d) )*+ \Z", example="ON COMPLETION ")
_LINE_ABOVE = pattern(
    rf"""(?: ^ | [.\n] ) \s*+ (?: {_CONDITION} | AFTER\b | DO\s++NOT\b ) [^.\n§]*+ \n [ ]*+ \Z""",
    example="ON COMPLETION\n",
)
_HEADING_ABOVE = pattern(
    rf"""(?: ^ | [.\n] ) \s*+ (?:
        (?: {_CONDITION} | AFTER\b ) [^.:§]*+ : \s*+ (?: \(? [A-Z1] [.)] \s*+ )?
        | (?: (?:ON|UPON|AFTER|AT) \s++ COMPLETION | ONCE | AS\s++SOON\s++AS ) \b [^.,§]{{0,40}}+ \. \s*+
    ) \Z""",
    example="ON COMPLETION:\nA. ",
)
_LEADING_MARKS = pattern(r"[.\s]*+", example=". ")
_NOT_NOW = pattern(
    r"""\b (?: WILL | WOULD | MAY | MIGHT | COULD | SHALL | SHOULD | TO ) (?:\s++BE)? \s++ \Z
    | \A [\s\d)-]*+ (?: ON | AT | AFTER | FROM | EFFECTIVE | SHOULD | WERE ) \b""",
    example="AFTER THE EXERCISE ",
)
_MAY_LEAD_UP = pattern(
    rf"""(?: \A\s*+ | [^A-Z\s,] | \b (?: PLEASE | ALSO | HEREBY | SE | THIS (?:\s++{MESSAGE})? ) ) [ ]*+
    \Z""",
    example="THIS MSG ",
)
_NEGATED = pattern(rf"{_NEGATION} (?: \s++ (?:BE|BEEN|YET|TO) )*+ [\s,]++ \Z", example="DO NOT ")
_SENTENCE_AFTER = pattern(
    r"\. \s*+ (?!CANC) (?P<words> [A-Z] [^.§]{1,120}+ ) (?!§)", example=". IF IT IS RELIT"
)
_STUCK_ON = pattern(r"\. \d++ [ ]? / [ ]? \d", example=".13/26")
_NEXT_SENTENCE = pattern(
    rf"""\. \s*+ (?:\d\d?\.\s++)? (?:
        (?P<part> (?:(?:THIS\s++)?APPLIES\s++TO\s++)? (?:PARA\w*|ITEMS?|AREAS?|PART) [^.]{{0,30}}? \bONLY\b
            | PARA\w*+ [^.]{{0,20}}? {_KEEPS}
            | (?: ONLY | EXCEPT(?:\s++FOR)? ) \s++ (?:PARA\w*|ITEMS?|PART|AREAS?) \b
            | (?:THIS\s++)? (?:CANCELLATION\s++)? APPLIES [^.]{{0,40}}? \bONLY\b
            | (?:THE\s++)? (?:REMAINDER|REST|(?:ALL\s++)?OTHER\s++(?:PARA\w*|ITEMS|PARTS|AREAS))
                [^.]{{0,40}}? {_KEEPS} )
        | (?: (?:THIS\s++)? (?:CANCELLATION\s++)? (?:IS\s++)?
            (?:EFFECTIVE|TAKES\s++EFFECT|WITH\s++EFFECT|APPLIES)
            (?:\s++ONLY)? \s++ (?:ON|FROM|AT|WHEN|UPON|AFTER|ONCE|IF)
            | (?: ONLY | BUT | NOT ) \s++ (?: {_CONDITION} | AFTER | BEFORE | UNTIL | FROM )
            | (?:EFFECTIVE|AS\s++(?:OF|FROM)|WEF) \s++ \d++
            | (?:ON|UPON)\s++COMPLETION [^.,]{{0,30}}+ (?=\.|\Z) ) \b
    )""",
    example=". PARAGRAPH 2 ONLY",
)


class Objection(NamedTuple):
    rule: Rule
    # The order, with the words that qualify it.
    span: Span


def end_of_sentence(plain: str, at: int) -> int:
    return end_of(_REST, plain, at)


def names_a_part(plain: str, start: int, end: int) -> bool:
    return bool(_PART.search(plain, start, end) or _OPENS_PART.match(plain, start, end))


def objection_before(plain: str, start: int, verb: int, end: int) -> Objection | None:
    """To the words that lead up to the verb. The order itself runs from `start` to `end`."""
    if plain.endswith((". ", ".\n"), 0, verb):
        return None
    so_far = just_before(_SENTENCE_SO_FAR, plain, verb, 80)
    assert so_far  # The pattern matches the empty string.
    words, span = so_far[0], Span(min(start, so_far.end() - len(so_far[0].lstrip())), end)
    if just_before(_NEGATED, plain, verb):
        return Objection(ends.NEGATED, span)
    if _PART.search(words):
        return Objection(ends.PARTIAL, span)
    if _CONDITION.search(words) or _NOT_NOW.search(words) or just_before(_LINE_ABOVE, plain, start, 90):
        return Objection(ends.CONDITIONAL, span)
    return None


def objection_above(plain: str, start: int, end: int) -> Objection | None:
    """To a condition that stands alone, as a heading or as a sentence with no verb."""
    above = just_before(_HEADING_ABOVE, plain, start, 90)
    return above and Objection(ends.CONDITIONAL, Span(end_of(_LEADING_MARKS, plain, above.start()), end))


def may_qualify(plain: str, end: int) -> Span | None:
    """The sentence after an order, if it has words of a condition or a part and is no reason."""
    following = _SENTENCE_AFTER.match(plain, end)
    words = following["words"] if following else ""
    if following and (_CONDITION.search(words) or _PART.search(words) or _NOT_NOW.match(words)):
        return None if is_reason(words) else Span(*following.span("words"))
    return None


def runs_on(plain: str, verb: int) -> bool:
    """Whether words lead up to the verb that may be a condition, though none that is listed."""
    if plain.endswith((". ", ".\n"), 0, verb):
        return False
    line = plain[max(0, verb - 80) : verb].rpartition("\n")[2].rpartition(".")[2]
    return not (_MAY_LEAD_UP.search(line) or is_reason(line))


def objection_after(plain: str, start: int, end: int, *, ends_at_once: bool) -> Objection | None:
    """To the rest of the sentence, and to a sentence that follows only to qualify it."""
    if end + 1 == len(plain) and plain[end] == ".":
        return None
    stop = end_of_sentence(plain, end)
    if stop > end and (rule := _rule_for_rest(plain[end:stop], ends_at_once=ends_at_once)):
        return Objection(rule, Span(start, stop))
    if following := _NEXT_SENTENCE.match(plain, stop):
        return Objection(
            ends.PARTIAL if following["part"] else ends.CONDITIONAL, Span(start, following.end())
        )
    return None


def _rule_for_rest(rest: str, *, ends_at_once: bool) -> Rule | None:
    if _NOTHING_MORE.match(rest):
        return None
    if _BLANK.match(rest):
        return ends.TIME_UNREADABLE
    if _PART.search(rest) or _OPENS_PART.match(rest):
        return ends.PARTIAL
    if _OPENS_NEGATION.match(rest):
        return ends.NEGATED
    if _CONDITION.search(rest) or _OPENS_CONDITION.match(rest):
        return ends.CONDITIONAL
    if _MORE_NUMBERS.match(rest) or _STUCK_ON.match(rest):
        return ends.NUMBER_UNREADABLE
    if _NAMES_MORE.match(rest):
        return ends.WORDS_UNREADABLE
    # Some offices end a sentence with a new line. After AND THIS MSG, a comma leads to the reason.
    if rest.lstrip(" ").startswith("\n"):
        return None
    if _SETS_APART.match(rest):
        return None if ends_at_once or is_reason(rest) else ends.WORDS_UNREADABLE
    return None if len(rest.split()) <= _LONGEST_BARE_REASON and is_reason(rest) else ends.WORDS_UNREADABLE
