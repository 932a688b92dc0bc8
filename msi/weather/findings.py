"""Shorthand for the findings of the weather checks."""

from functools import partial

from msi.findings import Finding, Severity, Span


def finding(
    severity: Severity,
    code: str,
    message: str,
    text: str,
    span: Span,
    clause: str,
    correction: str | None = None,
) -> Finding:
    return Finding(code, severity, message, span.line_in(text), span, clause, correction)


advice = partial(finding, Severity.ADVICE)
error = partial(finding, Severity.ERROR)
