from inbox.deciding import close_without_warning, reopen
from inbox.models import Report
from inbox.verifying import faults
from navwarnings.permanence import remove_guards
from tests.factories import OPERATOR
from tests.reports import received


def test_what_was_changed_behind_the_history_is_named(series):
    altered, emptied, closed = received(series), received(series), received(series)
    reopen(close_without_warning(closed, OPERATOR, "Not ours."), OPERATOR)
    assert list(faults()) == []
    remove_guards()
    altered.files.update(content=b"other")
    emptied.files.all().delete()
    Report.objects.filter(pk=closed.pk).update(outcome="forwarded", closed_at=closed.received_at)
    assert list(faults()) == [
        f"{altered}: its file “report.txt” was altered.",
        f"{emptied}: its original is missing.",
        f"{closed}: its outcome is not the one that its history gives.",
    ]
