import pytest

from msi.documents import open_document, problems
from tests.msi.documents.making import WRECK, at, pdf, read, sample, sentences

SCAN = "q 595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q\n"
TABLE = at(200, 680, "0900") + at(50, 700, "North") + at(50, 680, "South") + at(200, 700, "0800")


@pytest.mark.parametrize(
    ("pages", "text", "found"),
    [
        ([at(50, 700, WRECK), "", at(50, 700, "End")], f"{WRECK}\n\nEnd", []),
        ([TABLE], "North\t0800\nSouth\t0900", []),
        ([f"0 1 -1 0 800 0 cm {TABLE}"], "North\t0800\nSouth\t0900", []),
        ([at(50, 700, "In 55-") + at(50, 688, "10N")], "In 55-\n10N", []),
        ([at(50, 700, "Underlined") + "50 698.5 m 99 698.5 l S"], "Underlined", []),
        ([at(50, 700, "19 20") + "50 702.5 11 .6 re f"], "20", [problems.STRUCK]),
        ([at(50, 700, "Seen") + at(50, 688, "Unseen", "3 Tr")], "Seen", [problems.HIDDEN]),
        ([SCAN], "", [problems.SCAN]),
        ([SCAN + at(50, 830, "FAX 1/1")], "FAX 1/1", [problems.SCANNED_PAGES]),
        ([SCAN + at(50, 700, WRECK, "3 Tr")], WRECK, [problems.RECOGNISED]),
        ([at(50, 700, WRECK) + f".5 0 0 .5 0 0 cm {SCAN}"], WRECK, [problems.HAS_PICTURE]),
    ],
    ids="pages columns turned hyphen underline struck hidden scan fax recognised picture".split(),  # noqa: SIM905
)
def test_pages(pages, text, found):
    document = read(pdf(*pages))
    assert (document.text, sentences(document)) == (text, found)


def test_scanned_pages_are_named():
    [problem] = read(pdf(SCAN, at(50, 700, WRECK), SCAN)).problems
    assert problem.parameters["pages"] == "1, 3"


def test_a_filled_form_a_comment_and_a_strike_by_a_reviewer():
    data = pdf(
        at(50, 700, "Position:") + at(50, 688, "19 20 March"),
        page="/Annots[4 0 R 5 0 R 6 0 R]",
        catalog="/AcroForm<</Fields[4 0 R]/DR<</Font<</F 3 0 R>>>>/NeedAppearances true>>",
        more=[
            "<</Type/Annot/Subtype/Widget/FT/Tx/T(where)/V(55-10N)/DA(/F 10 Tf)/F 4/Rect[120 696 220 710]>>",
            "<</Type/Annot/Subtype/Text/Contents(Postponed)/Rect[300 700 320 720]>>",
            "<</Type/Annot/Subtype/StrikeOut/Rect[50 686 61 697]/QuadPoints[50 697 61 697 50 686 61 686]>>",
        ],
    )
    document = read(data)
    assert document.text == "Position:\t55-10N\n20 March\nComment: Postponed"
    assert sentences(document) == [problems.STRUCK]


def test_a_file_attached_to_a_pdf_is_read():
    data = pdf(
        at(50, 700, "Cover"),
        catalog="/Names<</EmbeddedFiles<</Names[(a) <</Type/Filespec/F(a.txt)/EF<</F 4 0 R>>>>]>>>>",
        more=["<</Length 5>>stream\nWreck\nendstream"],
    )
    assert open_document(data).text == "Cover\n\n===== Attachment: a.txt =====\nWreck"


def test_a_password_is_named_as_the_cause():
    lock = f"<</Filter/Standard/V 1/R 2/P -4/O<{'11' * 32}>/U<{'22' * 32}>>>"
    data = pdf(at(50, 700, WRECK), more=[lock], trailer="/Encrypt 4 0 R/ID[<01><01>]")
    assert sentences(read(data)) == [problems.PROTECTED]


def test_a_file_that_is_cut_short_is_never_taken_for_whole():
    assert set(sentences(read(sample("letter.pdf")[:-300]))) & {problems.DAMAGED, problems.PARTLY_DAMAGED}


def test_a_ligature_does_not_split_its_word():
    ligature = f"/Span<</ActualText(fi)>>BDC {at(50, 700, 'H')} EMC "
    assert read(pdf(ligature + at(57.2, 700, "ring"))).text == "firing"


def test_a_frame_round_the_page_is_not_a_table():
    borders = "20 20 555 800 re 40 695 100 20 re 140 695 100 20 re S "
    content = borders + at(50, 730, "Times") + at(50, 700, "North") + at(150, 700, "0800")
    assert read(pdf(content)).text.replace("\n\n", "\n") == "Times\nNorth\t0800"
