from dataclasses import replace
from functools import reduce

import pypdfium2
import pytest

import loadpath as lp
from loadpath.release.publish import publish
from loadpath.release.results import results
from loadpath.report.pdf import report_pdf
from tests.report.markup import EXPECTED, marked_up
from tests.small import ROOT, python

MARGIN = 40  # points


def document_of(verdict):
    return pypdfium2.PdfDocument(report_pdf(verdict, results(verdict)))


def texts(document):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def test_a_release_can_be_signed_and_has_every_check(passed):
    document = document_of(passed)
    pages = texts(document)
    for words in ("bracket", "Released.", "Calculated", "Checked", "Approved", "Signature"):
        assert words in pages[0]
    assert f"Most loaded {next(check.id for check in passed.checks if check.case)}," in pages[0]
    assert all(f"Page {i} of {len(pages)}" in page for i, page in enumerate(pages, start=1))
    sections = {m.get_title(): m.get_dest().get_index() for m in document.get_toc() if not m.level}
    assert {"1 Not checked", "3 Parameters", "4 Load cases", "6 Member forces"} <= set(sections)
    assert all(title in pages[1] and title in pages[index] for title, index in sections.items())
    whole = " ".join(pages)
    assert all(f"{check.id} {check.title} pass" in whole for check in passed.checks)
    assert all(words in whole for words in ("The wall itself.", "300 kg", "Deflection u"))
    assert "REFUSED" not in whole


def test_a_refusal_says_so_on_every_page_and_cannot_be_signed(refused, tmp_path):
    pages = texts(pypdfium2.PdfDocument(publish(refused, tmp_path) / "report.pdf"))
    assert all("REFUSED" in page for page in pages)
    assert "Do not build" in pages[0] and f"{refused.checks[0].id} is" in pages[0]
    assert not any("Signature" in page or "Released" in page for page in pages)


def test_of_many_faults_the_first_page_names_the_worst(passed):
    checks = tuple(lp.judge(f"fault_{n}.x", "", n + 0.12345, 1, "") for n in range(50, 10, -1))
    first, *rest = texts(document_of(replace(passed, checks=checks, frames=())))
    assert "40 of 40 checks do not pass. The worst 10 are" in first and "Overall size" in first
    assert "fault_41.x is 4012 % over" in first and "fault_40.x" not in first
    assert all(f"{check.id} fail" in " ".join(rest) for check in checks)


@pytest.mark.parametrize("safety", [1, 50])
def test_markup_stays_text(safety):
    whole = "".join(texts(document_of(marked_up(safety)))).replace(" ", "")
    assert [text for text in EXPECTED if text.replace(" ", "") not in whole] == []


def test_what_is_too_long_or_odd_stays_on_the_page(passed):
    x = lp.measured("x", 1.2345)
    wide = reduce(lambda total, i: total + x / i, range(1, 30), x) / 2
    deep = reduce(lambda inner, _: 1 / (inner + 1), range(25), x)
    checks = (
        lp.Check("long", error="many words " * 1500 + "THE END"),
        lp.judge("wide", "", wide, 99, "", cases=[7]),
        lp.judge("deep", "nul \0 lone \udc80 line\nbreak", deep, 99, ""),
    )
    tables = (
        lp.Table("tall", ["a", "b"], [["words " * 300, i] for i in range(5)] + [["LAST ROW", 0]]),
        lp.Table("broad", [f"column {i}" for i in range(12)], [[123.456] * 12]),
        lp.Table("no rows", ["a"], []),
        lp.Table("no columns", [], []),
    )
    document = document_of(replace(passed, checks=checks, tables=tables, frames=()))
    whole = " ".join(texts(document))
    assert whole.count("THE END") == 2 and "LAST ROW" in whole
    for page in document:
        text, (width, height) = page.get_textpage(), page.get_size()
        for left, bottom, right, top in map(text.get_rect, range(text.count_rects())):
            assert MARGIN < left < right < width - MARGIN and 20 < bottom < top < height - 20


@pytest.mark.slow
def test_another_process_writes_the_same_bytes(passed, tmp_path):
    script = (
        "import sys, pathlib, loadpath; from tests.small import bracket;"
        "from loadpath.release.publish import publish;"
        "publish(loadpath.evaluate(bracket()), pathlib.Path(sys.argv[1]))"
    )
    assert python("-c", script, tmp_path / "other", cwd=ROOT).returncode == 0
    own = publish(passed, tmp_path)
    for name in ("report.pdf", "report.html"):
        assert (own / name).read_bytes() == (tmp_path / "other/bracket" / name).read_bytes()
    assert not pypdfium2.PdfDocument(own / "report.pdf").get_metadata_dict()["CreationDate"]
