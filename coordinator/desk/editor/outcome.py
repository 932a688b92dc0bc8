"""What will happen if a message is issued now, in plain sentences."""

from collections import Counter
from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from broadcasts.air.prospects import Prospect
from broadcasts.forwarding.navarea import navarea_coordinators
from coordinator.templatetags.times import in_words
from msi.geometry import Geometry, Shape
from msi.kinds import Kind
from msi.navtex.handling import Priority
from navwarnings.models import Message

MOST_NAMED = 12


def outcome_of(prospect: Prospect) -> list[str]:
    message = prospect.message
    return [
        _standing(message),
        *_cancels(prospect),
        _broadcast(prospect),
        *_passed_on(prospect),
        *_place(message),
    ]


def _standing(message: Message) -> str:
    if message.ends_at is None:
        return _("Stays in force until it is cancelled.")
    if message.kind == Kind.CANCELLATION:
        return _("This only cancels: it does not stay in force.")
    if message.ends_at == message.issued_at:
        return _("Ends at once: it does not stay in force.")
    return _("Stays in force until %(time)s.") % {"time": in_words(message.ends_at)}


def _cancels(prospect: Prospect) -> Iterator[str]:
    if len(prospect.ends) > MOST_NAMED:
        yield _("Cancels %(number)d messages.") % {"number": len(prospect.ends)}
    elif prospect.ends:
        yield _("Cancels %(messages)s.") % {"messages": ", ".join(map(str, prospect.ends))}


def _broadcast(prospect: Prospect) -> str:
    message, (letter, priority) = prospect.message, prospect.route.handling
    no_subject = _("No subject") if message.kind == Kind.WARNING else message.get_kind_display()
    at_once = [each.name_in_review for each in prospect.chosen if prospect.goes_at_once(each)]
    later = [each.name_in_review for each in prospect.chosen if not prospect.goes_at_once(each)]
    if at_once and later:
        sentence = _(
            "%(subject)s, %(priority)s: goes at once to %(at_once)s, and in the next broadcast of %(later)s."
        )
    elif at_once:
        sentence = _("%(subject)s, %(priority)s: goes at once to %(at_once)s.")
    elif later:
        sentence = _("%(subject)s, %(priority)s: goes in the next broadcast of %(later)s.")
    else:
        sentence = _("%(subject)s, %(priority)s: is published, but no transmitter sends it.")
    sentence %= {
        "subject": message.get_subject_display() or no_subject,
        "priority": priority.name,
        "at_once": ", ".join(at_once),
        "later": ", ".join(later),
    }
    return f"{sentence} {_('Letter %s.') % letter}" if prospect.stations else sentence


def _passed_on(prospect: Prospect) -> Iterator[str]:
    is_vital = (
        prospect.route.handling.priority is Priority.VITAL and prospect.message.kind != Kind.CANCELLATION
    )
    if is_vital and (names := navarea_coordinators(prospect.message.series)):
        yield _("It is passed to the NAVAREA coordinator: %(names)s.") % {"names": ", ".join(names)}


def _place(message: Message) -> Iterator[str]:
    shapes = message.shapes
    for shape, count in Counter(each.shape for each in shapes).items():
        yield (
            _one(next(each for each in shapes if each.shape is shape))
            if count == 1
            else _several(shape, count)
        )
    if message.place_in_doubt:
        yield _(
            "Its place is in doubt: it is marked as partly plotted, and is for every station and subscriber."
        )
    elif message.concerns_everyone:
        yield _("It is for the whole area of the series: for every station and subscriber.")
    elif not shapes and message.kind == Kind.WARNING:
        yield _("No position: it is for the whole area of the series.")


def _one(geometry: Geometry) -> str:
    facts = {"number": len(geometry.positions), "miles": f"{round(geometry.radius_nm or 0, 2):g}"}
    sentences = {
        Shape.POINT: _("One point."),
        Shape.LINE: _("One line through %(number)d positions."),
        Shape.AREA: _("One area, %(number)d corners."),
        Shape.CIRCLE: _("One circle, radius %(miles)s NM."),
        Shape.SECTOR: _("One sector, radius %(miles)s NM."),
    }
    if geometry.shape is Shape.LINE and geometry.radius_nm:
        return _("One band, %(miles)s NM to each side of a line through %(number)d positions.") % facts
    return sentences[geometry.shape] % facts


def _several(shape: Shape, count: int) -> str:
    sentences = {
        Shape.POINT: ngettext("%d separate point.", "%d separate points.", count),
        Shape.LINE: ngettext("%d line.", "%d lines.", count),
        Shape.AREA: ngettext("%d area.", "%d areas.", count),
        Shape.CIRCLE: ngettext("%d circle.", "%d circles.", count),
        Shape.SECTOR: ngettext("%d sector.", "%d sectors.", count),
    }
    return sentences[shape] % count
