class DeliveryError(Exception):
    """Why an attempt failed, in words for the desk and the log.

    Never built from a URL, a secret, or what the receiver answered, which may repeat either.
    """


class PrivateAddressError(DeliveryError):
    pass


class HopelessDeliveryError(DeliveryError):
    """No later attempt could succeed, so it must not hold back those behind it."""
