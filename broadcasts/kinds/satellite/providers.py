"""How each provider is told who is to get a message. Neither provider's own interface is public."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from msi import egc


class Provider(models.TextChoices):
    SAFETYNET = "safetynet", _("Inmarsat SafetyNET")
    SAFETYCAST = "safetycast", _("Iridium SafetyCast")


def address_line(provider: str, address: egc.Address, *, weather: bool, urgent: bool, echo: bool) -> str:
    if provider == Provider.SAFETYNET:
        return egc.c_codes(address, urgent=urgent, echo=echo)
    return f"PRIORITY: {'URGENCY' if urgent else 'SAFETY'}. AREA: {egc.in_words(address, weather=weather)}."
