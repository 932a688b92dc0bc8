"""Names and addresses stay as they are, even where they look like an abbreviation. Call signs are spelt."""

from msi.patterns import pattern
from msi.voice.script import Script
from msi.voice.spelling import spelt

_ADDRESS = pattern(
    r"(?<![\w.+-]) (?: HTTPS?:// | WWW\. | [\w.+-]{1,64} (?:@|\(AT\)) ) [^\s§]* [^\s.,;)§]",
    example="WWW.EXAMPLE.ORG/NW",
)
_CALL_SIGN = pattern(
    r"""\b (?: CALL [\s-]? SIGN | C/S (?= \W+ [A-Z]*\d ) ) [\s:.('"-]+ (?:IS\s+)?
    (?! (?:UNKNOWN|NONE|NOT|AND|THE|WITH|WHEN|WILL|MUST|FROM|FOR) \b )
    (?P<it> [A-Z]{3,5} | (?=[A-Z]*\d) [A-Z\d]{3,8} ) \b""",
    example="CALL SIGN GBTT",
)
# A letter after a digit, as in T9AD3, marks a call sign wherever it stands.
_BARE_CALL_SIGN = pattern(
    r"(?<![\w.-]) (?: [A-Z]\d [A-Z]{2,3} \d? | \d [A-Z]{2,3} \d{1,4} ) (?= ['\")] )", example="'T9AD3'"
)
_NAME = pattern(
    r"""\b (?: [MFRS]/[VTY] | [MFRS]V | VESSEL | SHIP | CABLESHIP | TUG | BARGE | YACHT | TANKER | TRAWLER
        | RIG | NAMED | CALLED | TYPHOON | HURRICANE | CYCLONE | TROPICAL[ ]STORM ) \s+ ['"]?
    (?! (?: [MFR]/?V | [NSEW]{1,3}\s+OF | OPS | PSN | POSN | NO | NR | MOV | EXP ) \b )
    (?P<it> [A-Z]+ ) (?![\w/])""",
    example="M/V ISO",
)
_QUOTED = pattern(r"""(?<!\w) (['"]) (?P<it> [A-Z] [A-Z ]{0,30} ) \1 (?!\w)""", example="BUOY 'NE SPIT'")


def say_names(script: Script) -> None:
    for match in script.find(_ADDRESS):
        script.keep(match.span())
    script.replace(_CALL_SIGN, lambda match: spelt(match["it"]))
    script.replace(_BARE_CALL_SIGN, lambda match: spelt(match[0]))
    for expression in (_QUOTED, _NAME):
        for match in script.find(expression):
            script.keep(match.span("it"))
