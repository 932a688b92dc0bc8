"""Whether a report may be urgent. A false alarm costs little, so a word is enough."""

from msi.patterns import Phrases
from msi.reports import notes
from msi.reports.hazard.glossary import is_denied
from msi.reports.proposal import Proposal
from msi.reports.source import Source
from msi.subjects import Subject

_DISTRESS = """MAYDAY, ABANDONING SHIP, TAKING WATER, TAKING ON WATER, ARE SINKING, IS SINKING,
    UNACCOUNTED FOR, ON FIRE, IN LIFEBOATS, SOMEONE WAVING, PEOPLE WAVING, SURVIVORS IN THE WATER,
    PEOPLE IN THE WATER, CLINGING TO, RED FLARE(S), IMMEDIATE ASSISTANCE, NEED HELP, FIRE ON BOARD,
    VOIE D'EAU, NOUS COULONS, VIA DE AGUA, NOS HUNDIMOS"""
URGENT = Phrases(
    f"""{_DISTRESS}, DISTRESS, DETRESSE, SOCORRO, SINKING, MAN OVERBOARD, PERSON OVERBOARD, HOMME A LA MER,
    HOMBRE AL AGUA, PAN PAN, TSUNAMI(S), MAREMOTO, NEGATIVE SURGE, PIRATE(S), PIRATAS, PIRACY, PIRATERIE,
    PIRATERIA, ROBBERS, HIJACKED, ATTACKED, UNDER ATTACK, OPENED FIRE, SHOTS FIRED, FIRED UPON, ARMED MEN,
    RIFLE(S), RPG(S), CHASING US, HIT BY A DRONE, HIT BY A MISSILE, STRUCK BY A MISSILE, DRONE ATTACK,
    MISSILE ATTACK, PROJECTILE, SHOT AT, HIT BY DRONE, HIT BY MISSILE, MISSILE STRUCK, MISSILE HIT, KNIVES,
    GUNMEN, PEOPLE ON BOARD, STRUCK A MINE, HIT A MINE"""
)
URGENT_SUBJECTS = (Subject.PIRACY, Subject.NATURAL_PHENOMENON, Subject.SEARCH_AND_RESCUE)
_IN_DISTRESS = Phrases(_DISTRESS)


def ask_about_distress(source: Source, proposal: Proposal) -> None:
    """A warning is no answer to a call for help."""
    match = _IN_DISTRESS.search(source.plain)
    if (
        match
        and proposal.subject is not Subject.SEARCH_AND_RESCUE
        and not is_denied(source.plain, match.start())
    ):
        source.ask(notes.MAY_BE_DISTRESS, match.span())
