"""A navigational warning by its elements (M 5.5), which a pasted report can fill in."""

import re
from collections.abc import Iterable, Iterator
from datetime import datetime, time
from math import isclose
from typing import Any, Self
from uuid import uuid4

from django import forms
from django.utils.translation import gettext_lazy as _

import msi
from coordinator.desk.editor.sheet import Sheet, choice_field, fingerprint, words_field
from coordinator.desk.inbox.marking import remarks
from inbox.proposing import propose
from msi.declaration import NOTHING_DECLARED, Declaration
from msi.geometry import Geometry, Shape
from msi.kinds import Kind
from msi.phrases import GUIDES, IALA_BUOYS, LIGHT_CHARACTERISTICS, OTHER_BUOY_TERMS, Element, Guide
from msi.reading import Elements, Period
from msi.references import Reference
from msi.reports.proposal import Action, Proposal
from msi.subjects import NAVIGATIONAL_SUBJECTS, Subject
from msi.writer import write
from msi.writer.listed import Listed, Outline, circle_apart, read_listed
from msi.writer.reports import Particulars, sort_warning
from msi.writer.revising import with_cancel_at
from msi.writer.tidying import tidy
from navwarnings.form_fields.times import MomentField, TimesOfDayField
from navwarnings.labels import SUBJECTS
from navwarnings.models import Series, Service

ELEMENTS = ("general_area", "locality", "chart", "key_subject", "remarks")
FIELDS = {
    Element.GENERAL_AREA: "general_area",
    Element.LOCALITY: "locality",
    Element.CHART: "chart",
    Element.KEY_SUBJECT: "key_subject",
    Element.POSITION: "geometry",
    Element.REMARKS: "remarks",
    Element.CANCELLATION: "cancel_at",
}
SHAPES = {
    "": _("Choose…"),
    Shape.POINT.value: _("Points"),
    Shape.LINE.value: _("A line"),
    Shape.AREA.value: _("An area"),
    Shape.CIRCLE.value: _("A circle"),
    Shape.SECTOR.value: _("A sector"),
}
NO_PARTICULARS = Particulars(None, Elements(), "", (), None)
MEASURES = {Shape.CIRCLE: ("radius",), Shape.SECTOR: ("radius", "first_bearing", "last_bearing")}


def references_in(words: str, series: Series, now: datetime) -> tuple[Reference, ...]:
    """Of a field that holds numbers such as `12/26, 14/26`."""
    reading = msi.read(f"CANCEL {words}.", issued_at=now, series=series.name)
    if words and (
        not reading.complete or len(reading.cancels) < len(re.findall(r"\d+(?: ?/ ?\d+| OF \d+)?", words))
    ):
        raise forms.ValidationError(_("Give each number with its year, such as 12/26, 14/26."))
    return reading.cancels


def _shapes(geometries: Iterable[Geometry]) -> set[Shape]:
    return {geometry.shape for geometry in geometries}


def _measures(shape: Geometry | Outline) -> dict[str, float | None]:
    """By the names of their fields."""
    first, last = shape.bearings or (None, None)
    return {"radius": shape.radius_nm, "first_bearing": first, "last_bearing": last}


