"""Whether a pushed text is issued at once, or waits for a coordinator."""

from contextlib import suppress
from typing import Any, NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _

from msi.declaration import NOTHING_DECLARED, Declaration
from navwarnings.actors import Actor
from navwarnings.drafting import draft
from navwarnings.errors import BlockedError, InvalidInputError, NotAllowedError
from navwarnings.issuing import issue_text
from navwarnings.models import Message, Series
from navwarnings.relaying.arrivals import arrival_of, waiting_copies
from navwarnings.texts import clean_text


class Pushed(NamedTuple):
    message: Message
    # False for a relayed message that had arrived before.
    is_new: bool = True


def push(
    series: Series,
    text: str,
    actor: Actor,
    *,
    issue: bool | None = None,
    declared: Declaration = NOTHING_DECLARED,
    confirm: bool = False,
    overrule: str = "",
    source: str = "",
    original_text: str = "",
    national_text: str = "",
) -> Pushed:
    """Unless `issue` says otherwise, a trusted partner's text is issued and anyone else's waits."""
    if issue is None:
        issue = actor.trusted
    _check_request(actor, issue, confirm, overrule)
    text, now = clean_text(text), timezone.now()
    if series.relayed and (arrival := arrival_of(series, text, now)).is_repeat and arrival.held:
        return Pushed(arrival.held, is_new=False)
    parts: dict[str, Any] = {
        "source": source,
        "original_text": original_text,
        "national_text": national_text,
        "declared": declared,
    }
    if issue and not actor.is_partner:
        return Pushed(issue_text(series, text, actor, confirm=confirm, overrule=overrule, **parts))
    if issue:
        # The warning may be urgent and nobody may be reading the partner's logs, so it goes to the inbox.
        with suppress(BlockedError):
            return Pushed(issue_text(series, text, actor, **parts))
    if series.relayed and (waiting := waiting_copies(actor.messages(), series, text, now)):
        return Pushed(waiting[0], is_new=False)
    return Pushed(draft(series, text, actor, key=None, **parts))


def _check_request(actor: Actor, issue: bool, confirm: bool, overrule: str) -> None:
    if actor.is_partner and issue and not actor.trusted:
        raise NotAllowedError(
            _("This partner is not trusted to issue. Leave out “issue”, and a coordinator will decide."),
            field="issue",
        )
    if confirm and actor.is_partner:
        raise NotAllowedError(_("Only a coordinator can confirm a text that is in doubt."), field="confirm")
    if confirm and not issue:
        raise InvalidInputError(_("A text is confirmed only at the moment of issue."), field="confirm")
    if overrule and actor.is_partner:
        raise NotAllowedError(_("Only a coordinator can overrule a check."), field="overrule")
    if overrule and not issue:
        raise InvalidInputError(_("A check is overruled only at the moment of issue."), field="overrule")
