"""Sentences that change or add to a warning, and that gave the draft nothing. Each is a question."""

from itertools import islice

from msi.patterns import Phrases, words_in
from msi.reports import notes
from msi.reports.hazard.glossary import is_denied
from msi.reports.hazard.subject import Hazard
from msi.reports.hazard.vocabulary import Change, Kind
from msi.reports.proposal import Field
from msi.reports.source import Source

_CHANGES = Phrases(
    """CORRECTION, SHOULD READ, MAKE THAT, I MEANT, BROUGHT FORWARD, PUT BACK BY, DELAYED BY, REPEATED,
    REPEATS, FOLLOWING DAY, NEXT DAY, SAME TIME(S), SAME HOURS, REPLACED BY, TAKEN OVER, RECTIFICATIF,
    CORRECCION, HOURS LATER, HOURS EARLIER, DAY(S) LATER, MINUTES BEFORE, MINUTES AFTER"""
)
_ADDS = Phrases("ALSO, AS WELL, AUSSI, EGALEMENT, TAMBIEN, ADEMAS")
_MOST = 20


def ask_about_leftovers(source: Source, hazard: Hazard) -> None:
    """Call it once the draft is written, when every fact that it uses is marked."""
    used = {source.index_at(each.span.start) for each in source.marks if each.field is not Field.SUBJECT}
    signs = hazard.signs
    spans = [each.span for each in signs.things_of(Kind.FLOTSAM)]
    spans += [each.span for each in signs.holding(Change.FAULT, Change.ADRIFT)]
    with_a_hazard = {source.index_at(each.start) for each in spans}
    for cue in (_CHANGES, _ADDS):
        for match in islice(cue.finditer(source.plain), _MOST):
            index = source.index_at(match.start())
            statement = source.statements[index]
            is_own = not (statement.age or statement.is_title or is_denied(source.plain, match.start()))
            if match[0] == "CORRECTION" and words_in(source.before(match.start())):
                continue  # A chart correction.
            if is_own and index not in used and (cue is _CHANGES or index in with_a_hazard):
                source.ask(notes.NOT_FOLLOWED, statement.span)
