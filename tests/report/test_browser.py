"""The dashboard and the offline file in Chromium. Any console error or stray request fails."""

import csv
import shutil
from urllib.parse import quote, urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.site import MARKUP
from volwatch.report.address import PAGES
from volwatch.report.contents import every_address
from volwatch.report.server import serve_dashboard

QUIET = [
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update"),
]
SHOWN = ".page:not([hidden])"
RANGES = f"""[...document.querySelectorAll('{SHOWN} .js-plotly-plot')]
    .filter(plot => plot.layout.xaxis.type === 'date').map(plot => plot.layout.xaxis.range)"""

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium")):
        pytest.skip("chromium is not on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET)


@pytest.fixture
def tab(browser):
    page = browser.new_page(viewport={"width": 1200, "height": 900})
    page.faults, requested = [], []
    page.on("console", lambda said: said.type == "error" and page.faults.append(said.text))
    page.on("pageerror", lambda error: page.faults.append(str(error)))
    page.on("request", lambda request: requested.append(request.url))
    yield page
    page.close()
    assert page.faults == []
    assert {urlsplit(url).hostname for url in requested} <= {"127.0.0.1", None}


def unfold_and_draw(tab):
    tab.evaluate(f"document.querySelectorAll('{SHOWN} details').forEach(each => each.open = true)")
    expect(tab.locator(f"{SHOWN} .plot:not(:has(.main-svg))")).to_have_count(0)


@pytest.mark.long
def test_every_page_is_reached_and_drawn_for_a_series_named_with_markup(tab, troubled):
    with troubled.serve() as url:
        tab.goto(url)
        tab.locator(".card", has_text=MARKUP).click()
        for name in [name for name in PAGES.values() if name != "Exposures"][:0:-1]:
            tab.get_by_role("link", name=name, exact=True).click()
            tab.wait_for_url(f"**/{name.lower()}?*")
            expect(tab.locator("h1")).to_have_text(MARKUP)
            unfold_and_draw(tab)
            assert tab.locator(".trace").count()
            assert not tab.locator("img, .legend i").count()
        tab.get_by_label("Market", exact=True).select_option("absent")
        expect(tab.locator(".note")).to_contain_text("No model has run")
        tab.wait_for_load_state()
        tab.get_by_role("link", name="Exposures", exact=True).click()
        expect(tab.locator("h2").first).to_have_text(MARKUP)
        unfold_and_draw(tab)
        assert tab.locator(".trace").count()
        assert not tab.locator("img").count()


@pytest.mark.parametrize("name", ["empty", "backtest", "troubled"])
@pytest.mark.long
def test_every_page_of_the_file_fits_a_phone(tab, tmp_path, request, name):
    site = request.getfixturevalue(name)
    tab.set_viewport_size({"width": 360, "height": 700})
    tab.goto(site.write(tmp_path).as_uri())
    said = "A backtest over 3 Jan 2007 to 15 Oct 2008" if name == "backtest" else "A snapshot"
    expect(tab.locator(".strip")).to_contain_text(said)
    for address in every_address(site.settings)[:6]:
        tab.evaluate("address => location.hash = address", str(address))
        expect(tab.locator(SHOWN)).to_have_attribute("data-address", str(address))
        unfold_and_draw(tab)
        assert tab.evaluate("document.documentElement.scrollWidth") == 360, address


def test_offline_the_charts_hover_and_zoom_together_and_tables_download(tab, troubled, tmp_path):
    tab.goto(f"{troubled.write(tmp_path).as_uri()}#market?series={quote(MARKUP)}")
    expect(tab.locator(f"{SHOWN} h1")).to_have_text(MARKUP)
    tab.get_by_label("Market", exact=True).select_option("wti")
    area = tab.locator('[data-address="market?series=wti"] .nsewdrag').first
    area.hover(force=True)
    expect(tab.locator(f"{SHOWN} .hoverlayer").first).to_contain_text("Price")

    box, [[start, end], *_] = area.bounding_box(), tab.evaluate(RANGES)
    tab.mouse.down()
    tab.mouse.move(box["x"] + 0.8 * box["width"], box["y"] + box["height"] / 2, steps=3)
    tab.mouse.up()
    expect(tab.locator(f"{SHOWN} .spans [aria-pressed=true]")).to_have_count(0)
    first, *others = tab.evaluate(RANGES)
    assert start < first[0] < first[1] < end
    assert others == [first] * 4

    tab.get_by_role("link", name="Models").click()
    line = tab.get_by_role("button", name="<i>m</i>").first
    line.click()
    expect(line).to_have_attribute("aria-pressed", "true")
    with tab.expect_download() as download:
        tab.get_by_role("link", name="Download CSV: Ranking at").click()
    assert download.value.suggested_filename == "wti-ranking-5.csv"
    with download.value.path().open() as file:
        assert next(csv.DictReader(file))["rank"] == "1"


@pytest.mark.long
def test_an_open_page_turns_stale_by_itself_and_says_when_volwatch_is_gone(tab, calm):
    now = [calm.now]
    tab.clock.install()
    with serve_dashboard(calm.database, lambda: calm.settings, lambda: now[0]) as url:
        tab.goto(url)
        tab.evaluate("window.untouched = true")
        tab.evaluate("check()")
        assert tab.evaluate("window.untouched")
        now[0] = calm.on("2007-08-20").now
        with tab.expect_event("load"):
            tab.clock.fast_forward(61_000)
        expect(tab.locator("h1")).to_have_text("wti is stale")
    tab.clock.fast_forward(61_000)
    expect(tab.get_by_text("volwatch is not answering")).to_be_visible()
    tab.faults[:] = [fault for fault in tab.faults if "ERR_CONNECTION" not in fault]


def test_a_browser_logs_in_with_the_token_to_an_empty_database(tab, empty):
    with empty.web(listen="127.0.0.1:0", token="long-enough").serve() as url:
        tab.goto(url.replace("//", "//me:long-enough@") + "/")
        expect(tab.locator("h1")).to_have_text("All markets are not known yet")
        tab.evaluate("check()")
        expect(tab.locator("#lost")).to_be_hidden()
