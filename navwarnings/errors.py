"""Why the register refused. Desk, API and commands each show these in their own way."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.utils.translation import gettext as _

from msi.findings import Finding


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

    def __init__(self, findings: Sequence[Finding]) -> None:
        super().__init__(
            "\n".join([_("Not issued, because the text has errors:"), *map(str, findings)]), field="text"
        )
        self.findings = findings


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
