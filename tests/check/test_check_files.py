"""Grading files of results: figures, limits, answers that are no number, and baselines."""

import csv
import json
import math
import shlex
from fractions import Fraction
from pathlib import Path

import pytest
from check_support import BL, QK_TO_BL, as_csv, failures_of, golden_rows, graded, graded_rows


@pytest.fixture
def rows(run):
    return golden_rows(run, *QK_TO_BL, "--regions", "generic", "--rows", 12)


@pytest.mark.parametrize("task", [QK_TO_BL, ["--from", "bl", "--all"], ["orbit"], ["separatrix"]])
def test_a_correctly_rounded_candidate_is_within_half_an_ulp(run, task):
    rows = golden_rows(run, *task, "--rows", 75)
    options = task if len(task) > 1 else []
    report = graded_rows(run, rows, *options, "--max-ulp", 0.5, "--max-scaled", 1, status=0)
    assert report["rows"] == 75
    assert set(report["regions"]) == {row["region"] for row in rows}
    assert 0.4 < max(float(entry["ulp"]["max"]) for entry in report["quantities"].values()) <= 0.5
    assert not report["conventions"]


def test_figures_bound_the_errors_that_independent_answers_give(run, root):
    with open(root / "tests" / "cases" / "orbit.csv") as file:
        cases = list(csv.DictReader(file))[:9]
    rows = [
        {
            **{name: case[name] for name in "apex"},
            "Omega_r": float(case["Omega_r"]) * (1 + 3.0 ** -(index + 12)),
        }
        for index, case in enumerate(cases)
    ]
    figures = graded_rows(run, rows, "--inputs", "exact", status=1)["quantities"]["Omega_r"]
    truths = [Fraction(case["Omega_r"]) for case in cases]
    errors = [abs(Fraction(str(row["Omega_r"])) - truth) for row, truth in zip(rows, truths)]
    units = {"abs": [1] * 9, "rel": truths, "ulp": [Fraction(math.ulp(truth)) for truth in truths]}
    for metric, unit in units.items():
        exact = sorted(error / size for error, size in zip(errors, unit))
        for statistic, value in {"median": exact[4], "p99": exact[8], "max": exact[8]}.items():
            assert value <= Fraction(figures[metric][statistic]) <= value * Fraction("1.01")


def test_the_scaled_error_tells_ill_conditioning_from_instability(run):
    # r_a = p / (1 - e) moves by about 2^-54 p / (1 - e)^2 when e moves by half an ulp.
    rows = [{"a": 0, "p": 10, "e": e, "x": 1, "r_a": 10 / (1 - e) * (1 + 2**-24)} for e in (1 - 2**-30, 0.5)]
    report = graded_rows(run, rows, status=1)
    assert failures_of(report) == [(3, "inaccurate")]
    (hard,) = (entry for name, entry in report["regions"].items() if "near_parabolic" in name)
    assert float(hard["quantities"]["r_a"]["scaled"]["max"]) == pytest.approx(1, rel=0.02)


def test_one_wrong_row_is_named_and_can_be_replayed(run, rows):
    rows[6]["Phi_theta"] += 1e-9
    report = graded_rows(run, rows, *QK_TO_BL, status=1)
    (case,) = report["worst"]
    assert (case["number"], case["quantity"], case["region"]) == (8, "Phi_theta", "generic")
    assert float(case["errors"]["abs"]) == pytest.approx(1e-9, rel=0.011)
    assert case["reference"][:20] in run(*shlex.split(case["replay"])[1:]).stdout
    text = run("check", "-", *QK_TO_BL, stdin=as_csv(rows), status=1).stdout
    assert text.startswith("FAIL: 1 of 12 rows failed\n")
    assert "line 8" in text and case["replay"] in text and "over this sample" in text


@pytest.mark.parametrize(
    ("option", "error"), [("--max-abs", "1/1024"), ("--max-rel", "1/16384"), ("--max-ulp", "274877906944")]
)
def test_limits_are_decided_exactly(run, option, error):
    rows = [{"a": 0, "p": 8, "e": 0.5, "x": 1, "r_a": 16 + 2**-10}]
    graded_rows(run, rows, option, f"{error}*(1+1e-60)", status=0)
    graded_rows(run, rows, option, f"{error}*(1-1e-60)", status=1)
    graded_rows(run, rows, option, f"{error}*2", "--max-scaled", 100, status=1)


