"""The words of waypoint lists, as `fold` leaves them, in the languages of western and northern Europe."""

from collections.abc import Set
from enum import Enum

from msi.patterns import phrases_in
from msi.reader.languages import Language
from msi.routes import refusals
from msi.routes.refusals import RouteError


class Axis(Enum):
    """By its hemispheres, the positive one first."""

    LAT = ("N", "S")
    LON = ("E", "W")


def _words(listed: str) -> frozenset[str]:
    return frozenset(phrases_in(listed))


_GERMANIC_LAT = _words(
    """BREITE, BREITENGRAD, BREEDTE, BREEDTEGRAAD, NOORDERBREEDTE, ZUIDERBREEDTE, BREDD(E), BREDD(E)GRAD,
    BREIDD, BREIDDARGRADA"""
)
_GERMANIC_LON = _words(
    """LA(E)NGE, LA(E)NGENGRAD, LENGTE, LENGTEGRAAD, OOSTERLENGTE, WESTERLENGTE, LENGD(E), LENGDEGRAD,
    LAENGDE, LAENGDEGRAD, LANGD, LANGDGRAD, LENGDARGRADA"""
)
_LAT = _GERMANIC_LAT | _words("LAT(S), LAT(T)ITUDE(S), LATITUD, LATITUDINE, LATITUDI, LEVEYS(ASTE)")
_LON = _GERMANIC_LON | _words(
    "LON(S), LONG, LNG, LONG(T)ITUDE(S), LONGITUD, LONGITUDINE, LONGITUDI, PITUUS(ASTE)"
)
AXES = dict.fromkeys(_LAT, Axis.LAT) | dict.fromkeys(_LON, Axis.LON)
GRID_AXES = dict.fromkeys(_words("Y(COORD)"), Axis.LAT) | dict.fromkeys(_words("X(COORD)"), Axis.LON)

HEMISPHERES = {
    word: letter
    for letter, listed in {
        "N": "N, NB, NORTH(ERN), NORD(EN), NORDL(ICHE), NORDLIG, NOORD(ERBREEDTE), NORTE, NORR, POHJOINEN",
        "S": """S, Z, ZB, SOUTH(ERN), SU(E)D(EN), SU(E)DL(ICHE), SUR, SUL, ZUID(ERBREEDTE), ZUIDELIJKE,
            SYD(LIG), SOR(LIG), SODER, SODRA, ETELA(INEN)""",
        "E": "E, OL, EAST(ERN), EST(E), LESTE, OST(EN), O(E)STL(ICHE), OSTLIG, OOST(ERLENGTE), ITA(INEN)",
        "W": """W, V, WL, WEST(ERN), WESTEN, WESTL(ICHE), WESTERLENGTE, WESTELIJKE, OUEST, OESTE, OVEST,
            VEST(LIG), VAST(LIG), VASTER, VASTRA, LANSI, LANTINEN""",
    }.items()
    for word in _words(listed)
}
# O is ouest or oeste, but also Ost or oost. L is the Portuguese leste, but also the Finnish länsi.
_BY_LANGUAGE = {"O": {Language.ROMANCE: "W", Language.GERMANIC: "E"}, "L": {Language.ROMANCE: "E"}}
HEMISPHERE_WORDS = HEMISPHERES.keys() | _BY_LANGUAGE.keys()
HEMISPHERE_HEADINGS = _words(
    """H, HEM(I), HEMIS, HEMISPH(A)ERE, HEMISPHARE, HEMISFERIO, EMISFERO, HALBKUGEL, HALFROND, HALVKULE,
    HALVKUGLE, HALVKLOT"""
)
# These name a hemisphere only beside the word for an axis: alone, DIR may be the course.
HEMISPHERE_SUFFIXES = _words("DIR(ECTION), REF, CARD(INAL), RICHTUNG")

DEGREES = _words(
    "°, D, DD(D), DEG(S), DEGRE(S), DEGREE(S), GR, GRAD(O), GRADOS, GRADI, GRAU(S), GRADEN, GRADER, ASTE(ET)"
)
MINUTES = _words("', M, MM, MIN(S), MINUT(E), MINUTES, MINUTEN, MINUTO(S), MINUTI, MINUT(T)ER, PRIMI")
SECONDS = _words('", SS, SEC(S), SECOND(E)(S), SECONDEN, SECONDI, SEK, SEKUNDE(N), SEKUNDER, SEG(UNDOS)')
WITH_MINUTES = _words("DM(M), D(D)MS, DDM, (D)DDMM(SS), GMS, NMEA")
POSITIVE = _words("+, POSITIV(E), POSITIVO, POSITIVA, POSITI(E)F, PLUS")
NEGATIVE = _words("-, NEG, NEGATIV(E), NEGATIVO, NEGATIVA, NEGATI(E)F, MINUS")
POSITION = _words("POS(N), POSITION, POSICION, POSICAO, POSIZIONE, POSITIE, POSISJON, COORDINATE(S)")
# Words that may follow LAT or LON and change nothing.
FILLERS = POSITION | _words(
    """DEC, DECIMAL(E)(S), DECIMALI, DECIMAUX, DECIMAIS, DECIMAAL, DEZ(IMAL), DEZIMALGRAD, DESIMAL(GRADER),
    DECIMALGRADER, SIGNED, WGS, GPS, GEO, COORD, VALUE, IN, EN, EM, I, OF, OR, TO, IS, DE(L), DU, THE, WP(T),
    WAYPOINT, POINT"""
)
DISTANCE_UNITS = _words("NM(I), SM, MN, KM, MILES, MILLAS, MILLES, MIGLIA, MILHAS")
TOTALS = _words("TOTAL(S), TOTALE, TOTAAL, TOTALT, SUM(ME), SUMMA, GESAMT")

_ROMANCE = _words(
    """NOM, NOMBRE, NOME, PUNTO, PONTO, RUMBO, RUMO, ROTTA, VITESSE, VELOCIDAD(E), DISTANCIA, DEGRES, GRADOS,
    GRADI, GRAUS, MINUTOS, LATITUDINE, LONGITUDINE, HEMISFERIO, ETAPE"""
)
_GERMANIC = _GERMANIC_LAT | _GERMANIC_LON | _words("NAAM, NAVN, NAMN, KURS, KOERS, PUNKT, WEGPUNKT, GRADER")
# In a column with such a heading, a lone S or W is not the hemisphere of the position.
OTHER_COLUMNS = _words(
    """NAME, NOM, NOMBRE, NOME, NAAM, NAVN, NAMN, ID, NO, NR, WP(T), WAYPOINT, WEGPUNKT, POINT, PUNTO, PONTO,
    PUNKT, PUNT, LABEL, MARK, LEG, TURN, WIND, COURSE, HEADING, CURRENT, TIDE"""
)


def language_of_heading(words: Set[str]) -> Language | None:
    """Latitud and Longitud show nothing: they are both Spanish and Swedish."""
    romance, germanic = bool(words & _ROMANCE), bool(words & _GERMANIC)
    if romance == germanic:
        return None
    return Language.ROMANCE if romance else Language.GERMANIC


def hemisphere_of(word: str, language: Language | None = None) -> str:
    """N, S, E or W, for one of `HEMISPHERE_WORDS`."""
    letter = HEMISPHERES.get(word) or (language and _BY_LANGUAGE[word].get(language))
    if not letter:
        raise RouteError(refusals.EAST_OR_WEST, value=word)
    return letter
