"""A navigational warning by its elements (M 5.5), which a pasted report can fill in."""

import re
from datetime import datetime, time, timedelta

from django import forms
from django.utils.translation import gettext_lazy as _

import msi
from coordinator.desk.editor.sheet import Sheet, words_field
from coordinator.desk.time_fields import MomentField, TimesOfDayField
from msi.geometry import Shape
from msi.phrases import GUIDES, IALA_BUOYS, LIGHT_CHARACTERISTICS, OTHER_BUOY_TERMS
from msi.reading import Elements, Kind, Period
from msi.references import Reference
from msi.subjects import NAVIGATIONAL_SUBJECTS, Subject
from msi.writer import propose_cancel_at, write
from msi.writer.listed import Outline, write_listed
from msi.writer.reports import Particulars, sort_report, sort_warning
from msi.writer.revising import with_cancel_at
from msi.writer.tidying import tidy
from navwarnings.labels import SUBJECTS
from navwarnings.models import Series, Service

ELEMENTS = ("general_area", "locality", "chart", "key_subject", "remarks")
SHAPES = {
    Shape.POINT.value: _("Points"),
    Shape.LINE.value: _("A line"),
    Shape.AREA.value: _("An area"),
    Shape.CIRCLE.value: _("A circle"),
    Shape.SECTOR.value: _("A sector"),
}


def references_in(words: str, series: Series, now: datetime) -> tuple[Reference, ...]:
    """Of a field that holds numbers such as `12/26, 14/26`."""
    reading = msi.read(f"CANCEL {words}.", issued_at=now, series=series.name)
    if words and (
        reading.errors or len(reading.cancels) < len(re.findall(r"\d+(?: ?/ ?\d+| OF \d+)?", words))
    ):
        raise forms.ValidationError(_("Give each number with its year, such as 12/26, 14/26."))
    return reading.cancels


