"""The terminal summary, JUnit XML, and the page in a real browser."""

import html
import json
import re
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from check_support import as_csv, golden_rows

HOSTILE = "<img src=x onerror=alert(1)></table>&amp;'\x1b[2J"

# The report has no script, so this page measures it from outside.
BROWSER = "chromium-browser" if shutil.which("chromium-browser") else "chromium"
PROBE = """<iframe src="report.html" width="1100" height="900"></iframe><pre></pre><script>
onload = () => {
  const frame = document.querySelector("iframe"), page = frame.contentDocument;
  const all = (selector) => [...page.querySelectorAll(selector)];
  const shown = (selector) => all(selector).filter((node) => node.getBoundingClientRect().width > 0);
  const failedDots = () => shown("path.failed").length;
  const facts = {
    first: page.body.firstElementChild.querySelector("h1").textContent,
    foreign: all("img, script, link, [src], [href]").length,
    regions: all(".digits tbody th").map((node) => node.textContent),
    plots: shown("svg .label").map((node) => node.textContent),
    floors: shown("path.floor").filter((node) => node.getBBox().width > 100).length,
    chosen: page.querySelector("input:checked + label").textContent,
    failedDots: failedDots(),
    outside: shown("svg path").filter((node) => {
      const box = node.getBBox();
      return box.x < 0 || box.y < 0 || box.x + box.width > 330 || box.y + box.height > 212;
    }).length,
    cell: page.querySelector("td.d").innerText.replace(/\\s+/g, " "),
    stretched: shown("svg .note").map((node) => node.textContent),
    replays: shown("li > code").length,
  };
  all("label").find((node) => node.textContent == "energy").click();
  facts.afterClick = [shown("svg").length, failedDots()];
  frame.width = 360;
  facts.phoneOverflow = page.documentElement.scrollWidth - page.documentElement.clientWidth;
  document.querySelector("pre").textContent = JSON.stringify(facts);
};
</script>"""


@pytest.fixture
def faulty(run):
    rows = golden_rows(run, "orbit", "--rows", 54)
    for index, row in enumerate(rows):
        row["Omega_r"] *= 1 + 1e-6 * (index % 2)
    rows[0].update(region=HOSTILE, Omega_r="<b>&\x01")
    rows[2].update(region="=1+1", Omega_r="nan")
    return as_csv(rows)


def test_the_summary_fits_a_screen(run, faulty):
    text = run("check", "-", stdin=faulty, status=1).stdout
    assert len(text.splitlines()) <= 32
    assert max(len(line) for line in text.split("Worst rows")[0].splitlines()) <= 110
    assert "\x1b" not in text and "\x01" not in text
    full = run("check", "-", "--full", stdin=faulty, status=1).stdout
    assert len(re.findall(r"^near_polar +Omega_r +(abs|rel|ulp|scaled) ", full, re.MULTILINE)) == 4


def every_format(run, tmp_path, *words, **options):
    """The text, the page and the JUnit report, without markup or line breaks."""
    text = run("check", "--report", "out.html", "--junit", "out.xml", *words, **options).stdout
    page = re.sub("<[^>]*>", " ", (tmp_path / "out.html").read_text())
    return [" ".join(html.unescape(one).split()) for one in (text, page, (tmp_path / "out.xml").read_text())]


def test_ordinary_orbits_come_first_and_a_bad_value_stands_beside_the_true_one(run, tmp_path):
    rows = "a,p,e,x,r_a\n0.9,10,0.5,0.8,20.000000000005\n0.9,10,0,0.8,10.0003\n0.9,10,0.5,1,20\n"
    reports = every_format(run, tmp_path, "-", stdin=rows, status=1)
    for report in reports:
        ordinary = report.index("Ordinary orbits (1 row): at least 12 correct digits. All pass.")
        assert ordinary < report.index("Where it breaks: in 1 of 3 regions: spherical.")
        assert "line 3, spherical: r_a has 4 correct digits" in report
        assert "your value 10.0003 true value 10.00000000" in report


