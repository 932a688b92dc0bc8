from django.core.files.uploadedfile import SimpleUploadedFile

from registers.models import NamedArea
from tests.areas import LOCALITY, box, make_area

AREAS = "/desk/registers/areas/"
CORNERS = "56-00N 001-00E\r\n56-00N 005-00E\r\n54-00N 005-00E\r\n54-00N 001-00E"


def test_renaming_keeps_corners_that_the_form_rounds(ann):
    exact = box(54.000001, 1, 56, 5)
    area = make_area("Dogger", LOCALITY, exact)
    shown = ann.get(f"{AREAS}{area.pk}/").context["form"]["outlines"].value().replace("\n", "\r\n")

    ann.post(f"{AREAS}{area.pk}/", {"name": "Dogger Bank", "kind": "locality", "outlines": shown})

    area.refresh_from_db()
    assert (area.name, area.shapes, area.changed_by) == ("DOGGER BANK", [exact], "ann")


def test_a_name_that_is_taken_is_refused_and_nothing_typed_is_lost(ann):
    make_area("Dogger Bank", LOCALITY, box(54, 1, 55, 2))

    page = ann.post(f"{AREAS}new/", {"name": "dogger bank", "kind": "locality", "outlines": CORNERS}).text

    assert "DOGGER BANK is in the register already." in page
    assert "54-00N 005-00E" in page
    assert NamedArea.objects.get().shapes == [box(54, 1, 55, 2)]


def test_only_the_file_that_was_previewed_is_imported(ann):
    def send(name, **more):
        file = SimpleUploadedFile("areas.csv", f'name,kind,outline\n{name},locality,"{CORNERS}"'.encode())
        return ann.post(f"{AREAS}import/", {"file": file, **more})

    previewed = send("Dogger Bank").context["form"].fingerprint
    assert "FISHER BANK" in send("Fisher Bank", previewed=previewed).text
    assert "DOGGER BANK" in send("Dogger Bank", previewed=previewed, kind="general_area").text
    assert not NamedArea.objects.exists()

    assert send("Dogger Bank", previewed=previewed)["HX-Redirect"] == AREAS
    assert NamedArea.objects.get().shapes == [box(54, 1, 56, 5)]
