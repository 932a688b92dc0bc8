"""Finding the earlier report that a new one repeats. It is only pointed out: a person decides."""

import hashlib
import json
import re
from datetime import timedelta

from django.db.models import Q

from inbox.models import Report, ReportQuerySet
from msi.reports.proposal import Proposal

REMEMBERED_FOR = timedelta(days=42)
MOST_NAMED = 3

_HEADERS = re.compile(r"\A(?:(?:From|Date|Subject):.*(?:\n|\Z))+")
_REPLY_MARKS = re.compile(r"(?i)\A(?:(?:re|fwd?|tr|rv|sv|vs|aw|wg) ?: *)+")


def own_words(text: str, *, is_mail: bool) -> str:
    """Without a mail's headers, which differ each time that it is sent."""
    return _HEADERS.sub("", text).strip() if is_mail else text


def fingerprint(report: Report, words: str) -> str:
    """Case, spacing and quotation marks do not count. Files that could not be read count by their bytes."""
    parts = words.replace(">", " ").casefold().split()
    if report.problems or not parts:
        files = report.files.order_by("pk").values_list("digest", flat=True)
        parts += files.filter(is_original=False) or files
    if report.reply_to:
        # A mail's subject line may be all that tells two reports apart.
        parts += _REPLY_MARKS.sub("", report.title).casefold().split()
    return digest_of(parts)


def facts_fingerprint(proposal: Proposal) -> str:
    """The same for two reports of one hazard in one place at one time, whatever their words."""
    declared = proposal.declaration.as_json()
    if not (declared.get("geometries") or declared.get("cancels")):
        return ""
    # Two ships may see one wreck at different times.
    periods = [each for each in declared.get("periods", ()) if each["start"] != each["end"]]
    place = declared.get("geometries") or declared["cancels"]
    return digest_of([proposal.action, proposal.subject, place, periods])


def digest_of(content: object) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def earlier_copy(report: Report) -> Report | None:
    """The first recent report in its series with the same words, facts or mail identifier."""
    same = Q(fingerprint=report.fingerprint)
    if report.facts_fingerprint:
        same |= Q(facts_fingerprint=report.facts_fingerprint)
    if report.mail_id:
        same |= Q(mail_id=report.mail_id)
    recent = report.series.reports.filter(
        pk__lt=report.pk, received_at__gte=report.received_at - REMEMBERED_FOR
    )
    return recent.filter(same).for_lists().order_by("pk").first()


def repeats_of(report: Report) -> ReportQuerySet:
    """The first few others that say the same, earlier or later, with the messages made from them."""
    first = report.repeat_of_id or report.pk
    alike = Report.objects.filter(
        Q(pk=first) | Q(repeat_of=first) | Q(repeat_of=report), series=report.series
    )
    return (
        alike.exclude(pk=report.pk)
        .for_lists()
        .prefetch_related("messages__series")
        .order_by("pk")[:MOST_NAMED]
    )
