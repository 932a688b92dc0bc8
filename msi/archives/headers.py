"""What logs call their columns and their rows' states.

The words are English, French, Spanish, German and Scandinavian, written without accents or spaces.
"""

import re
import unicodedata

from msi.archives.entries import Role

_ZONE = "(?:utc|gmt|z|local|lt)?"
_WHEN = "(?:date|dato|datum|time|tid|dtg|at|on|fecha|le|am)"
_ENDED = (
    "cancell?ed|cancel(?:l?ation|acion)?|closed|ended|annulation|annule|cancelado|aufgehoben|avsluttet"
    "|kansellert|opphevet|avslutad|expir(?:es|ed|y)|validuntil"
)
_SENT = (
    "issued?|sent|broadcast|published|promulgated|origin|emission|emision|emis|emitido|ausgegeben|utstedt"
    "|sendt|planlagt|timestamp|tidspunkt|date|dateandtime|dato|datum|dtg|fecha"
)
_HEADERS = {
    Role.CANCELLED_AT: rf"(?:{_WHEN}(?:of|de|d)?)?(?:{_ENDED}){_WHEN}*{_ZONE}",
    Role.TIME: rf"(?:issue)?(?:time|heure|hora|uhrzeit|zeit|tid|klokkeslett|kl){_ZONE}",
    Role.ISSUED_AT: rf"(?:{_WHEN}(?:and|of|de|d)?)*(?:{_SENT})(?:{_WHEN}|y?hora|(?:et)?heure)*{_ZONE}",
    Role.TEXT: r"(?:message|msg|warning|full)?(?:text|body|content|texte|texto|tekst)|message|warning|mensaje"
    r"|aviso|melding|meldung|nachricht|varsel",
    Role.SERIES: r"series?(?:name)?|navarea|reihe",
    Role.NUMBER: r"(?:message|msg|warning|serial)?(?:number|no|nr|num|numero|nummer)|n|serial|ref|reference",
    Role.YEAR: r"(?:message|msg)?(?:year|yr|annee|ano|jahr|ar|aar)",
    Role.STATUS: r"status|state|statut|etat|estado|tilstand",
}
# Not the French “annulé”, nor the Spanish “anulado”: those went on air, and were then cancelled.
_NEVER_ISSUED = re.compile(
    r"draft|withdrawn(?:draft)?|draftwithdrawn|rejected|void|deleted|not(?:issued|sent)|submitted|brouillon"
    r"|rejete|borrador|rechazado|entwurf|verworfen|annullert|utkast|kladde?|underbearbeid(?:n?ing|else)"
)
_IN_FORCE = re.compile(r"active?|inforce|issued|sent|envigueur|vigente|gultig|aktiv")
_OVER = re.compile(r"cancell?ed|expired|closed|annule|cancelado|anulado|aufgehoben|kansellert|avsluttet")


def squeezed(cell: object) -> str:
    """`Année d'émission` as `anneedemission`."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", str(cell or "")[:100].casefold())))


def role_named(header: object) -> Role | None:
    name = squeezed(header)
    return next((role for role, names in _HEADERS.items() if re.fullmatch(names, name)), None)


def means_never_issued(status: object) -> bool:
    return _NEVER_ISSUED.fullmatch(squeezed(status)) is not None


def means_ended(status: object) -> bool:
    return _OVER.fullmatch(squeezed(status)) is not None


def is_status(cell: object) -> bool:
    return means_never_issued(cell) or means_ended(cell) or _IN_FORCE.fullmatch(squeezed(cell)) is not None
