from dataclasses import replace

import pytest

import loadpath as lp
from loadpath import stock
from loadpath.model.stock_form import Block, Plate, RoundBar
from loadpath.release.publish import publish
from tests.sheets import pdf_text
from tests.small import flat, model_of, verdict_of


@pytest.mark.parametrize(
    ("text", "form"),
    [
        ("Plate 12", Plate(12)),
        (" SHEET  1.5 mm", Plate(1.5)),
        ("Plate 12mm, Hardox 450", Plate(12)),
        ("Plate 200 x 100 x 8", Plate(8)),
        ("Sheet 1.4301 3", Plate(3)),
        ("Plate 3.175", Plate(3.175)),
        ("Sheet 1,5", Plate(1.5)),
        ("Plate, grade 50, 10 mm", Plate(10)),
        ("Plate 1/2 in", Plate(0)),
        ("Sheet 16 ga", Plate(0)),
        ("Plate 120 \u00d7 120 \u00d7 10", Plate(10)),
        ("Plate 1,000 x 2,000 x 10", Plate(10)),
        ("Plate 120 x 120, 10 thick", Plate(10)),
        ("Plate 2 off 10 mm", Plate(10)),
        ("Plate, Hardox 450", Plate(0)),
        ("Round bar 40", RoundBar(40)),
        ("square 30", Block((30, 30))),
        ("Flat bar 60x10", Block((60, 10))),
        ("rhs 150x100x8", lp.profile("RHS 150x100x8")),
        ("Platen casting", None),
        ("", None),
    ],
)
def test_stock_reads_as_text_and_as_data(text, form):
    part = replace(flat(10, 10, 10), stock=text)
    assert (part.stock, part.form) == (text, form)


def test_a_thread_follows_the_part_and_not_its_wording(tmp_path):
    stud = stock.turned("stud", [stock.Step(30, 20), stock.threaded("M24", 30)], "S355")
    plain = stock.turned("plain", [stock.Step(30, 20), stock.Step(24, 30)], "S355")
    model = model_of(
        stud=replace(stud, description="Anchor"),
        plain=(replace(plain, description="Has no thread M24 x 30"), lp.place((-50, 0, 0))),
    )
    folder = publish(verdict_of(model, lambda m, p: [lp.judge("any", "", 1, 2, "")]), tmp_path)
    threaded = ["M24x3-6g" in pdf_text(folder / f"drawings/{n}.pdf") for n in ("stud", "plain")]
    assert threaded == [True, False]
