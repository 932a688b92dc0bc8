"""What a person must say before a text with errors or open questions goes on air."""

from collections.abc import Sequence

from msi.findings import Finding, Severity
from navwarnings.errors import BlockedError, UnconfirmedError


def clear(
    findings: Sequence[Finding], *, confirm: bool, overrule: str, field: str = "text"
) -> dict[str, object]:
    """Refuse, or give what the history keeps. A reason to overrule errors also confirms the questions."""
    errors = [finding for finding in findings if finding.severity is Severity.ERROR]
    questions = [finding for finding in findings if finding.needs_confirmation]
    if errors and not overrule:
        raise BlockedError([*errors, *(() if confirm else questions)], field=field)
    if questions and not (confirm or overrule):
        raise UnconfirmedError(questions, field=field)
    detail: dict[str, object] = {"confirmed": list(map(str, questions))} if questions else {}
    return detail | {"overruled": list(map(str, errors)), "reason": overrule} if errors else detail
