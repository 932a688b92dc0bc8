"""The three weights that a finding can have."""

from msi.findings import Doubt, Rule, Severity


def gettext_noop(sentence: str) -> str:
    """Marks a sentence for translation. The application translates it when it is shown."""
    return sentence


def error(code: str, clause: str, sentence: str, doubt: Doubt | None = None) -> Rule:
    """Stops an issue until it is corrected or overruled."""
    return Rule(code, Severity.ERROR, clause, sentence, doubt)


def question(code: str, clause: str, sentence: str, doubt: Doubt | None = None) -> Rule:
    """Stops an issue until a person confirms it."""
    return Rule(code, Severity.ADVICE, clause, sentence, doubt, needs_confirmation=True)


def advice(code: str, clause: str, sentence: str) -> Rule:
    """Stops nothing."""
    return Rule(code, Severity.ADVICE, clause, sentence)
