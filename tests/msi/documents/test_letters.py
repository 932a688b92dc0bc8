"""Plain text, HTML, RTF, DOCX and ODT."""

import pytest

from msi.documents import open_document, problems
from tests.msi.documents.making import WRECK, docx, read, sample, sentences

LETTER = """Firing on 20 March off Île Verte (Мыс).
Keep 8 miles from 55°10.50'N 002°30.00'E.
Area\tFrom\tUntil\tRemarks
North\t0800\t1200\tLive firing at a towed target by day and by night
North\t\t1700\tFlares
South\t55-10N\t002-30E\tCorners
South\t55-20N\t002-40E\tCorners
Listen on channel 16."""


def run(text):
    return f"<r><t>{text}</t></r>"


@pytest.mark.parametrize("suffix", ["docx", "rtf", "odt", "pdf"])
def test_a_letter_reads_the_same_in_every_format_and_under_a_wrong_name(suffix):
    document = open_document(sample(f"letter.{suffix}"), "letter.txt")
    assert LETTER in document.text.replace("\n\n", "\n")
    assert document.text.count("Range control") == 1
    left_out = {each.sentence: set(each.parameters["text"].split(" … ")) for each in document.problems}
    hidden = {} if suffix == "pdf" else {problems.HIDDEN: {"Old draft."}}
    assert left_out == {problems.STRUCK: {"19 March", "5"}} | hidden


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("form", ["{}\r\n", "<html><p>{}</p>", '<meta charset="utf-16"><p>{}'])
def test_text_is_read_in_any_usual_encoding(form, encoding):
    document = read(form.format(WRECK).encode(encoding))
    assert (document.text, document.problems) == (WRECK, ())


def test_a_mixture_of_encodings_is_read_with_a_warning():
    document = read(WRECK.encode() + " Île".encode("cp1252"))
    assert document.text == f"{WRECK} Île"
    assert sentences(document) == [problems.UNKNOWN_ENCODING]


@pytest.mark.parametrize(
    ("markup", "text", "found"),
    [
        ("<title>T</title><script>x()</script><p>A &amp;\n B<br>C", "A & B\nC", []),
        ("<pre>A  B\nC</pre>", "A  B\nC", []),
        ("<p>Yes<blockquote>Old<br>mail</blockquote>", "Yes\n> Old\n> mail", []),
        ("<ol start=2><li>A<li>B</ol>", "2. A\n3. B", []),
        ("<p>55<sup>0</sup>10'N, 5<sup>1</sup>", "55°10'N, 5¹", []),
        ("<table><tr><td rowspan=2>A<td colspan=2>B<td>C<tr><td>D</table>", "A\tB\t\tC\nA\tD", []),
        ("<table><tr><td><p>A<p>B</table>", "A\nB", []),
        ("<table><tr><td>55-10N<br>02-30E<td>56-10N<br>03-30E</table>", "55-10N 02-30E\t56-10N 03-30E", []),
        ("<table><tr><td>20 Mar<br>0800<td>21 Mar<br>1700</table>", "20 Mar 0800\t21 Mar 1700", []),
        ("<p>A<del>B</del>", "A", [problems.STRUCK]),
        ("<style>.x{text-decoration:line-through}</style><p>A<b class=x>B</b>", "A", [problems.STRUCK]),
        ("<p>A<div style='display: none'><p>B</div>", "A", [problems.HIDDEN]),
        ("<div style='font-size:0'>A<b style='font-size:9pt'>B</b></div>", "B", [problems.HIDDEN]),
        ("<style>@media print{p{display:none}}</style><p>A", "A", []),
    ],
)
def test_html(markup, text, found):
    document = read(markup.encode())
    assert (document.text, sentences(document)) == (text, found)


