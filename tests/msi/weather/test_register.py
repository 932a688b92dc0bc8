import pytest

from msi.kinds import Kind
from msi.style import HouseStyle
from msi.weather import check_against, refresh_part_one
from tests.msi.weather import samples
from tests.msi.weather.samples import NOW, check, reference

UNNUMBERED = "GALE WARNING: FORCE 8.\nAREA AFFECTED: BOUNTY."


def against(text, in_force):
    return check_against(check(text), text, {reference(number): each for number, each in in_force.items()})


def codes(reading):
    return [(each.code, each.severity) for each in reading.findings]


def bulletin(part_one):
    return f"WEATHER BULLETIN.\nPART I: WARNINGS IN FORCE.\n{part_one}\nPART II: SYNOPSIS."


def test_a_services_own_number_finds_the_warning_that_bears_it():
    reading = against(
        samples.BELT, {5: "METAREA XIV 5/26\nGALE WARNING 085", 85: UNNUMBERED, 6: samples.ICING}
    )
    assert (reading.cancels, reading.findings) == ((reference(5),), ())


def test_replacing_what_is_not_in_force_does_not_hold_the_new_warning_back():
    reading = against(samples.BELT, {85: UNNUMBERED})
    assert (reading.cancels, codes(reading)) == ((), [("replaced-not-in-force", "advice")])


def test_a_number_that_two_types_share_means_the_type_that_is_named_or_else_its_own():
    in_force = {1: "GALE WARNING 85", 2: "STORM WARNING 85"}
    assert against(samples.BELT, in_force).cancels == (reference(1),)
    assert against("CANCEL STORM WARNING 85.", in_force).cancels == (reference(2),)
    assert against("CANCEL WARNING 85.", in_force).cancels == ()


@pytest.mark.parametrize(
    "text",
    [
        "CANCEL WARNING 88.",
        "Gale warning 88 is cancelled.",
        "GALE WARNING 91\nAT 140700UTC\nCANCEL WARNING 88",
    ],
)
def test_a_text_that_only_cancels_ends_at_once(text):
    reading = against(text, {5: samples.BELT})
    assert (reading.kind, reading.cancels, reading.cancel_at) == (Kind.CANCELLATION, (reference(5),), NOW)
    assert reading.findings == ()
    assert codes(against(text, {})) == [("cancel-not-in-force", "error")]


def test_part_one_follows_the_warnings_in_force_both_ways():
    in_force = {reference(5): samples.BELT, reference(6): UNNUMBERED}
    listed = bulletin(
        "METAREA XIV 6/26: GALE WARNING, BOUNTY.\nMETAREA XIV 5/26: GALE WARNING 88, CHATHAM AND BOUNTY."
    )
    assert refresh_part_one(bulletin("NONE."), in_force, HouseStyle()) == listed
    assert refresh_part_one(listed, {}, HouseStyle()) == bulletin("NONE.")


def test_what_a_forecaster_adds_to_part_one_is_kept():
    refreshed = refresh_part_one(bulletin("NONE.\nSEE ALSO THE ICE REPORT."), {}, HouseStyle())
    assert refreshed == bulletin("NONE.\nSEE ALSO THE ICE REPORT.")


def test_a_finished_text_keeps_its_own_part_one_and_is_compared():
    assert refresh_part_one(samples.IN_PARTS, {}, HouseStyle()) == samples.IN_PARTS
    assert codes(against(samples.IN_PARTS, {5: samples.BELT})) == []
    [left_out] = against(samples.IN_PARTS, {5: samples.BELT, 6: samples.ICING}).findings
    assert left_out.message == "Part I does not name these warnings in force: METAREA XIV 6/26."
    assert codes(against(samples.IN_PARTS, {})) == [("part-one-differs", "advice")]
