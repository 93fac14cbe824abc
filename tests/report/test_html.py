"""report.html in headless Chromium, with no network."""

import io
import shutil
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect, sync_playwright
from pytest import approx

import loadpath as lp
from loadpath.release.results import results
from loadpath.report.html import report_html
from tests.report.beam import POINT, SPREAD, judged
from tests.report.markup import EXPECTED, marked_up
from tests.small import box, cut, model_of, steel, verdict_of

FLAGS = (
    "--enable-unsafe-swiftshader",  # WebGL with no graphics card
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
)
NO_WEBGL = "HTMLCanvasElement.prototype.getContext = () => null"
TWO_FRAMES = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
RED, GREEN, BLUE = range(3)


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium") or shutil.which("google-chrome")):
        pytest.skip("Chromium is not on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=FLAGS)


@pytest.fixture
def visit(browser, tmp_path):
    """Opens a verdict's report. Any error, or any request beyond the file, fails the test."""
    faults, path = [], tmp_path / "report.html"
    page = browser.new_page(offline=True, viewport={"width": 1000, "height": 700})
    page.on("pageerror", faults.append)
    page.on(
        "console", lambda m: (m.type == "error" or "INVALID" in m.text) and faults.append(m.text)
    )
    page.on("request", lambda r: r.url.startswith((path.as_uri(), "data:")) or faults.append(r.url))

    def visit(verdict, before=""):
        path.write_text(report_html(verdict, results(verdict)), "utf-8")
        page.add_init_script(before)
        page.goto(path.as_uri())
        return page

    yield visit
    page.close()
    assert faults == []


@pytest.fixture(scope="module")
def blocks():
    """A red bar, upright at x = 0 and lying at 200, and a blue cube with a green one inside."""
    bar = replace(steel("bar", box((0, 100), (-20, 20), (0, 40))), colour="#c00000")
    core = replace(steel("core", box((80, 120), (-20, 20), (20, 60))), colour="#00c000")
    shell = cut(steel("shell", box((60, 140), (-40, 40), (0, 80))), core.solid)
    model = model_of(
        upright=(bar, lp.place((40, 0, 0), x=(0, 0, 1), up=(-1, 0, 0))),
        lying=(bar, lp.place((200, 0, 0))),
        shell=replace(shell, colour="#0000c0"),
        core=core,
    )
    return verdict_of(model, lambda m, p: [])


def seen(page, colour):
    """Which pixels of the 3D view have that colour."""
    page.evaluate(TWO_FRAMES)
    pixels = np.array(Image.open(io.BytesIO(page.locator("canvas").screenshot())).convert("RGB"))
    others = np.delete(pixels, colour, axis=2).max(axis=2).astype(int)
    return pixels[..., colour] > others + 25


def listed(page):
    return page.locator("#calculations summary:visible span:first-child").all_inner_texts()


@pytest.mark.slow
def test_the_view_draws_each_instance_in_its_place(visit, blocks):
    page = visit(blocks)
    page.get_by_role("button", name="From \N{MINUS SIGN}y").click()
    expect(page.get_by_alt_text("The machine")).to_be_hidden()
    red, blue = seen(page, RED), seen(page, BLUE)
    rows, columns = np.nonzero(red)
    scale = np.ptp(columns) / 300

    def at(x, z):
        return round(rows.max() - z * scale), round(columns.min() + x * scale)

    assert red.sum() / scale**2 == approx(2 * 100 * 40, rel=0.03)
    assert blue.sum() / scale**2 == approx(80 * 80, rel=0.03)
    assert red[at(20, 90)] and red[at(290, 20)] and blue[at(100, 70)]
    assert not red[at(250, 60)] and not seen(page, GREEN).any()


@pytest.mark.slow
def test_the_view_turns_zooms_cuts_and_names_and_hides_a_part(visit, blocks):
    page = visit(blocks)
    page.get_by_role("button", name="From x").click()
    canvas, start = page.locator("canvas"), seen(page, BLUE)
    page.locator("#viewer select").select_option("across x")
    page.get_by_label("Place of the cut").fill("-0.33")
    assert seen(page, GREEN).sum() / seen(page, BLUE).sum() == approx(1 / 3, rel=0.05)
    page.locator("#viewer select").select_option("none")
    seen(page, BLUE)
    canvas.click()
    expect(page.locator("#viewer output")).to_have_text("shell (shell)")
    page.get_by_role("button", name="Hide part").click()
    assert seen(page, GREEN).any() and not seen(page, BLUE).any()
    page.get_by_role("button", name="Show all").click()
    assert (seen(page, BLUE) == start).all()

    canvas.focus()
    canvas.hover()
    with page.expect_console_message(lambda message: message.text == "wheel"):
        canvas.evaluate("c => c.addEventListener('wheel', () => console.log('wheel'))")
        page.mouse.wheel(0, 100)
    zoomed = seen(page, BLUE)
    assert zoomed.sum() / start.sum() == approx(1 / 1.2**2, rel=0.03)
    canvas.drag_to(canvas, target_position={"x": 350, "y": 245})
    assert seen(page, BLUE).sum() > 1.2 * zoomed.sum()


def test_without_webgl_the_picture_stays(visit, passed):
    page = visit(passed, NO_WEBGL)
    expect(page.locator("canvas")).to_be_hidden()
    assert page.get_by_alt_text("The machine").evaluate("i => !i.hidden && i.naturalWidth") > 500
    expect(page.locator(".verdict")).to_contain_text(f"Released. All {len(passed.checks)} checks")


@pytest.mark.slow
def test_checks_are_sorted_filtered_and_opened(visit, refused):
    page, checks = visit(refused, NO_WEBGL), refused.checks
    assert listed(page) == [check.id for check in checks]
    for descending in (True, False):
        page.get_by_role("button", name="Demand").click()
        demands = [float(f"{refused[id].demand:.5g}") for id in listed(page)]
        assert demands == sorted(demands, reverse=descending)
    page.get_by_role("button", name="Check").click()
    assert listed(page)[:2] == ["arm.buckling", "arm.deflection"]

    faults = {check.id for check in checks if check.status != "pass"}
    page.get_by_label("Which checks").select_option("Not passing")
    assert set(listed(page)) == faults and 0 < len(faults) < len(checks)
    page.get_by_label("Which checks").select_option("With a load case")
    assert set(listed(page)) == {check.id for check in checks if check.case}
    page.get_by_label("Which checks").select_option("Utilisation 0.8 or more")
    assert set(listed(page)) == {check.id for check in checks if check.utilisation >= 0.8}
    page.get_by_label("Which checks").select_option("All")
    page.get_by_label("Filter the checks").fill("ARM 6.2.1")
    assert listed(page) == ["arm.stress"]
    expect(page.locator("#filters output")).to_have_text(f"1 of {len(checks)}")

    page.locator("#calculations summary:visible").click()
    opened = page.locator("#calculations details[open]")
    expect(opened).to_contain_text("EN 1993-1-1 6.2.1(5)")
    assert {"measured", "solved", "catalogue"} <= set(opened.locator("td").all_inner_texts())
    expect(opened.locator("msqrt").first).to_be_visible()

    page.locator(".verdict.refused a").last.click()
    expect(page.locator(f"#check-{len(faults)} > div")).to_be_visible()


def test_a_plot_shows_the_load_case_that_is_chosen(visit):
    page = visit(judged([POINT, SPREAD]), NO_WEBGL)
    vertical, sideways = (page.locator(".plot .range").nth(i) for i in (3, 4))
    curve = page.locator(".plot .curve").nth(4)
    assert sideways.text_content() == "0" and curve.evaluate("c => c.getBBox().height") == 0
    page.locator(".plot select").select_option("point")
    assert vertical.text_content() == "0" and curve.evaluate("c => c.getBBox().height") > 50
    assert sideways.text_content().startswith("\N{MINUS SIGN}1.12")


@pytest.mark.slow
@pytest.mark.parametrize("safety", [1, 50])
def test_markup_stays_text(visit, safety):
    page = visit(marked_up(safety))
    page.locator("canvas").click()
    expect(page.locator("#viewer output")).to_contain_text(EXPECTED[3])
    text = page.evaluate(
        "[...document.querySelectorAll('h1, section')].map(e => e.textContent).join()"
    )
    assert [expected for expected in EXPECTED if expected not in text] == []
    assert page.locator("i, u").count() == 0
