import json
import os
import re
import shutil
import subprocess
from html import unescape
from html.parser import HTMLParser

import pytest

from minseq_properties import Report, Reports, verify_all

MARKUP = '</script><img src=x onerror="document.title=1">&amp;'
REPORTS = [
    Report(
        id="sound",
        item="property-7",
        statement="A true statement.",
        verdict="holds",
        expected="holds",
        strength="all-data",
        controls=[{"statement": "A near miss.", "witness": "n = 2"}],
    ),
    Report(
        id="flawed",
        item="property-6",
        statement="A false statement.",
        verdict="refuted",
        expected="refuted",
        strength="exhaustive",
        severity="gap",
        smallest=True,
        witness={"instance": {"p": [17, 19], "d": [23, 36], "w": [1, 1]}, "k": 1},
        workings=["optimum: 14238"],
        correction="A true statement.",
        correction_id="sound",
    ),
    Report(
        **dict.fromkeys(["id", "item", "statement", "problem", "scope", "proof", "note"], MARKUP),
        verdict="error",
        expected="holds",
        workings=[MARKUP, "\ud800"],
        correction=MARKUP,
        correction_id=MARKUP,
        controls=[{"statement": MARKUP, "witness": MARKUP}],
    ),
]


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.texts.append(data)


@pytest.fixture
def path(tmp_path):
    Reports(REPORTS).write_html(tmp_path / "report.html")
    return tmp_path / "report.html"


def test_the_page_leads_with_what_is_wrong_and_works_it_through(path):
    page = Page(path.read_text("utf-8"))
    claims = [(a["id"], "open" in a) for _, a in page.tags if "data-verdict" in a]
    assert claims == [(f"claim-{MARKUP}", True), ("claim-flawed", True), ("claim-sound", False)]
    totals = "1 hold, 1 refuted, 1 in error. 1 not as recorded."
    shown = {"Smallest counterexample", "optimum: 14238", totals}
    assert shown <= set(page.texts)
    # "True of every case" must not be said of a refuted claim.
    assert not any(text.startswith("exhaustive:") for text in page.texts)


def test_the_page_loads_nothing_and_text_stays_text(path):
    page = Page(path.read_text("utf-8"))
    assert [tag for tag, _ in page.tags if tag in ("script", "img", "link")] == ["script"]
    assert not any({"src", "onerror"} & set(attributes) for _, attributes in page.tags)
    assert all(a["href"].startswith("#") for _, a in page.tags if "href" in a)
    assert "".join(page.texts).lower().count(MARKUP) == 11  # The item is in title case.


# Uses the page, unchanged, inside a frame, and records which claims can be seen after each step.
DRIVER = """<iframe src="report.html"></iframe><pre></pre><script>
onload = () => {
  const page = frames[0].document, seen = [];
  const look = () => seen.push(
    [...page.querySelectorAll(".claim")].filter(c => c.offsetHeight).map(c => c.dataset.verdict));
  const set = (name, value) => {
    const control = page.forms[0].elements[name];
    control.value = value;
    control.dispatchEvent(new Event("input", {bubbles: true}));
    look();
  };
  const click = selector => { page.querySelector(selector).click(); look(); };
  look();
  set("strength", "all-data"); set("verdict", "refuted"); click("button");
  set("search", "Property 6"); set("search", "14238"); click("button");
  set("severity", "gap"); click("a[href='#claim-sound']");
  seen.push(page.getElementById("claim-sound").open, page.querySelector("output").textContent,
            frames[0].getComputedStyle(page.forms[0]).display);
  document.querySelector("pre").textContent = JSON.stringify(seen);
};</script>"""


def in_a_browser(script, folder):
    """What a page beside report.html writes into its <pre>, as JSON."""
    browser = shutil.which("chromium") or shutil.which("chromium-browser")
    if not browser:
        pytest.skip("Chromium is not on PATH")
    (driver := folder / "driver.html").write_text(script)
    flags = [
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--allow-file-access-from-files",
        "--dump-dom",
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("--no-sandbox")  # Chromium does not start as root otherwise.
    command = [browser, *flags, f"--user-data-dir={folder / 'profile'}", driver.as_uri()]
    dom = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout
    return json.loads(unescape(re.search("<pre>(.*)</pre>", dom)[1]))


def test_the_filters_in_a_browser(path):
    everything = ["error", "refuted", "holds"]
    assert in_a_browser(DRIVER, path.parent) == [
        *[everything, ["holds"], [], everything],
        *[["refuted"], ["refuted"], everything],
        *[["refuted"], everything],
        *[True, "3 of 3 claims", "flex"],
    ]


PHONE = """<iframe src="report.html" width="360"></iframe><pre></pre><script>
onload = () => {
  const page = frames[0].document, root = page.documentElement;
  for (const part of page.querySelectorAll("details")) part.open = true;
  const drawn = [...page.querySelectorAll("figure svg")].map(x => x.getBoundingClientRect());
  document.querySelector("pre").textContent = JSON.stringify({
    overflow: root.scrollWidth - root.clientWidth,
    pictures: drawn.filter(box => box.width > 200 && box.height > 50).length,
    text: page.body.innerText,
  });
};</script>"""


def test_a_real_report_fits_a_phone_and_shows_its_pictures_and_theorems(tmp_path):
    reports = verify_all("property-7", "section-2.3.1", "corollary-2")
    reports.write_html(tmp_path / "report.html")
    seen = in_a_browser(PHONE, tmp_path)
    assert seen["overflow"] == 0
    assert seen["pictures"] == sum(len(report.pictures) for report in reports) >= 3
    landmarks = "Université de Tours", "false as printed", "False results", "theorem fewest_batches"
    places = list(map(seen["text"].index, landmarks))
    assert places == sorted(places)