class WarningSheet(Sheet):
    service = Service.NAVIGATION
    title = _("New warning")
    entries_template = "desk/editor/elements.html"
    takes_reports = True

    guides = GUIDES
    aid_terms = {
        _("Light"): LIGHT_CHARACTERISTICS,
        _("IALA buoy"): IALA_BUOYS,
        _("Other buoy"): OTHER_BUOY_TERMS,
    }

    report = words_field(_("Report, as it was received"), rows=7)
    subject = forms.ChoiceField(
        label=_("Subject"),
        required=False,
        choices=[("", _("Choose…")), *((each.value, SUBJECTS[each]) for each in NAVIGATIONAL_SUBJECTS)],
    )
    general_area = words_field(_("General area"))
    locality = words_field(_("Locality"))
    chart = words_field(_("Chart"))
    key_subject = words_field(_("Key subject"), rows=1)
    geometry = words_field(_("Positions"), rows=2, **{"data-takes-geometry": ""})
    shape = forms.ChoiceField(label=_("They give"), required=False, choices=SHAPES)
    radius = forms.FloatField(label=_("Radius, miles"), required=False, min_value=0.001, max_value=3000)
    first_bearing = forms.FloatField(label=_("From bearing"), required=False, min_value=0, max_value=360)
    last_bearing = forms.FloatField(label=_("Clockwise to"), required=False, min_value=0, max_value=360)
    seen_at = MomentField(label=_("Seen at"))
    starts_at = MomentField(label=_("From"))
    ends_at = MomentField(label=_("Until"))
    daily = TimesOfDayField(label=_("Daily between"), required=False)
    remarks = words_field(_("Remarks"), rows=2)
    cancels = words_field(_("Cancels numbers"), placeholder="12/26")
    cancel_at = MomentField(label=_("Cancels itself at"))

    def write(self, series: Series) -> str:
        entries = self.cleaned_data
        try:
            cancels = references_in(entries["cancels"], series, self.now)
        except forms.ValidationError as fault:
            self.add_error("cancels", fault)
            return ""
        return write(
            Elements(**{name: entries[name] for name in ELEMENTS}),
            write_listed(entries["geometry"], self._outline(), now=self.now) if entries["geometry"] else "",
            periods=self._periods(),
            cancels=cancels,
            cancel_at=entries["cancel_at"],
            style=series.style,
        )

    def _outline(self) -> Outline:
        entries = self.cleaned_data
        shape = Shape(entries["shape"] or Shape.POINT)
        needs = {Shape.CIRCLE: ["radius"], Shape.SECTOR: ["radius", "first_bearing", "last_bearing"]}
        measures = {name: entries[name] for name in needs.get(shape, [])}
        if missing := [name for name, measure in measures.items() if measure is None]:
            self.add_error(missing[0], _("This shape needs it."))
            return Outline()
        bearings = (measures["first_bearing"], measures["last_bearing"]) if shape is Shape.SECTOR else None
        return Outline(shape, measures.get("radius"), bearings)

    def _periods(self) -> list[Period]:
        start, end, seen, daily = (
            self.cleaned_data[name] for name in ("starts_at", "ends_at", "seen_at", "daily")
        )
        window: tuple[time, time] | None = (daily[0], daily[1]) if len(daily) == 2 else None
        if daily and not window:
            self.add_error("daily", _("Give two times of day, such as 0600 1800."))
        if start and end and end <= start:
            self.add_error("ends_at", _("The event must end after it begins."))
        return [Period(start, end, window), *([Period(seen, seen)] if seen else [])]

    def respond_to(self, action: str) -> None:
        if not (series := self.chosen_series):
            return
        report, text = self.cleaned_data.get("report"), self.cleaned_data.get("text")
        is_blank = not any(self.data.get(name) for name in (*ELEMENTS, "geometry"))
        from_report = self.data["way"] == "report" or action == "fill" or (is_blank and not self.is_typed)
        if report and from_report:
            self._fill(sort_report(report, now=self.now, series=series.name, style=series.style), series)
            self.change(way="report")
        elif text and self.is_typed and action in ("open-fields", "open-report"):
            self._fill(sort_warning(text, now=self.now, series=series.name), series)
        if action == "tidy" and (text := self.written()):
            self.change(
                way="text", text=tidy(text, issued_at=self.now, series=series.name, style=series.style)
            )
        elif (
            action == "cancel-itself"
            and (text := self.written())
            and (moment := self.proposed_cancel_at(text))
        ):
            if self.is_typed:
                self.change(text=with_cancel_at(text, moment, now=self.now, style=series.style))
            else:
                self.change(way="fields", cancel_at=series.style.time(moment))

    def _fill(self, found: Particulars, series: Series) -> None:
        style = series.style
        self.change(
            **dict.fromkeys(("seen_at", "starts_at", "ends_at", "daily"), ""),
            **{name: getattr(found.elements, name) for name in ELEMENTS},
            subject=found.subject or "",
            geometry=found.where,
            shape=Shape.POINT.value,
            cancels=", ".join(
                style.number(each.number, each.year) if each.series == series.name else str(each)
                for each in found.cancels
            ),
            cancel_at=style.time(found.cancel_at) if found.cancel_at else "",
        )

    def proposed_cancel_at(self, text: str) -> datetime | None:
        """None where the text already cancels itself as the manual's rule asks."""
        reading = msi.read(text, issued_at=self.now)
        chosen = "" if self.is_typed else self.cleaned_data.get("subject")
        subject = Subject(chosen) if chosen else reading.subject
        seen = self.cleaned_data.get("seen_at") if not self.is_typed else None
        periods = [*reading.periods, *([Period(seen, seen)] if seen else [])]
        proposal = propose_cancel_at(periods, issued_at=self.now, subject=subject)
        near_enough = (
            proposal and reading.cancel_at and abs(reading.cancel_at - proposal) <= timedelta(days=1)
        )
        return None if near_enough or reading.kind is not Kind.WARNING else proposal
