"""Tables, grading and what a notebook shows."""

import html
import math
import re
from collections import namedtuple
from fractions import Fraction

import kerrangles as k
import numpy as np
import pytest


def exact_conversion(a, p, e, x, *angles):
    return [float(angle) for angle in k.convert(a, p, e, x, angles, "qk", "bl")]


def schwarzschild(a, e, x):
    return 6 + 2 * e


@pytest.fixture(scope="module")
def table():
    return k.load_table("qk_to_bl").where(slice(None, None, 40))


# test_python_tables.py has the same for the tables of every command.
@pytest.mark.parametrize(
    "name", [name for name in k.table_names() if not name.startswith(("ordinary/", "edges/"))]
)
def test_each_shipped_table_loads_and_its_doubles_are_the_package_s(name):
    whole = k.load_table(name)
    table = whole.where(slice(None, None, 1 + len(whole) // 100))
    subject, inputs = table.subject, [table[column] for column in table.inputs]
    if subject == ("separatrix",):
        results = {"p_separatrix": k.separatrix(*inputs)}
    else:
        orbit = k.Orbit(*inputs[:4])
        results = orbit.quantities() if subject == ("orbit",) else orbit.convert_all(table, subject[0])
    compared = [column for column in dict(results) if column in table and column not in table.inputs]
    assert compared and all(np.array_equal(results[column], table[column]) for column in compared)
    assert list(map(Fraction, table.decimals("e"))) == list(map(Fraction, table["e"]))
    assert table.rows()[1]["x"] == table["x"][1]


def test_a_correct_function_passes_at_half_an_ulp(table):
    assert table.check(exact_conversion, max_ulp=0.5).data["rows"] == len(table)


@pytest.mark.parametrize("vectorized", [False, True])
def test_a_failure_shows_the_worst_input(table, vectorized):
    bad = table.rows()[9]

    def faulty(a, p, e, x, *angles):
        radial, *others = np.asarray(k.convert(a, p, e, x, angles, "qk", "bl"))
        return radial + 1e-3 * (p == bad["p"]), *others

    with pytest.raises(AssertionError) as caught:
        table.check(faulty, vectorized=vectorized, max_ulp=1)
    first_line = str(caught.value).splitlines()[0]
    assert first_line.startswith(f"1 of {len(table)} rows")
    shown = {name: float(text) for name, text in re.findall(r"(\w+)=([^,]+)", first_line)}
    assert shown == {name: bad[name] for name in table.inputs}
    line = (
        (k.REFERENCE_DATA / "qk_to_bl.csv")
        .read_text()
        .splitlines()[caught.value.report.worst[0]["number"] - 1]
    )
    assert float(line.split(",")[1]) == bad["p"]


@pytest.mark.parametrize("vectorized", [False, True])
def test_an_exception_fails_only_its_own_rows(vectorized):
    def fussy(a, e, x):
        if np.any(e == 0.25):
            raise RuntimeError("no <b>convergence</b> \ud800")
        return np.where(e == 0.5, math.nan, 6 + 2 * e)

    report = k.grade(fussy, "separatrix", a=0, x=1, e=(0, 0.75, 7), vectorized=vectorized)
    assert not report
    assert report.data["quantities"]["p_separatrix"]["outcomes"] == {"passed": 5, "nan": 1, "message": 1}
    assert "RuntimeError('no <b>convergence" in report.text and "<b>convergence" not in report.html


def test_the_ways_to_name_answers():
    Apsides = namedtuple("Apsides", "r_p r_a")
    options = {"rows": 8, "max_ulp": 2}
    for report in (
        k.check(lambda a, p, e, x: {"r_a": p / (1 - e), "r_p": p / (1 + e), "mine": 0}, "orbit", **options),
        k.check(lambda a, p, e, x: Apsides(p / (1 + e), p / (1 - e)), "orbit", **options),
        k.check(lambda a, p, e, x: (p / (1 + e), p / (1 - e)), "orbit", quantities=["r_p", "r_a"], **options),
    ):
        assert set(report.data["quantities"]) == {"r_a", "r_p"}
    with pytest.raises(k.InputError, match="2 answers for the .* quantities="):
        k.grade(lambda a, p, e, x: (1, 2), "orbit")
    with pytest.raises(k.InputError, match="none of the names"):
        k.grade(lambda a, p, e, x: {"E": 1}, "orbit")
    with pytest.raises(TypeError, match="must take 7 arguments"):
        k.grade(schwarzschild, "qk", "bl")
    with pytest.raises(k.InputError, match="max-abz"):
        k.grade(schwarzschild, "separatrix", max_abz=1)
    assert not k.grade(lambda a, e, x: None, "separatrix", rows=2)
    assert not k.grade(lambda a, e, x: 1 / 0, "separatrix", rows=2)


def test_a_multiprecision_function_gets_text_and_keeps_its_digits():
    def near(a, e, x):
        return 6 + 2 * Fraction(e) + Fraction(1, 10**40)

    options = {"a": 0, "rows": 4, "inputs": "exact"}
    assert k.grade(near, "separatrix", max_abs="2e-40", **options)
    assert not k.grade(near, "separatrix", max_abs="5e-41", **options)


def test_a_hunt_a_baseline_and_a_page(tmp_path):
    hunted = k.grade(schwarzschild, "separatrix", hunt=True, budget=100, report=tmp_path / "out.html")
    assert not hunted and float(hunted.worst[0]["inputs"]["a"]) != 0
    assert (tmp_path / "out.html").read_text() == hunted.html
    assert not k.grade(schwarzschild, "separatrix", rows=9, save_baseline=tmp_path / "known.json")
    assert k.grade(schwarzschild, "separatrix", rows=9, baseline=tmp_path / "known.json")


def test_files_and_programs_are_graded_too(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "--hunt").write_text("a,e,x,P\n0,0.5,1,7\n0,0,1,6.1\n")
    assert k.grade("--hunt", "separatrix", columns={"P": "p_separatrix"}).data["failed_rows"] == 1
    program = ["awk", "-F,", 'NR == 1 { print "p_separatrix" } NR > 1 { print 6 + 2 * $2 }']
    assert k.check(program, "separatrix", a=0, x=-1, e=(0, 0.75, 4))
    with pytest.raises(k.InputError, match="absent.csv"):
        k.grade("absent.csv", "orbit")


def test_tables_are_made_merged_and_verified(run, tmp_path):
    recipe = {"rows": 6, "seed": 3, "x": (-1, -0.5), "angles": [(-1, 1), 0, "any"], "doubles": True}
    words = "--rows 6 --seed 3 -x -1:-0.5 --angles -1:1 0 any --doubles"
    expected = run("table", "--from", "bl", "--to", "qk", *words.split()).stdout
    shards = [tmp_path / f"{index}.shard" for index in (1, 2)]
    for index, shard in enumerate(shards, 1):
        k.write_table(shard, "bl", "qk", shard=f"{index}/2", **recipe)
    path = tmp_path / "golden.csv"
    k.merge(shards, path)
    assert path.read_text() == expected
    assert k.load_table(path) == k.make_table("bl", "qk", **recipe)
    k.merge(shards, tmp_path / "golden.json")
    assert k.load_table(tmp_path / "golden.json").rows() == k.load_table(path).rows()
    assert "6 rows" in k.verify(path)

    path.write_text(expected, encoding="utf-16", newline="\r\n")
    assert len(k.load_table(path)) == 6
    for damaged in (expected[: expected.rindex("\n", 0, -1)], expected.replace("7,", "8,", 1)):
        path.write_text(damaged)
        with pytest.raises(k.InputError, match="edited or cut short"):
            k.load_table(path)
        with pytest.raises(k.CheckFailed):
            k.verify(path)
    with pytest.raises(k.InputError, match="2/2|2 of 2"):
        k.merge(shards[:1], path)
    with pytest.raises(FileNotFoundError, match="qk_to_bl"):
        k.load_table("qk2bl")


@pytest.mark.needs_module("IPython")
def test_what_a_notebook_shows(table):
    from IPython.core.formatters import DisplayFormatter

    def shown(thing):
        return DisplayFormatter().format(thing)[0]

    report = k.grade(schwarzschild, "separatrix", rows=5)
    assert html.unescape(re.search('srcdoc="([^"]*)"', shown(report)["text/html"])[1]) == report.html
    assert shown(report)["text/plain"].startswith("FAIL")
    orbit = k.Orbit("0.9", 7, 0.5, 0.75)
    assert "<td>r_a</td><td>14.0</td>" in shown(orbit.quantities(digits=3))["text/html"]
    assert f"10 of {len(table)} rows" in shown(table)["text/html"]
    trajectory = orbit.trajectory((0, 0, 0), "qk", np.linspace(0, 300, 30))
    assert "10 of 30 rows" in shown(trajectory)["text/html"]
    assert shown(trajectory.plot())["image/png"][:4] in (b"\x89PNG", "iVBO")
