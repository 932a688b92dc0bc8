"""Every question that a report can raise, and every conversion that is shown."""

from typing import NamedTuple

from msi.catalogue.rules import gettext_noop as _
from msi.findings import NOWHERE, Finding, Span
from msi.reports.proposal import Field, Note


class Sentence(NamedTuple):
    """In its text, `%(words)s` quotes the report."""

    field: Field
    text: str

    def at(self, report: str, span: Span = NOWHERE, /, **parameters: object) -> Note:
        if "%(words)s" in self.text:
            parameters["words"] = span.quoted_from(report)
        return Note(self.field, self.text, parameters, span)


def from_finding(field: Field, finding: Finding) -> Note:
    """A doubt that the checks have about the draft itself."""
    return Note(field, finding.sentence, finding.parameters)


ACTION, SUBJECT, PLACE = Field.ACTION, Field.SUBJECT, Field.GEOMETRIES
END, CANCELS, WORDS = Field.CANCEL_AT, Field.CANCELS, Field.WORDS

TOO_LONG = Sentence(ACTION, _("Only the first %(limit)s characters were read. Read the rest yourself."))
NOT_READ = Sentence(ACTION, _("No draft could be made. Read the report yourself."))
NO_HAZARD = Sentence(ACTION, _("No hazard was found in this report. Does it need a warning?"))
UNKNOWN_HAZARD = Sentence(ACTION, _("The hazard was not recognised. What is it, and does it need a warning?"))
MAY_NEED_NONE = Sentence(ACTION, _("The report says “%(words)s”. Does it need a warning?"))
NO_FACTS = Sentence(ACTION, _("The report names “%(words)s” but gives no position. Does it need a warning?"))
MAY_BE_OVER = Sentence(ACTION, _("The report says “%(words)s”. Has the whole danger ended?"))
MAY_BE_PARTLY_OVER = Sentence(ACTION, _("The report says “%(words)s”. Does some of the danger remain?"))
NOT_FOLLOWED = Sentence(ACTION, _("The draft does not follow “%(words)s”. Does that change it?"))
ANOTHER_AID = Sentence(ACTION, _("The report names “%(words)s” and “%(other)s”. Does each need a warning?"))
EVENT_IS_PAST = Sentence(ACTION, _("The event ended at %(time)s. Does it still need a warning?"))
ONLY_IN_HISTORY = Sentence(
    ACTION, _("The facts are from an earlier mail that is quoted. Do they still hold?")
)
CONDITIONAL = Sentence(
    ACTION, _("“%(words)s” has a condition or a denial. Should the warning stay as it is?")
)
NEW_OR_NOT = Sentence(
    ACTION, _("The report names %(reference)s. Is this a new warning, or does it end that one?")
)
REPLACEMENT_IS_PARTIAL = Sentence(
    ACTION, _("The report gives no place for the new warning. Should it replace the old?")
)
MAY_BE_AN_ENQUIRY = Sentence(
    ACTION, _("The report says “%(words)s”, and asks for no warning. Does it need one?")
)
LONG_AGO = Sentence(ACTION, _("All that the report tells of was long ago. Does it need a warning?"))
NO_CHANGE = Sentence(
    ACTION, _("The report seems to change nothing in the warning that it names. Is that so?")
)
FURTHER_HAZARD = Sentence(
    ACTION, _("This draft leaves out a further hazard: “%(words)s” Will you warn of it next?")
)
CANCEL_LATER = Sentence(
    ACTION, _("The report asks to cancel later: “%(words)s”. Should the warning stay until then?")
)
STILL_TO_MEND = Sentence(ACTION, _("Something is still to be “%(words)s”. Should the warning stay in force?"))
MAY_BE_DISTRESS = Sentence(ACTION, _("The report says “%(words)s”. Does the rescue centre know?"))

OTHER_SUBJECT = Sentence(SUBJECT, _("The report also says “%(words)s”. Is the subject right?"))
CHANGE_OR_CASUALTY = Sentence(SUBJECT, _("Is “%(words)s” a planned change to the aid, or a casualty?"))
WEAK_SUBJECT = Sentence(SUBJECT, _("The subject rests only on “%(words)s”. Is it right?"))

NO_POSITION = Sentence(PLACE, _("No position was found. Where is the hazard?"))
UNREADABLE_POSITION = Sentence(PLACE, _("“%(words)s” could not be read as a position. What is it?"))
ODD_POSITION = Sentence(PLACE, _("“%(words)s” was read as %(position)s. Is that right?"))
POSITION_LEFT_OUT = Sentence(PLACE, _("“%(words)s” was left out. Is it a place of the hazard?"))
SEVERAL_PLACES = Sentence(PLACE, _("The report gives several places. Does each belong in the warning?"))
REPORTERS_POSITION = Sentence(PLACE, _("“%(words)s” may be where the reporter is. Is the hazard there?"))
OLD_POSITION = Sentence(PLACE, _("“%(words)s” may be an earlier position. Is the hazard there now?"))
CHARTED_AND_SEEN = Sentence(PLACE, _("“%(words)s” was taken as the charted position. Is that right?"))
SHAPE_UNSAID = Sentence(PLACE, _("The report does not say how its positions are joined. Is the shape right?"))
SHAPE_UNREAD = Sentence(PLACE, _("“%(words)s” is not in the plotted shape. Should it be?"))
RADIUS_OR_BERTH = Sentence(PLACE, _("Is “%(words)s” the size of the area, or a distance to keep?"))
HALF_CORRECTED = Sentence(
    PLACE, _("With the correction “%(words)s”, the position is %(position)s. Is that right?")
)
CORNER_CORRECTED = Sentence(PLACE, _("“%(words)s” was corrected to %(position)s. Is that right?"))
PLACE_CARRIED = Sentence(
    PLACE, _("The report gives no place, so that of %(reference)s was kept. Is that right?")
)
LANDMARKS_POSITION = Sentence(
    PLACE, _("In “%(words)s”, the position was taken as the hazard's. Is it the landmark's instead?")
)
OFFSET_APPLIED = Sentence(PLACE, _("The position was worked out from “%(words)s”. Is that right?"))
TOO_MANY_POSITIONS = Sentence(PLACE, _("The report has more than %(limit)s positions. Which are needed?"))
UNKNOWN_GRID = Sentence(PLACE, _("“%(words)s” is in a grid or zone that is not known. Where is it?"))
UNKNOWN_DATUM = Sentence(PLACE, _("“%(words)s” could not be converted to WGS 84. Is the position usable?"))

