"""Put the days and times of one statement together, and tell from its words what each is the time of."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import timedelta
from enum import Enum, auto
from itertools import groupby, pairwise

from msi.findings import Span
from msi.patterns import Phrases, pattern, words_in
from msi.reports.references import is_as_warned
from msi.reports.source import Cue, Source
from msi.reports.time.tokens import Clock, Day, Token


class Role(Enum):
    UNSAID = auto()
    START = auto()
    END = auto()
    ALTERNATE = auto()
    # It no longer holds, or nothing happens then.
    VOID = auto()
    # The date of the letter, or of something else that it mentions.
    ASIDE = auto()
    REPAIR = auto()


@dataclass(slots=True)
class Mention:
    """One time, or all the time from `first` to `last`. With `windows`, only those hours of each day."""

    span: Span
    first: tuple[Day | None, Clock | None] = (None, None)
    last: tuple[Day | None, Clock | None] | None = None
    windows: list[tuple[Clock, Clock]] = field(default_factory=list)
    role: Role = Role.UNSAID

    @property
    def days(self) -> list[Day]:
        return [day for day, _ in filter(None, (self.first, self.last)) if day]

    @property
    def clocks(self) -> list[Clock]:
        ends = [clock for _, clock in filter(None, (self.first, self.last)) if clock]
        return ends + [clock for window in self.windows for clock in window]

    @property
    def is_stretch(self) -> bool:
        return bool(self.last or self.windows)


_FILLER = r"""(?: (?: THE | ON | AT | LE | EL | LAS? | A[ ]LAS? | DEL? | DU | DIA | ABOUT
    | APPROX(?:IMATELY|\.)? | AROUND | OR | HRS | HOURS | INCLUSIVE | INCL\.? | INCLUS | VERS | SOBRE | HACIA
    | OF | DAILY | MORNING | EVENING | AFTERNOON | NIGHT | IN | [A-Z]{3,6}DAY
    | MON | TUE | WED | THU | FRI | SAT | SUN ) \b [\s,]* )"""
_RANGE = pattern(
    rf"""[\s,|)]* {_FILLER}? (?: --? | ->  | (?: (?:UP|THROUGH)[ ])? (?: TO | UNTIL | TILL? | THRU | THROUGH
        | AU | AL | HASTA | JUSQU'AU? ) \b :?
    | C\) ) \s* {_FILLER}{{0,3}}""",
    example=" TO THE ",
)
_AND = pattern(rf"[\s,]* (?: AND | ET | Y ) \s+ {_FILLER}{{0,3}}", example=" AND ")
_BETWEEN = pattern(
    rf"\b (?: BETWEEN | BTN | ENTRE ) :? \s+ {_FILLER}{{0,3}} (?:¤+[\s,]*{_FILLER}{{0,2}})? \Z",
    example="BETWEEN ",
)
_BETWEEN_CLOCKS = pattern(r"\s* (?: A | / | \| )? \s* (?:LAS[ ])?", example=" A LAS ")
_SAME_MOMENT = pattern(
    rf"""[\s,:@/|().-]* (?: (?: A | FROM | TIME | STARTING | DESDE | A[ ]PARTIR[ ]DE ) \b [\s:]* )?
    {_FILLER}{{0,4}}""",
    example=" AT ",
)
_CELL = pattern(r"[ |]+", example="  ")
# D is a day and C a clock. Two that touch are one moment, and a dash makes a range.
_FORMS = pattern(
    r"""(?<!C-) (?P<whole> (?:CD|DC) - (?:CD|DC) ) (?! -C | (?<=D)C )
    | (?P<window> C-C )
    | (?<!C-) (?P<half> (?:CD|DC) -D (?!C) | D- (?:CD|DC) (?!-C) )
    | (?P<days> D-D )
    | (?P<moment> CD (?!-D) | DC (?!-C) )
    | [CD]""",
    example="CD-CD",
)
_SIDE = pattern(r"[CD]+", example="CD")
_CUES: dict[Role, Cue] = {
    Role.START: Phrases(
        """FROM, SINCE, START(S), STARTING, STARTED, COMMENCE(S), COMMENCING, COMMENCED, COMMENCEMENT, OPEN,
        BEGIN(S), BEGINNING, BEGAN, ETD, DEPART(S), DEPARTING, DEPARTURE, DEPARTED, SAIL(S), SAILING, SAILED,
        LEAVE(S), LEAVING, EFFECTIVE, OPENS, WEF, NOT BEFORE, A PARTIR, A COMPTER, DEPUIS, DEBUT,
        APPAREILLAGE, DESDE, INICIO, COMIENZO, SALIDA, COMMENCERONT, COMMENCERA, DEBUTERA, DEBUTERONT,
        COMENZARA(N), EMPEZARA(N), DEP, UNDER WAY"""
    ),
    Role.END: Phrases(
        """UNTIL, TILL, TIL, THROUGH, THRU, END(S), ENDING, FINISH, FINISHES, FINISHED, FINISHING,
        COMPLETE(D), COMPLETION, COMPLETING, CONCLUDE, ETA, ARRIVE(S), ARRIVING, ARRIVAL, EXPIRE(S), EXPIRY,
        CLOSES, EXTENDED TO, NO LATER THAN, CEASE, DUE IN, DUE AT, JUSQU, FIN, ARRIVEE, HASTA, FINALIZACION,
        LLEGADA, TERMINO, EXTEND(ED), EXTENSION, CONTINUE(S), RUN ON, RUN TO, WRAP UP, WRAPPING UP, GET IN,
        DUE ON, STOP(S), CLOSE, VALID TO, CLEAR BY, BACK ON AIR, BACK ON, REOPEN(S), RESUME(S), DONE BY,
        TERMINERONT, TERMINERA, PRENDRONT FIN, FINALIZARA(N), TERMINARA(N), GO ON, ARR, WRAPS UP, TERMINAN"""
    ),
    Role.ALTERNATE: Phrases(
        """RESERVE, BACKUP, BACK UP, ALTERNATE, ALTERNATIVE, CONTINGENCY, FALLBACK, WEATHER DAY(S), RAIN DATE,
        SECONDARY, REPLI, SECOURS, RESERVA, ALTERNATIVA(S), SPARE DAY(S), SPARE DATE(S), SPARE PERIOD(S),
        AS SPARE, EN CAS DE REPORT, IF POSTPONED, EN CASO DE APLAZAMIENTO"""
    ),
    Role.VOID: pattern(
        r"""\b (?: ORIGINALLY | PREVIOUSLY | INITIALLY | INSTEAD[ ]OF | RATHER[ ]THAN
            | NOT(?=(?:[ ](?:ON|AT|UNTIL))?[ ]*$) | EXCEPT | EXCLUDING | SAUF | EXCEPTO
        | (?:WAS|WERE|HAD[ ]BEEN)[ ](?:PLANNED|SCHEDULED|DUE|TO)
        | (?:POSTPONED|MOVED|RESCHEDULED|SLIPPED|DELAYED|CHANGED|FORWARD)[ ]FROM
        | NO[ ](?:FIRINGS?|ACTIVITY|WORK|OPERATIONS)
        | OLD(?=[ ]?(?:DATE|TIME|SCHEDULE|PERIOD|WINDOW|END|START|:)|[ ]*$) | INITIALEMENT | AU[ ]LIEU
        | EN[ ]LUGAR
        | INICIALMENTE | I[ ](?:WROTE|SAID|GAVE) | ET[ ]NON | Y[ ]NO | PREVIOUS | FORMER | WAS(?=[ ]?:)
        | WARNING[ ](?:SAYS|GIVES|SHOWS) ) \b""",
        example="ORIGINALLY",
    ),
    Role.ASIDE: Phrases(
        """ISSUED, OF ISSUE, ISSUE DATE, DATED, REF, REFERENCE, YOUR MAIL, YOUR EMAIL, YOUR MESSAGE, MY MAIL,
        MY EMAIL, MY MESSAGE, OUR MAIL, OUR EMAIL, OUR NOTICE, OUR LETTER, OUR MESSAGE, NEXT UPDATE,
        NEXT MESSAGE, NEXT REPORT, REPLY BY, CONFIRM BY, PUBLISHED, CREATED, REPORT DATE, DATE OF REPORT,
        TIME OF REPORT, OFFICE HOURS, OFFICE IS, ON LEAVE, MY PRESENT POSITION, MY POSITION NOW,
        NOON POSITION, DTG, BRIEFING, MEETING, PERMIT, LICENCE, BROADCAST BY, ISSUE IT, ISSUE BY, ISSUED BY,
        FAIT A, DEADLINE, PRINTED, REVISED ON, CREW CHANGE, LOADING, REVIEWED, REVIEW, GRANTED, NEXT PORT,
        LLEGAREMOS, ARRIVERONS, FIRE DRILL, MODEL RUN, PORT CALL, MOBILISATION, CONTRACT, INSURANCE, EXPORTED,
        GENERATED, RUN AT, AIRBORNE, CALIBRATION, NEXT SERVICE, NEXT INSPECTION, SERVICING, BASED ON,
        SLA TARGET, CEREMONY, PHONE CALL, CALL TAKEN, MESSAGE SENT, MAIL SENT, WAS SENT, MEETS,
        PROGRESS REPORT, DELIVERY DATE, APPROVED, TAKE OFF, LANDING, RELEASED, NEXT RETURN, NEXT FLIGHT,
        LAST FLIGHT, PRESS DAY, COMPILED, RECEPTION"""
    ),
    Role.REPAIR: Phrases(
        """REPAIR(S), REPAIRED, RESTORATION, RESTORE(D), RELIT, REPLACE(D), REPLACEMENT, TECHNICIAN(S),
        TENDER, ATTEND, RECOVERY, RECOVER(ED), SALVAGE, REPARATION, REMISE EN SERVICE, INTERVENTION,
        REPARACION, REPOSICION, TO FIX, REPLACEMENTS, SPARES, VISIT, ENGINEER(S), ELECTRICIAN, REMISE EN ETAT,
        A CREW, EST CORRECTION, ESTIMATED CORRECTION, BE FIXED, IT FIXED"""
    ),
}
# These hold for the rest of a clause, also past FROM or UNTIL.
_STRONG = (Role.ALTERNATE, Role.VOID, Role.ASIDE)
_RENEWED = Phrases(
    """NOW, NEW, POSTPONED TO, POSTPONED UNTIL, RESCHEDULED, MOVED TO, BUT, WILL, INSTEAD, REVISED, CORRECT,
    DESORMAIS, AHORA, REPORTE(E), APLAZAD(O), REQUEST, THAT, PRIMARY"""
)
_VOID_AFTER = pattern(
    r"""[^¤,;]{0,60}? \b (?: NIL | CANCELL?ED | POSTPONED | RESCHEDULED | CALLED[ ]OFF
        | NO[ ](?:FIRINGS?|ACTIVITY|EXERCISES?) | NOT[ ](?:ACTIVE|IN[ ]USE|REQUIRED)
    | (?:RANGE|AREA)[ ](?:COLD|INACTIVE|CLOSED) | NONE | WITHDRAWN | DELETED | INACTIVE | NEANT
    | PAS[ ]DE[ ]TIRS? | ANNULEE?S?
    | REPORTEE?S? (?=[ ]AU) | SE[ ](?:APLAZA|TRASLADA|POSPONE)N? | QUEDA[ ](?:APLAZAD|TRASLADAD)[AO]
    | (?:IS|ARE|BEEN)[ ](?:MOVED|PUT[ ]BACK|DELAYED) | SIN[ ]ACTIVIDAD | APLAZAD[AO]S? | WAS[ ]WRONG
    | STAND[ ]?DOWN ) \b""",
    example="   NIL",
)
_ALTERNATE_AFTER = pattern(
    rf"""(?: [ (]+ | [^¤,;.(]{{0,40}}? (?:\b(?:AS|IS|ARE|EN|COMO)[ ](?:[A-Z]+[ ]){{0,2}}|[ ]{{2}}|\() )
    {_CUES[Role.ALTERNATE]} [^¤]* $""",
    example=" AS RESERVE DAY",
)
# Every time in a statement that opens so is of something else: a permit, an earlier event, the signal itself.
_ANOTHER_MATTER = pattern(
    r"""\W{0,9} (?: (?: THE | OUR | THIS ) [ ] (?:[A-Z]+[ ])? (?: PERMIT | LICEN[CS]E | CONSENT
        | CONTRACT ) \b
        | (?: THE | OUR ) [ ] (?: LAST | PREVIOUS | EARLIER | ORIGINAL ) [ ]
        (?: OUTAGE | PLAN | SCHEDULE | EXERCISE | FIRING | ATTACK | INCIDENT ) \b
        | [ROPZ] [ ] ¤+ [ ]* (?:\n|$) )""",
    example="THE PERMIT",
)
_POSTPONED_FROM = pattern(
    r"\b (?: POSTPONED | MOVED | RESCHEDULED | SLIPPED | DELAYED ) [ ]FROM[ ] (?:THE[ ])? \Z",
    example="MOVED FROM ",
)
_LABELLED_TO = pattern(r"^\W* (?: TO | AU | AL ) [ ]?: | \b TO [ ]+ $", example="TO: ")
_SELF_CANCELLING = pattern(
    r"\b CANCEL [ ] THIS [ ] (?: MSG | MESSAGE | WARNING ) [ ]+ (?:(?:AT|ON)[ ])? $",
    example="CANCEL THIS MSG ",
)


def read_mentions(source: Source, tokens: list[Token]) -> list[Mention]:
    mentions: list[Mention] = []
    for _, group in groupby(tokens, lambda each: source.index_at(each.span.start)):
        found = _with_windows_placed(list(_pieces(source, list(group))), source)
        since, role = 0, Role.UNSAID
        for each in found:
            each.role = role = _role(source, each, since, role)
            if each.last and not each.clocks and _POSTPONED_FROM.search(source.before(each.span.start)):
                # It is no period: the second day takes the place of the first.
                each.first, each.last, each.role = each.last, None, Role.UNSAID
            since = max(since, each.span.end) if each.span.start >= since else since
        mentions += found
    return mentions


def is_self_cancellation(source: Source, mention: Mention) -> bool:
    return bool(_SELF_CANCELLING.search(source.before(mention.span.start)))


def _pieces(source: Source, tokens: list[Token]) -> Iterator[Mention]:
    letters = ["D" if isinstance(each, Day) else "C" for each in tokens]
    form, places = letters[0], {0: tokens[0]}
    for (before, token), letter in zip(pairwise(tokens), letters[1:], strict=True):
        form += _joint(source, before, token, form)
        places[len(form)] = token
        form += letter
    for match in _FORMS.finditer(form):
        sides = [
            [places[at] for at in range(*side.span()) if at in places]
            for side in _SIDE.finditer(form, *match.span())
        ]
        span = Span(sides[0][0].span.start, sides[-1][-1].span.end)
        first, last = _moment(sides[0]), _moment(sides[-1])
        if match["window"] and first[1] and last[1]:
            yield Mention(span, windows=[(first[1], last[1])])
        else:
            yield Mention(span, first, last if len(sides) > 1 else None)


def _moment(tokens: list[Token]) -> tuple[Day | None, Clock | None]:
    day = next((each for each in tokens if isinstance(each, Day)), None)
    return day, next((each for each in tokens if isinstance(each, Clock)), None)


def _joint(source: Source, first: Token, second: Token, form: str) -> str:
    gap = source.plain[first.span.end : second.span.start]
    if len(gap) > 60:
        return ","
    is_pair = type(first) is not type(second)
    # In `5 JAN - 0800 TO 1600` the dash is no range.
    has_partner = form[-2:] in ("CD", "DC")
    if _RANGE.fullmatch(gap) and (not is_pair or has_partner or gap.strip() != "-"):
        return "-"
    if _AND.fullmatch(gap) and _BETWEEN.search(source.before(first.span.start)):
        return "-"
    if isinstance(first, Clock) and isinstance(second, Clock):
        is_open = not form.endswith("-C")
        return (
            "-"
            if is_open and _BETWEEN_CLOCKS.fullmatch(gap) and (gap.strip() or not form.endswith("-DC"))
            else ","
        )
    if (
        is_pair
        and has_partner
        and _CELL.fullmatch(gap)
        and form[-3:] in ("DC", ",DC")
        and isinstance(second, Day)
    ):
        return "-"
    if is_pair and _SAME_MOMENT.fullmatch(gap) and not (has_partner and "," in gap):
        return ""
    return ","


def _with_windows_placed(pieces: list[Mention], source: Source) -> list[Mention]:
    """Hours go with the days before them, or with those after them if the statement opens with hours."""

    def kind(each: Mention) -> str:
        return "hours" if each.windows else "days" if not each.clocks else "other"

    groups = [(name, list(group)) for name, group in groupby(pieces, kind)]
    placed: list[Mention] = []
    at = 0
    while at < len(groups):
        pair = dict(groups[at : at + 2])
        if pair.keys() != {"hours", "days"}:
            placed += groups[at][1]
            at += 1
            continue
        windows = [window for each in pair["hours"] for window in each.windows]
        nearest = pair["days"][0 if groups[at][0] == "hours" else -1]
        for each in pair["days"]:
            each.windows = windows
        ends = [nearest.span, pair["hours"][0].span, pair["hours"][-1].span]
        nearest.span = Span(min(ends).start, max(ends).end)
        placed += pair["days"]
        at += 2
    return placed


def _role(source: Source, mention: Mention, since: int, last_role: Role) -> Role:
    statement = source.statement_at(mention.span.start)
    lead, tail = source.before(mention.span.start, since), source.after(mention.span.end)
    if statement.is_date_line:
        is_ahead = any(each.date > source.received_at.date() + timedelta(1) for each in mention.days)
        return Role.UNSAID if is_ahead else Role.ASIDE
    if _ANOTHER_MATTER.match(source.plain, statement.span.start):
        return Role.ASIDE
    if _VOID_AFTER.match(tail.replace(", NO ", "  NO ", 1)) or is_as_warned(source, mention.span.start):
        return Role.VOID
    if _ALTERNATE_AFTER.match(
        source.plain, mention.span.end, source.statement_at(mention.span.start).span.end
    ) and not tail.rstrip().endswith(":"):
        return Role.ALTERNATE
    if (
        not since
        and not words_in(lead)
        and (above := source.above(mention.span.start).rstrip()).endswith(":")
    ):
        lead = above
    return _role_from_lead(lead, bool(since), last_role)


def _role_from_lead(lead: str, follows_another: bool, last_role: Role) -> Role:
    cues = sorted(
        ((match.end(), match.start(), role) for role, cue in _CUES.items() for match in cue.finditer(lead)),
        key=lambda each: each[:2],
    )
    strong = [(end, role) for end, _, role in cues if role in _STRONG]
    if (
        not strong
        and follows_another
        and last_role in _STRONG
        and len(words_in(lead)) < (4 if last_role is Role.ASIDE else 3)
        and not _LABELLED_TO.search(lead)
    ):
        strong = [(0, last_role)]
    if strong and not _RENEWED.search(lead, strong[-1][0]) and len(words_in(lead[strong[-1][0] :])) < 7:
        return strong[-1][1]
    if strong and strong[-1][1] is Role.ALTERNATE:
        return Role.ALTERNATE
    weak = [role for _, _, role in cues if role not in _STRONG]
    # The repair of a cable has a start and an end of its own.
    if weak[-2:] in ([Role.START, Role.REPAIR], [Role.END, Role.REPAIR]) and lead.rstrip().endswith(":"):
        return weak[-2]
    if (
        _LABELLED_TO.search(lead)
        and not (follows_another and last_role is Role.VOID)
        and not _RENEWED.search(lead)
    ):
        return Role.END
    return weak[-1] if weak else Role.UNSAID
