class MailboxError(Exception):
    """Why a mailbox cannot be read, in words for the desk and the log.

    Never built from a secret, or from what a server answered, which may repeat one.
    """


class LoginRefusedError(MailboxError):
    """Repeating this often could lock the account."""