NO_TIMES = Sentence(END, _("No end was found. When does it end?"))
TOO_MANY_TIMES = Sentence(END, _("Only the first %(limit)s dates and times were read. Do the others matter?"))
NO_SIGHTING = Sentence(END, _("The time of the event was not found. When was it?"))
OLD_SIGHTING = Sentence(END, _("The event is some days old, so the warning runs from now. Is that right?"))
ENDS_BY_ITSELF = Sentence(
    END, _("The warning ends by itself after %(time)s. Will the danger be over by then?")
)
NO_HOUR = Sentence(
    END, _("The end has a date but no hour, so the warning cancels a day later. Is that right?")
)
NO_DATE = Sentence(END, _("“%(words)s” has no date. It was taken as %(time)s. Is that right?"))
NO_ZONE = Sentence(END, _("“%(words)s” names no time zone. It was taken as UTC. Is that right?"))
ZONE_FROM_PLACE = Sentence(END, _("“%(words)s” was taken as the time of %(zone)s. Is that right?"))
UNKNOWN_ZONE = Sentence(END, _("The time zone of “%(words)s” is not known. What is the time in UTC?"))
DAY_OR_MONTH = Sentence(END, _("“%(words)s” was read as %(date)s. Are the day and the month right?"))
WRONG_WEEKDAY = Sentence(END, _("The day of the week in “%(words)s” does not fit its date. Which is right?"))
UNREADABLE_TIME = Sentence(END, _("“%(words)s” could not be read as a date or a time. What is it?"))
TIME_LEFT_OUT = Sentence(END, _("“%(words)s” was left out. Does it change the times of the warning?"))
END_BEFORE_START = Sentence(
    END, _("The table has its end first: “%(words)s”. Are the times the right way round?")
)
DAYS_EXCEPTED = Sentence(END, _("The draft does not follow “%(words)s”. Should some days be left out?"))
TAKEN_AS_END = Sentence(END, _("“%(words)s” was taken as the end. Is that right?"))
END_IS_ESTIMATED = Sentence(END, _("The end was worked out from “%(words)s”. Is it right?"))
TIMES_FROM_HISTORY = Sentence(END, _("Some times are from an earlier mail or warning. Do they still hold?"))
ALTERNATE_TIMES = Sentence(
    END, _("The warning stays in force through the reserve time “%(words)s”. Is that right?")
)

WHICH_WARNING = Sentence(CANCELS, _("The report names no warning of this series. Which one does it end?"))
WARNING_MATCHED = Sentence(
    CANCELS, _("The report seems to be about %(reference)s. Should that be cancelled?")
)
WARNING_NAMED = Sentence(
    CANCELS, _("The report names %(reference)s, which stays in force. Should it be cancelled?")
)
SAME_PLACE = Sentence(
    CANCELS, _("%(reference)s is in force at this place. Should the new warning replace it?")
)
NOT_IN_FORCE = Sentence(CANCELS, _("%(reference)s is not in force. Which warning is meant?"))
OTHER_SERIES = Sentence(CANCELS, _("“%(words)s” is of another series. Does one of ours repeat it?"))
WARNS_OF_SEVERAL = Sentence(
    CANCELS, _("%(reference)s warns of several things: “%(text)s” Have they all ended?")
)
WARNING_DIFFERS = Sentence(CANCELS, _("%(reference)s seems to be about something else. Is the number right?"))

WITHHELD = Sentence(WORDS, _("The sender says “%(words)s”. Does the draft keep to that?"))
DEPTH_IN_DOUBT = Sentence(WORDS, _("“%(words)s” was taken as the least depth. Is that right?"))
NO_NAME = Sentence(WORDS, _("No name was found for the aid or the station. What is it called?"))
NO_CONDITION = Sentence(WORDS, _("The report does not say plainly what is wrong. What is it?"))
OWN_WORDS = Sentence(WORDS, _("The draft gives only the subject. What must mariners know or do?"))

# One answer holds for every time in the report.
ASKED_ONCE = {each.text for each in (NO_ZONE, ZONE_FROM_PLACE, UNKNOWN_ZONE, DAY_OR_MONTH, ALTERNATE_TIMES)}

POSITION_CONVERTED = Sentence(PLACE, _("“%(words)s” is %(position)s."))
GRID_CONVERTED = Sentence(PLACE, _("“%(words)s” in %(system)s is %(position)s in WGS 84."))
TIME_CONVERTED = Sentence(Field.PERIODS, _("“%(words)s” (%(zone)s) is %(time)s."))
DISTANCE_CONVERTED = Sentence(WORDS, _("“%(words)s” is %(distance)s."))
REPAIR_IS_NO_END = Sentence(END, _("“%(words)s” is only an expected time, so the warning has no end."))