def test_a_tie_is_half_an_ulp(run):
    # The separatrix 6 + 2e lies midway between two doubles.
    row = {"a": 0, "e": 2**-52, "x": 1, "p_separatrix": 6.0}
    assert (
        graded_rows(run, [row], "--max-ulp", 0.5, status=0)["quantities"]["p_separatrix"]["ulp"]["max"]
        == "0.500"
    )


def test_an_error_that_equals_its_limit_is_not_guessed(run):
    rows = [{"a": 0, "p": 10, "e": 0, "x": 1, "Omega_phi": "sqrt(1/1000)"}]
    assert graded_rows(run, rows, "--inputs", "exact", "--max-abs", 0, status=3)["verdict"] == "undecided"


def test_inputs_are_doubles_unless_said_to_be_exact(run):
    table = run(
        "convert",
        "--input",
        "-",
        *QK_TO_BL,
        "--digits",
        400,
        stdin="a,p,e,x,psi,chi,phi\n.9,7,.5,.75,2.7,1.8,.9",
    )
    run("check", "-", *QK_TO_BL, "--max-rel", "1e-20", stdin=table.stdout, status=1)
    exact = ["-", *QK_TO_BL, "--inputs", "exact", "--max-rel"]
    report = graded(run, *exact, "1e-399", stdin=table.stdout, status=0)
    assert Fraction("1e-403") < Fraction(report["quantities"]["Phi_r"]["abs"]["max"]) <= Fraction("5e-400")
    graded(run, *exact, "1e-403", stdin=table.stdout, status=1)


def test_answers_that_are_no_number_are_counted_apart(run, rows):
    answers = {
        "nan": ["nan", "-nan", "Indeterminate"],
        "infinite": ["-inf", "1e999"],
        "missing": [""],
        "unreadable": ["***"],
    }
    for row, text in zip(rows, sum(answers.values(), [])):
        row["Phi_r"] = text
    report = graded(run, "-", *QK_TO_BL, "--max-abs", "1e300", stdin=as_csv(rows), status=1)
    counts = {name: len(texts) for name, texts in answers.items()}
    assert report["quantities"]["Phi_r"]["outcomes"] == {"passed": 5, **counts}
    assert report["quantities"]["Phi_phi"]["outcomes"] == {"passed": 12}


def test_a_message_among_the_results_fails_its_line_only(run, rows):
    lines = as_csv(rows).splitlines()
    lines[4] = "Failed to converge"
    report = graded(run, "-", *QK_TO_BL, stdin="\n".join(lines), status=1)
    assert failures_of(report) == [(5, "unreadable")]
    assert "Failed to converge" in report["worst"][0]["detail"]


@pytest.mark.parametrize(
    "text", ["", "\n\n", "a,p,e,x,energy\n", "# nothing\na,p,e,x,energy\n,,,,\n", "a,p,e,x\n0,9,0,1\n"]
)
def test_nothing_to_grade_is_never_a_pass(run, text):
    done = run("check", "-", stdin=text, status=None)
    assert done.returncode in (1, 2)
    assert "PASS" not in done.stdout


def test_a_row_with_no_orbit_is_bad_input_and_the_rest_is_graded(run, rows):
    rows[2]["p"] = 1.5
    report = graded_rows(run, rows, *QK_TO_BL, status=2)
    assert (report["rows"], report["invalid_rows"], report["failed_rows"]) == (11, 1, 0)
    assert "line 4" in report["invalid_causes"][0] and "separatrix" in report["invalid_causes"][0]


def test_quantities_that_exist_on_the_separatrix_are_graded(run):
    rows = [{"a": 0, "p": 6, "e": 0, "x": 1, "Omega_r": 0, "Lz": math.sqrt(12), "p_separatrix": 6}]
    assert list(graded_rows(run, rows, status=0)["quantities"]) == ["Lz", "Omega_r", "p_separatrix"]


def test_a_spreadsheets_file_with_other_names_and_a_column_left_out(run):
    text = "My run\r\nP;ecc;X;Energie\r\n7;0,5;0,75;0,9500968266157889\r\n".encode("utf-16")
    done = run("check", "-", "-a", 0.9, "--columns", "ecc=e,Energie=energy", "--max-ulp", 2, stdin=text)
    assert done.stdout.startswith(b"PASS: 1 row")


