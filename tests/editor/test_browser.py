"""The editor in headless Chromium, used as an engineer would."""

import threading

import openpyxl
import pytest
from playwright.sync_api import expect, sync_playwright

from calcpack.editor.server import listen
from calcpack.editor.session import Session
from calcpack.report.workers import Workers

from support import SMALL, calcpack, page_texts, program, save

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    path = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-quic"])


@pytest.fixture
def editor(browser):
    servers, errors = [], []
    page = browser.new_page(viewport={"width": 1366, "height": 700})
    page.set_default_timeout(90_000)
    page.on("pageerror", lambda error: errors.append(error))

    def opened(folder):
        server, address = listen(Session(folder, [], workers), 0)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        servers.append(server)
        page.goto(address)
        return page

    with Workers() as workers:
        yield opened
    page.close()
    for server in servers:
        server.shutdown()
    assert errors == []


def press(page, name):
    page.get_by_role("button", name=name).first.click()


def download(page, name):
    with page.expect_download() as arriving:
        press(page, name)
    return arriving.value


def test_from_an_empty_folder_to_a_downloaded_package(editor, tmp_path):
    page = editor(tmp_path)
    press(page, "New project")
    page.get_by_label("Title", exact=True).fill("Cell #4: closure")
    press(page, "Long term")
    expect(page.locator(".verdict")).to_contain_text("Met")
    pdf = " ".join(page_texts(download(page, "Download PDF").path()))
    assert all(
        words in pdf for words in ("Cell #4: closure", "Two-wedge veneer stability", "Requirement met")
    )
    download(page, "Workbook").save_as(tmp_path / "book.xlsx")
    assert openpyxl.load_workbook(tmp_path / "book.xlsx").sheetnames == ["C1 stability"]
    assert calcpack("check", tmp_path).code == 0


def test_lowering_trail_ridges_friction_flips_a_verdict_and_saves_one_line(editor, tmp_path):
    calcpack("new", tmp_path, "--from", "trail-ridge")
    calcpack("signoff", tmp_path, "stability", "--role", "checked", "--by", "BBB")
    calcpack("release", tmp_path, "A")
    before = (tmp_path / "project.yaml").read_text(encoding="utf-8").splitlines()
    page = editor(tmp_path)
    press(page, "Seepage")
    friction, sheet = (
        page.get_by_label("Interface friction angle").first,
        page.frame_locator("#sheet").locator("body"),
    )
    expect(page.locator(".input", has=friction).first).to_contain_text("From this calculation")

    friction.fill("3 ft")
    expect(page.locator(".fault", has_text="an angle is needed")).to_be_visible()
    expect(page.locator("#stale")).to_contain_text("Out of date")
    expect(sheet).to_contain_text("15.52")

    friction.fill("")
    friction.press_sequentially("3 deg")
    expect(page.locator(".verdict")).to_contain_text("FAILS")
    expect(sheet).to_contain_text("tan 3°")
    expect(page.locator(".remedies")).to_contain_text("Interface friction angle at least")
    friction.press("Control+s")
    expect(page.locator("#saved")).to_have_text("Saved")
    after = (tmp_path / "project.yaml").read_text(encoding="utf-8").splitlines()
    changed = [new.strip() for old, new in zip(before, after, strict=True) if old != new]
    assert changed == ["interface_friction: {value: 3 deg, source: soils}"]

    press(page, "Interface friction angle at least")
    expect(page.locator(".verdict")).to_contain_text("Met")
    page.keyboard.press("Control+z")
    expect(page.locator(".verdict")).to_contain_text("FAILS")
    press(page, "Sign-offs and changes")
    expect(page.locator("#form")).to_contain_text("Needs a new check")
    expect(page.locator("#form")).to_contain_text("interface_friction30°3°")


def test_cases_and_calculations_are_added_copied_moved_and_removed(editor, tmp_path):
    page = editor(save(tmp_path, SMALL))
    outline = page.locator("nav .inner:not(.link) > span:first-child")
    press(page, "Add a calculation")
    expect(page.locator("#form h1")).to_have_text("Calculation C2")
    press(page, "Move up")
    expect(page.locator("#form h1")).to_have_text("Calculation C1")
    press(page, "Add a case")
    page.get_by_label("Search the methods").fill("pond.volume")
    page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(outline).to_have_text(["volume", "static"])
    page.locator("#copy").click()
    expect(outline).to_have_text(["volume", "volume_2", "static"])
    press(page, "Move up")
    expect(outline).to_have_text(["volume_2", "volume", "static"])
    page.locator("#remove").click()
    expect(outline).to_have_text(["volume", "static"])
    press(page, "Save")
    expect(page.locator("#saved")).to_have_text("Saved")
    assert calcpack("check", tmp_path).code == 0