@pytest.mark.parametrize(
    ("source", "text", "found"),
    [
        (r"{\fonttbl{\f0\fnil Calibri;}}\viewkind4\uc1\pard\f0\fs22 A.\par" "\nB.\\par\n}", "A.\nB.", []),
        (r"55\'b010\rquote N \{x\}}", "55°10’N {x}", []),
        (r"{\fonttbl{\f1\fcharset204 A;}{\f2\fcharset128 B;}}\f1\'cc\f2\'93\'94}", "\u041c灯", []),
        (r"\u176?\uc2\u-10179??\u-8537??!}", "°🚧!", []),
        (r"{\field{\*\fldinst HYPERLINK x}{\fldrslt Chart}}{\*\new x}}", "Chart", []),
        (r"A{\pict\picwgoal9000\pichgoal9000\bin3 }}}}B}", "AB", [problems.HAS_PICTURE]),
        (r"A\strike B\strike0 C{\deleted D}\v E\plain F}", "ACF", [problems.STRUCK, problems.HIDDEN]),
        (r"A\par\trowd\cellx1\cellx2 B\cell C\cell\row\pard D}", "A\nB\tC\nD", []),
        ("Île 55°}", "Île 55°", []),
        (r"A{\footnote Note}B}", "AB\nNote", []),
        (r"A\par{\b B", "A\nB", [problems.PARTLY_DAMAGED]),
    ],
)
def test_rtf(source, text, found):
    document = read(rb"{\rtf1\ansi\ansicpg1252 " + source.encode())
    assert (document.text, sentences(document)) == (text, found)


@pytest.mark.parametrize(
    ("body", "text", "found"),
    [
        (
            "<p><r><rPr><strike val='0'/></rPr><t>A</t></r><r><noBreakHyphen/><tab/><t>B</t></r></p>",
            "A-\tB",
            [],
        ),
        (f"<p>{run('55')}<r><sym font='Symbol' char='F0B0'/></r>{run('10')}</p>", "55°10", []),
        (f"<p><moveFrom>{run('A')}</moveFrom>{run('B')}<moveTo>{run('A')}</moveTo></p>", "BA", []),
        (f"<p><pPr><rPr><del/></rPr></pPr>{run('A ')}</p><p>{run('B')}</p>", "A B", []),
        (f"<p><r><instrText>DATE</instrText></r>{run('20 March')}</p>", "20 March", []),
        (
            f"<p><r><Choice><txbxContent><p>{run('Box')}</p></txbxContent></Choice>"
            f"<Fallback>{run('Box')}</Fallback></r></p>",
            "Box",
            [],
        ),
        (
            f"<tbl><tr><trPr><del/></trPr><tc><p>{run('A')}</p></tc></tr>"
            f"<sdt><sdtContent><tr><tc><p>{run('B')}</p></tc></tr></sdtContent></sdt></tbl>",
            "B",
            [problems.STRUCK],
        ),
        (
            "<p><pic><spPr><xfrm><ext cx='5000000' cy='5000000'/></xfrm></spPr></pic></p>",
            "",
            [problems.HAS_PICTURE],
        ),
        (f"<p>{run('A')}</p><altChunk/>", "A", [problems.HAS_OBJECT]),
    ],
)
def test_docx(body, text, found):
    document = read(docx(body))
    assert (document.text, sentences(document)) == (text, found)


def test_docx_styles_lists_and_comments():
    def item(depth):
        return f"<p><pPr><numPr><ilvl val='{depth}'/><numId val='1'/></numPr></pPr>{run('X')}</p>"

    data = docx(
        "".join(map(item, (0, 1, 1, 0, 1))) + f"<p><pPr><pStyle val='void'/></pPr>{run('Old')}</p>",
        styles="<style styleId='base'><rPr><strike/></rPr></style>"
        "<style styleId='void'><basedOn val='base'/></style>",
        numbering="<num numId='1'><abstractNumId val='7'/></num><abstractNum abstractNumId='7'>"
        "<lvl ilvl='0'><start val='4'/><numFmt val='upperRoman'/><lvlText val='%1.'/></lvl>"
        "<lvl ilvl='1'><numFmt val='lowerLetter'/><lvlText val='(%2)'/></lvl></abstractNum>",
        comments=f"<comment><p>{run('Postponed')}</p></comment>",
    )
    assert read(data).text == "IV. X\n(a) X\n(b) X\nV. X\n(a) X\nComment: Postponed"


def test_pasted_text_loses_colour_codes_odd_spaces_and_loose_accents():
    assert read("\x1b[32mI\u0302le\xa0Verte\x1b[0m".encode()).text == "Île Verte"


def test_a_nul_spoils_no_other_character():
    document = read(f"{WRECK * 2}\0\n".encode())
    assert (document.text, sentences(document)) == (f"{WRECK * 2}\ufffd", [problems.UNKNOWN_ENCODING])
