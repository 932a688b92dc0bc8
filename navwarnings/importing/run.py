"""An import from end to end: all of it, or nothing."""

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryFile

from django.db import transaction
from django.utils.text import slugify

from msi.archives.entries import Options
from navwarnings.actors import Actor
from navwarnings.importing.audit import disagreeing_bulletins, gaps, left_in_force
from navwarnings.importing.intake import Intake, Progress
from navwarnings.importing.linking import link_cancellations
from navwarnings.importing.loading import load
from navwarnings.importing.report import ImportRefusedError, Report
from navwarnings.logbook import open_logbook
from navwarnings.models import Series, SeriesKind
from navwarnings.relaying.endings import end_what_is_over
from navwarnings.series import create_series

_KIND_WORDS = {"SUB-AREA": SeriesKind.SUB_AREA, "COASTAL": SeriesKind.COASTAL, "LOCAL": SeriesKind.LOCAL}


def import_files(
    paths: Sequence[Path],
    actor: Actor,
    options: Options,
    *,
    dry_run: bool = False,
    skip_bad_rows: bool = False,
    accept_splits: bool = False,
    progress: Progress = lambda _: None,
) -> Report:
    """A dry run does all the work and takes it back, so its report is the real one's."""
    actor.require_installation_administrator()
    report = Report()
    with TemporaryFile() as scratch:
        intake = Intake(scratch, report, progress, accept_splits=accept_splits)
        intake.read(paths, options)
        with transaction.atomic():
            named = {name: _series(name, actor, report) for name in intake.series_names}
            for name, series in sorted(named.items(), key=lambda item: item[1].pk):
                with open_logbook(series, actor, announce=False) as logbook:
                    if new := load(logbook, intake.records(name), report, progress):
                        link_cancellations(logbook, new)
                        if series.relayed:
                            end_what_is_over(logbook)
                        report.left_in_force += left_in_force(series, new)
                        report.gaps += gaps(series, {year for year, _ in new})
                        report.disagreements += disagreeing_bulletins(series, new.keys())
            if report.bad_rows and not (skip_bad_rows or dry_run):
                raise ImportRefusedError(report.bad_rows)
            transaction.set_rollback(dry_run)
    return report


def _series(name: str, actor: Actor, report: Report) -> Series:
    if series := Series.objects.filter(slug=slugify(name)).first():
        return series
    kind = next((kind for word, kind in _KIND_WORDS.items() if word in name.split()), SeriesKind.NAVAREA)
    report.new_series.append(name)
    return create_series(name, actor, kind=kind)
