"""A channel's `send` returns the receiver's receipt, if it gives one, or raises `DeliveryError`.

It runs in a thread of its own and does not use the database.
"""

from collections.abc import Callable

from broadcasts.delivery.channels import mail, partner, spool, webhook
from broadcasts.models import Channel, Delivery

SENDERS: dict[str, Callable[[Delivery], str | None]] = {
    Channel.EMAIL: mail.send,
    Channel.PARTNER: partner.send,
    Channel.SPOOL: spool.send,
    Channel.WEBHOOK: webhook.send,
}
