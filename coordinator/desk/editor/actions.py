"""What the editor's page asks of the server: a fresh preview, one change to the form, or to save it."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from django.utils.translation import gettext as _

from coordinator.desk.editor.preview import Preview
from coordinator.desk.editor.sheet import Sheet
from inbox.drafting import draft_from
from inbox.models import Report
from msi.geometry import Geometry, Position, Shape
from msi.references import Reference
from msi.writer import write_geometry
from msi.writer.listed import in_manual_order
from navwarnings import drafting
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError, WrongStageError
from navwarnings.models import Message


@dataclass
class Editing:
    sheet: Sheet
    # The draft, unless this is a new message.
    message: Message | None = None
    replaces: Reference | None = None
    # The inbox's report that a new message is made from.
    report: Report | None = None

    @property
    def questions(self) -> list[str]:
        """A draft keeps its own, unless a report is in the pane."""
        if self.message and not self.sheet.data.get("report"):
            return list(self.message.source_questions)
        return str(self.sheet.data.get("source_questions", "")).splitlines()

    def act(self, request: Mapping[str, Any]) -> None:
        action = request.get("action", "")
        self.sheet.respond_to(action)
        if action == "cancel-itself" and (preview := self.preview()) and preview.proposed_end:
            self.sheet.end_at(preview.proposed_end)
        elif (
            action == "correct"
            and (preview := self.preview())
            and (finding := preview.correctable(request.get("finding", "")))
        ):
            self.sheet.correct(preview.text, finding)

    def preview(self) -> Preview | None:
        text, series = self.sheet.written(), self.sheet.chosen_series
        if not (text and series):
            return None
        declared = replace(self.sheet.declaration(), replaces=self.replaces)
        if self.message and self.message.text == text and self.sheet.is_typed:
            # What a partner or the Cancel page declared of this very text still holds.
            undecided: dict[str, Any] = dict.fromkeys(self.sheet.choices)
            declared = replace(self.message.declaration, **undecided).updated(declared)
        national_text = self.sheet.cleaned_data["national_text"]
        return Preview(series, text, national_text, declared, self.message, self.questions)

    def save(self, actor: Actor) -> Message:
        if not (preview := self.preview()):
            raise InvalidInputError(_("There is no text to save yet."))
        if (
            (arrival := preview.series.relayed and preview.check.arrival)
            and arrival.is_repeat
            and not self.message
        ):
            raise WrongStageError(_("%s has already been relayed with this text.") % arrival.held)
        entries = self.sheet.cleaned_data
        parts = {
            "source": entries["source"],
            "national_text": entries["national_text"],
            "declared": preview.declared,
            "source_questions": self.questions,
        }
        message, version = self.message, entries["version"] or 0
        pasted, key = entries.get("report", ""), entries["key"]
        if message is None:
            message = (
                draft_from(self.report, preview.text, actor, key=key, **parts)
                if self.report
                else drafting.draft(
                    preview.series, preview.text, actor, original_text=pasted, key=key, **parts
                )
            )
            if (message.text, message.national_text, message.declared) == (
                preview.text,
                preview.national_text,
                preview.declared.as_json(),
            ):
                self.sheet.remember(message)
                return message
            # It was saved before, the answer was lost, and the typing went on.
            self.message, version = message, version or 1
        message = drafting.edit(message, actor, version=version, text=preview.text, report=pasted, **parts)
        self.sheet.remember(message)
        return message


def drawn_in_words(drawn: str) -> str:
    """Element 6 for a shape that was clicked out on the chart, to a tenth of a minute."""
    try:
        given = json.loads(drawn)
        positions = tuple(Position(float(lat), float(lon)) for lat, lon in given["positions"])
        radius = float(given["radius_nm"]) if "radius_nm" in given else None
        on_earth = positions and all(abs(lat) <= 90 and abs(lon) <= 180 for lat, lon in positions)
        return (
            write_geometry(in_manual_order(Geometry(Shape(given["type"]), positions, radius)), 1)
            if on_earth
            else ""
        )
    except (ValueError, TypeError, KeyError):
        return ""
