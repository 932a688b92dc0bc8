"""Piracy and armed robbery."""

from msi.patterns import Phrases
from msi.reports.hazard.vocabulary import Kind
from msi.reports.wording.facts import Facts, Wording, listed, spaced
from msi.reports.wording.measures import (
    count_before,
)

_ATTACKS = {
    "HIJACKED": Phrases("HIJACKED, HIJACK, SECUESTRADO"),
    "BOARDED": Phrases(
        """BOARDED, CLIMBED ON BOARD, CAME ABOARD, GOT ON BOARD, ON DECK, ABORDE, ABORDARON, ABORDADO,
        MONTES A BORD, MONTE A BORD, SUBIERON A BORDO, GOT ABOARD, CLIMBED ABOARD, CAME ON BOARD, STORMED"""
    ),
    "FIRED UPON": Phrases("FIRED UPON, FIRED ON, FIRED AT, OPENED FIRE, SHOTS"),
    "ATTACKED": Phrases("ATTACKED, ATTEMPTED TO BOARD, ATTEMPTED BOARDING, TRIED TO BOARD, ATTAQUE, ATACADO"),
    "APPROACHED": Phrases("APPROACHED, APPROACH, CHASED, FOLLOWED"),
}
_ATTACKERS = Phrases("ROBBERS, PIRATES, PERPETRATORS, ARMED MEN, ARMED PERSONS, INTRUDERS, THIEVES")
_CRAFT = Phrases("SKIFF(S), SPEEDBOAT(S), SPEED BOAT(S), SMALL BOAT(S), SMALL CRAFT")
_WEAPONS = {
    "GUNS": Phrases("GUN(S), RIFLE(S), FIREARM(S), AUTOMATIC WEAPONS, PISTOL(S), AK"),
    "RPG": Phrases("RPG(S), ROCKET PROPELLED"),
    "KNIVES": Phrases("KNIFE, KNIVES, MACHETE(S), COUTEAUX, CUCHILLOS"),
}


def piracy(facts: Facts) -> Wording:
    kinds = facts.hazard.words()
    happened = facts.first_of(_ATTACKS) or "BOARDED" * (kinds[:1] == ["ARMED ROBBERY"])
    heading = (
        kinds[0] if kinds else "ACT OF PIRACY" if happened not in ("", "APPROACHED") else "SUSPECTED PIRACY"
    )
    vessels = [
        each.meaning.words
        for each in facts.signs.things_of(Kind.VESSEL)
        if each.meaning.words not in ("VESSEL", "BOAT")
    ]
    # A dhow is the victim only if no other kind of vessel is named.
    vessels.sort(key=lambda each: each == "DHOW")
    details = []
    for cue in (_ATTACKERS, _CRAFT):
        if match := facts.find(cue):
            count = count_before(facts, match.start())
            details.append(spaced(str(count or ""), " ".join(match[0].split())))
    weapons = listed(facts.all_of(_WEAPONS))
    who = spaced(" IN ".join(details), f"ARMED WITH {weapons}" if weapons and details else "")
    what = f"{vessels[0] if vessels else 'VESSEL'} {happened}" if happened else "SUSPICIOUS ACTIVITY REPORTED"
    return Wording(
        f"{heading}. {what}",
        [who, "VESSELS ARE ADVISED TO KEEP CLEAR OF THIS POSITION AND TO EXERCISE EXTREME CAUTION"],
    )