def test_quantities_can_be_chosen_and_are_then_required(run, rows):
    for row in rows:
        row["Phi_r"] = 0
        del row["Phi_theta"]
    assert list(graded_rows(run, rows, *QK_TO_BL, "--quantities", "Phi_phi", status=0)["quantities"]) == [
        "Phi_phi"
    ]
    assert (
        "no Phi_theta"
        in run("check", "-", *QK_TO_BL, "--quantities", "Phi_theta", stdin=as_csv(rows), status=2).stderr
    )


def test_regions_are_named_where_the_file_has_none(run):
    rows = golden_rows(run, "orbit", "--regions", "generic", "near_polar", "extremal+spherical", "--rows", 6)
    labels = {row.pop("region") for row in rows}
    assert set(graded_rows(run, rows, status=0)["regions"]) == labels


def test_too_few_printed_digits_are_pointed_out(run, rows):
    for row in rows:
        row.update({name: f"{row[name]:g}" for name in BL})
    assert "more than 6 digits" in graded_rows(run, rows, *QK_TO_BL, status=1)["notes"][0]


def test_a_baseline_fails_only_regressions(run, rows):
    truth = rows[1]["Phi_r"]
    rows[1]["Phi_r"] = truth + 1e-6
    rows[2]["Phi_phi"] = "nan"
    graded_rows(run, rows, *QK_TO_BL, "--save-baseline", "known.json", status=1)

    def against_baseline(changes, status, *options):
        changed = [{**row, **changes.get(index, {})} for index, row in enumerate(rows)]
        return graded_rows(run, changed[::-1], *QK_TO_BL, "--baseline", "known.json", *options, status=status)

    assert against_baseline({}, 0)["failed_rows"] == 2
    against_baseline({1: {"Phi_r": truth + 1.9e-6}, 2: {"Phi_phi": 1.0}}, 0)
    against_baseline({1: {"Phi_r": truth + 2.1e-6}}, 1)
    against_baseline({1: {"Phi_r": truth + 2.1e-6}}, 0, "--baseline-slack", 10)
    against_baseline({1: {"Phi_r": "nan"}}, 1)
    report = against_baseline({5: {"Phi_r": rows[5]["Phi_r"] + 1e-8}}, 1)
    assert (report["regressed_rows"], report["worst"][0]["number"], report["worst"][0]["known"]) == (
        1,
        8,
        False,
    )
    assert (
        "baseline has 12"
        in graded_rows(run, rows[3:], *QK_TO_BL, "--baseline", "known.json", status=1)["headline"]
    )
    assert "Phi_r is gone" in against_baseline({}, 1, "--quantities", "Phi_theta,Phi_phi")["headline"]


def test_a_version_1_baseline_still_opens(run, tmp_path):
    stored = Path(__file__).with_name("baseline_v1.json")
    rows = [
        {"a": 0, "p": 8, "e": 0.5, "x": 1, "r_a": 16.25},
        {"a": 0.9, "p": 7, "e": 1e-10, "x": 0.75, "r_a": "nan"},
    ]
    assert graded_rows(run, rows, "--baseline", stored, status=0)["failed_rows"] == 2
    for change, cause in [
        ({"version": 2}, "later release"),
        ({"task": "qk to bl"}, "qk to bl"),
        ({"entries": [1]}, "bad.json"),
    ]:
        (tmp_path / "bad.json").write_text(json.dumps({**json.loads(stored.read_text()), **change}))
        assert cause in run("check", "-", "--baseline", "bad.json", stdin=as_csv(rows), status=2).stderr


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--max-abs", "-1"], "--max-abs"),
        (["--max-rel", "nan"], "--max-rel"),
        (["--max-ulp", ""], "--max-ulp"),
        (["--accept", "everything"], "mod-2pi"),
        (["--hunt"], "--exec"),
        (["--rows", 5], "--rows"),
        (["--format", "csv"], "junit"),
        (["--quantities", "Energy2"], "energy"),
        (["-a", 0], "both"),
        (["--from", "qk", "--to", "bl"], "psi"),
        (["--report", "./results.csv"], "same file"),
        (["--report", "no/such/folder.html"], "folder.html"),
    ],
)
def test_bad_options_name_their_cause_and_lose_nothing(run, tmp_path, options, cause):
    text = "a,p,e,x,r_a\n0,8,0.5,1,16\n"
    (tmp_path / "results.csv").write_text(text)
    assert cause in run("check", "results.csv", *options, status=2).stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == [text]