def test_a_convention_is_not_where_the_code_breaks(run):
    rows = golden_rows(run, "orbit", "--rows", 18)
    for row in rows:
        row["Lz"] *= -1 if row["x"] < 0 else 1
    text = run("check", "-", stdin=as_csv(rows), status=1).stdout
    assert "in another convention" in text and "Where it breaks" not in text and "worst regions" not in text


def test_an_exception_on_every_row_comes_first_with_its_traceback(run, root, tmp_path):
    script = f"""import sys
sys.path.insert(0, {str(root / "tools" / "adapters")!r})
from adapter import serve_orbit
def energy_of(a, p, e, x):
    return [1 / 0]
serve_orbit("energy", energy_of)
"""
    (tmp_path / "mine.py").write_text(script)
    for report in every_format(run, tmp_path, "--rows", 3, "--exec", sys.executable, "mine.py", status=1):
        first = report.index("No row was answered")
        assert first < report.index("in energy_of") < report.index("Graded")
        assert "ZeroDivisionError" in report


def test_junit_and_json_agree(run, faulty, tmp_path):
    run(
        "check",
        "-",
        "--junit",
        "out.xml",
        "--json",
        "out.json",
        "--failures",
        "out.csv",
        stdin=faulty,
        status=1,
    )
    report = json.loads((tmp_path / "out.json").read_text())
    suite = ElementTree.parse(tmp_path / "out.xml").find("testsuite")
    failed = [case for case in suite if case.find("failure") is not None]
    assert (int(suite.get("tests")), int(suite.get("failures"))) == (len(suite), len(failed))
    assert {case.get("name") for case in failed} == {
        name for name, entry in report["regions"].items() if entry["failed_rows"]
    }
    assert all(
        case.get("classname").endswith("Omega_r") and "kerrangles orbit -a" in case[0].text for case in failed
    )
    assert ",'=1+1," in (tmp_path / "out.csv").read_text()


def test_junit_fails_for_an_empty_file(run):
    suites = ElementTree.fromstring(
        run("check", "-", "--format", "junit", stdin="a,p,e,x,Q\n", status=1).stdout
    )
    assert suites.get("failures") == "1"


def test_reports_do_not_depend_on_the_thread_count(run, faulty):
    reports = {
        run("check", "-", "--report", "-", "--threads", n, stdin=faulty, status=1).stdout for n in (1, 3)
    }
    assert len(reports) == 1


def test_a_label_for_every_row_does_not_swell_the_page(run, tmp_path):
    rows = "".join(f"0,{n / 1000},1,{6 + n / 500 + 10.0 ** -(n * n % 16)},label {n}\n" for n in range(1000))
    run("check", "-", "--report", "out.html", stdin="a,e,x,p_separatrix,region\n" + rows, status=1)
    assert "of 1000 rows" in (tmp_path / "out.html").read_text()
    assert (tmp_path / "out.html").stat().st_size < 100_000


@pytest.mark.unsanitized
@pytest.mark.needs_program(BROWSER)
def test_the_page_in_a_browser(run, faulty, tmp_path):
    run("check", "-", "--report", "report.html", stdin=faulty, status=1)
    (tmp_path / "probe.html").write_text(PROBE)
    offline = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"]
    options = ["--headless", "--no-sandbox", "--disable-gpu", "--allow-file-access-from-files", *offline]
    command = [
        BROWSER,
        *options,
        f"--user-data-dir={tmp_path}/profile",
        "--dump-dom",
        tmp_path / "probe.html",
    ]
    dom = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout
    facts = json.loads(html.unescape(re.search("<pre>(.*?)</pre>", dom)[1]))
    assert facts.pop("first").startswith("FAIL: ")
    assert HOSTILE.replace("\x1b", "?") in facts.pop("regions")
    assert facts.pop("replays") >= 20
    assert re.fullmatch(r"≥ 1[56] digits median 16", facts.pop("cell"))
    assert facts.pop("stretched")[3] == "stretched near 0 and 1"
    assert facts == {
        "foreign": 0,
        "plots": ["p - separatrix", "a", "p", "e", "x"],
        "floors": 5,
        "chosen": "Omega_r",
        "failedDots": 5,
        "outside": 0,
        "afterClick": [5, 0],
        "phoneOverflow": 0,
    }