class WarningSheet(Sheet):
    service = Service.NAVIGATION
    title = _("New warning")
    entries_template = "desk/editor/elements.html"
    takes_reports = True
    choices = ("subject", *Sheet.choices)

    guides = GUIDES
    aid_terms = {
        _("Light"): LIGHT_CHARACTERISTICS,
        _("IALA buoy"): IALA_BUOYS,
        _("Other buoy"): OTHER_BUOY_TERMS,
    }

    report = words_field(_("Report, as it was received"), rows=7)
    subject = choice_field(
        _("Subject"), _("From the text"), {each: SUBJECTS[each] for each in NAVIGATIONAL_SUBJECTS}
    )
    general_area = words_field(_("General area"))
    locality = words_field(_("Locality"))
    chart = words_field(_("Chart"))
    key_subject = words_field(_("What happened"), rows=1)
    geometry = words_field(_("Positions"), rows=2, **{"data-takes-geometry": ""})
    shape = forms.ChoiceField(label=_("Shape"), required=False, choices=SHAPES)
    radius = forms.FloatField(label=_("Radius, miles"), required=False, min_value=0.001, max_value=3000)
    first_bearing = forms.FloatField(label=_("From bearing"), required=False, min_value=0, max_value=360)
    last_bearing = forms.FloatField(label=_("Clockwise to"), required=False, min_value=0, max_value=360)
    seen_at = MomentField(label=_("Seen at"))
    starts_at = MomentField(label=_("From"))
    ends_at = MomentField(label=_("Until"))
    daily = TimesOfDayField(label=_("Daily between"), required=False)
    remarks = words_field(_("Remarks"), rows=2)
    cancels = words_field(_("Warnings to cancel"), placeholder="12/26")
    cancel_at = MomentField(label=_("Cancels itself at"))

    @classmethod
    def proposing(cls, proposal: Proposal, series: Series) -> Self:
        """A sheet that is filled in from a report's proposal."""
        sheet = cls({"series": series.pk, "key": uuid4()}, own_series=Series.objects.filter(pk=series.pk))
        sheet.change(way="fields")
        sheet._take(proposal, series)
        return sheet

    def needs(self) -> Iterator[tuple[Subject, Guide, list[object]]]:
        """For each subject, the labels of the fields that the manual asks for."""
        for subject, guide in GUIDES.items():
            yield (
                subject,
                guide,
                [self[name].label for element, name in FIELDS.items() if element in guide.elements],
            )

    def clean(self) -> dict[str, Any]:
        report, read = self.cleaned_data.get("report"), self.cleaned_data.get("report_read")
        if report and fingerprint(report) != read:
            self.add_error(
                "report_read",
                _("The report has changed since it was read, and the warning has not changed with it.")
                if read
                else _("The report has not been read, so the warning says nothing from it."),
            )
        return self.cleaned_data

    def write(self, series: Series) -> tuple[str, Declaration]:
        entries = self.cleaned_data
        try:
            cancels = references_in(entries["cancels"], series, self.now)
        except forms.ValidationError as fault:
            self.add_error("cancels", fault)
            return "", NOTHING_DECLARED
        place, periods = self._place(), self._periods()
        elements = Elements(**{name: entries[name] for name in ELEMENTS})
        text = write(
            elements,
            place.words,
            periods=periods,
            cancels=cancels,
            cancel_at=entries["cancel_at"],
            style=series.style,
        )
        # A text that could not be sorted into the fields stands whole in the remarks, cancellations and all.
        is_sorted = bool(elements.key_subject or place.words)
        return text, Declaration(
            kind=Kind.WARNING if is_sorted else None,
            geometries=place.geometries,
            periods=tuple(periods) or None,
            cancels=cancels if cancels or is_sorted else None,
            cancel_at=entries["cancel_at"],
            no_end=is_sorted and not entries["cancel_at"],
        )

    def _place(self) -> Listed:
        typed, shape = self.cleaned_data["geometry"], self.cleaned_data["shape"]
        if not typed:
            if shape:
                self.add_error("geometry", _("Give the positions of the shape that is chosen."))
            return Listed("", None, 0)
        outline = self._outline()
        place = read_listed(typed, outline, now=self.now)
        if not shape and place.longest_bare > 2:
            self.add_error("shape", _("Is this an area? Choose the shape that these positions give."))
        elif not shape and place.longest_bare == 2:
            self.add_error("shape", _("Is this a line? Choose the shape that these positions give."))
        elif shape and not place.uses_outline:
            self._compare_with_words(place, Shape(shape), outline)
        return place

    def _compare_with_words(self, place: Listed, shape: Shape, outline: Outline) -> None:
        """The words in Positions go out, so a field that says otherwise would be ignored."""
        reading = msi.read(place.words, issued_at=self.now)
        alike = [each for each in place.geometries or reading.geometries if each.shape is shape]
        # For words that cannot be read, the checks give a more exact finding.
        if not alike and (place.geometries or reading.complete or shape in MEASURES):
            self.add_error("shape", _("The words in Positions give another shape. Change one or the other."))
        for name, typed in _measures(outline).items():
            worded = [_measures(each)[name] or 0 for each in alike]
            # Figures are written to three decimals.
            if typed is not None and not all(isclose(typed, each, abs_tol=0.0005) for each in worded):
                self.add_error(
                    name, _("The words in Positions give another figure. Change one or the other.")
                )

    def _outline(self) -> Outline:
        entries = self.cleaned_data
        shape = Shape(entries["shape"] or Shape.POINT)
        measures = {name: entries[name] for name in MEASURES.get(shape, ())}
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
        lasting = [Period(start, end, window)] if start or end or window else []
        return [*lasting, *([Period(seen, seen)] if seen else [])]

    def respond_to(self, action: str) -> None:
        if not (series := self.chosen_series):
            return
        report, text = self.cleaned_data.get("report"), self.cleaned_data.get("text")
        is_blank = not any(self.data.get(name) for name in (*ELEMENTS, "geometry"))
        from_report = self.data["way"] == "report" or action == "fill" or (is_blank and not self.is_typed)
        if report and from_report:
            self.change(way="report", report_read=fingerprint(report))
            self._take(propose(series, report, self.now, is_live=True), series)
        elif report and action == "keep-warning":
            self.change(report_read=fingerprint(report))
        elif text and self.is_typed and action in ("open-fields", "open-report"):
            self._fill(sort_warning(text, now=self.now, series=series.name), series)
        if action == "tidy" and (text := self.written()):
            self.change(
                way="text", text=tidy(text, issued_at=self.now, series=series.name, style=series.style)
            )

    def end_at(self, moment: datetime) -> None:
        if not (series := self.chosen_series):
            return
        if self.is_typed:
            self.change(text=with_cancel_at(self.written(), moment, now=self.now, style=series.style))
        else:
            self.change(way="fields", cancel_at=series.style.time(moment))

    def _take(self, proposal: Proposal, series: Series) -> None:
        """A subject that the author has chosen stays."""
        subject = proposal.subject.value if proposal.subject and proposal.action is Action.WARN else ""
        if self.data.get("subject", "") in ("", self.data.get("subject_read")):
            self.change(subject=subject)
        questions = [each.sentence for each in remarks(proposal.questions)]
        self.change(subject_read=subject, source_questions="\n".join(questions))
        self.conversions = remarks(proposal.conversions)
        self._fill(proposal.particulars or NO_PARTICULARS, series)
        if not proposal.text:
            self.notice = _("No draft is proposed for this report. If it needs one, fill in the fields.")
        elif self.written().split() != proposal.text.split():
            # A cancellation has no particulars. No word of any draft may be lost on the way into the fields.
            self._fill(sort_warning(proposal.text, now=self.now, series=series.name), series)
            if proposal.action is Action.CANCEL:
                self.notice = ""

    def _fill(self, found: Particulars, series: Series) -> None:
        """The subject is left alone: what is only read in the words must not pass for the author's choice."""
        style, period = series.style, found.period or Period(None, None)
        if found.elements.remarks and not found.is_sorted:
            self.notice = _(
                "This text does not fit the fields, so its statement stands whole in Remarks. "
                "Change it there, or in Type the text."
            )
        self.change(
            **{name: getattr(found.elements, name) for name in ELEMENTS},
            **self._place_entries(found.where),
            seen_at=style.time(found.seen_at) if found.seen_at else "",
            starts_at=style.time(period.start) if period.start else "",
            ends_at=style.time(period.end) if period.end else "",
            daily=" ".join(f"{each:%H%M}" for each in period.daily or ()),
            cancels=", ".join(
                style.number(each.number, each.year) if each.series == series.name else str(each)
                for each in found.cancels
            ),
            cancel_at=style.time(found.cancel_at) if found.cancel_at else "",
        )

    def _place_entries(self, where: str) -> dict[str, str]:
        circle = circle_apart(where, now=self.now)
        geometry, outline = circle or (where, Outline())
        return {
            "geometry": geometry,
            "shape": outline.shape.value if circle else self._shape_in(where),
            **{name: "" if each is None else f"{each:.7g}" for name, each in _measures(outline).items()},
        }

    def _shape_in(self, where: str) -> str:
        """Empty unless the words plainly give one of the shapes that need no other field."""
        reading = msi.read(where, issued_at=self.now)
        shapes = _shapes(reading.geometries)
        is_plain = reading.complete and shapes in ({Shape.LINE}, {Shape.AREA})
        return shapes.pop().value if is_plain or (shapes == {Shape.POINT} and "A. " in where) else ""
