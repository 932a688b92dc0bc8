"""Why the register refused. Desk, API and commands each show these in their own way."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.utils.translation import gettext_lazy

from msi.findings import Finding
from navwarnings.labels import translated


class RegisterError(Exception):
    """A refusal that the user can act on. `field` names the input at fault, if one is."""

    def __init__(self, message: str, *, field: str = "") -> None:
        super().__init__(message)
        self.field = field


class InvalidInputError(RegisterError):
    pass


class NotAllowedError(RegisterError):
    pass


class WrongStageError(RegisterError):
    """The message has moved on: it has been issued, rejected, withdrawn or cancelled."""


class StaleVersionError(RegisterError):
    """Someone changed the thing after the caller last saw it."""


class ApprovalNeededError(RegisterError):
    pass


class BlockedError(RegisterError):
    """The text has errors, and nobody overruled them."""

    # By the field that holds the text.
    openings = {
        "text": gettext_lazy("Not issued, because the text has errors:"),
        "national_text": gettext_lazy("Not added, because it differs from the English:"),
    }

    def __init__(self, findings: Sequence[Finding], *, field: str = "text") -> None:
        self.findings = [translated(finding) for finding in findings]
        super().__init__("\n".join(map(str, [self.openings[field], *self.findings])), field=field)


class UnconfirmedError(BlockedError):
    """The checks have questions, and no person has confirmed the text."""

    openings = {
        "text": gettext_lazy("Not issued, because a coordinator must first confirm these points:"),
        "national_text": gettext_lazy("Not added, because a coordinator must first confirm these points:"),
    }


@contextmanager
def validating() -> Iterator[None]:
    """Turn a model's first complaint into a refusal."""
    try:
        yield
    except ValidationError as error:
        field, messages = next(iter(error.message_dict.items()))
        raise InvalidInputError(
            " ".join(messages), field="" if field == NON_FIELD_ERRORS else field
        ) from None
