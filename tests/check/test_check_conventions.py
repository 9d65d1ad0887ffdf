"""Each convention is named, can be accepted, and hides no error."""

import math

import pytest
from check_support import BL, QK_TO_BL, as_csv, failures_of, golden_rows, graded_rows

TURN = 2 * math.pi
OMEGAS = ["Omega_r", "Omega_theta", "Omega_phi"]


def flipped(condition, names):
    return lambda row: {name: -row[name] for name in names if condition(row)}


def mirrored_azimuth(row):
    return {"Phi_phi": 2 * row["phi"] - row["Phi_phi"]} if row["x"] < 0 else {}


CASES = [
    ("mod-2pi", QK_TO_BL, lambda row: {name: row[name] % TURN for name in BL}),
    ("mod-2pi", QK_TO_BL, lambda row: {name: math.remainder(row[name], TURN) for name in BL}),
    ("retrograde-sign", QK_TO_BL, flipped(lambda row: row["x"] < 0, ["Phi_phi"])),
    ("retrograde-sign", QK_TO_BL, mirrored_azimuth),
    ("retrograde-sign", [], flipped(lambda row: row["x"] < 0, ["Lz", "Omega_theta"])),
    ("negative-spin-sign", [], flipped(lambda row: row["a"] < 0, ["Lz", "Omega_phi"])),
    ("counter-rotation-sign", [], flipped(lambda row: row["a"] * row["x"] < 0, ["Omega_theta"])),
    ("swapped-columns", QK_TO_BL, lambda row: {"Phi_r": row["Phi_phi"], "Phi_phi": row["Phi_r"]}),
    ("swapped-columns", [], lambda row: {"Omega_theta": row["Omega_phi"], "Omega_phi": row["Omega_theta"]}),
    ("mino-frequencies", [], lambda row: {name: row[name.replace("Omega", "Upsilon")] for name in OMEGAS}),
]


def sample(run, task):
    options = [*task, "--angles", "-20:20", "-20:20", "-20:20"] if task else ["orbit"]
    return golden_rows(run, *options, "--regions", "generic", "--rows", 24)


@pytest.mark.parametrize(("name", "task", "change"), CASES)
def test_a_convention_is_named_and_can_be_accepted(run, name, task, change):
    rows = [{**row, **change(row)} for row in sample(run, task)]
    report = graded_rows(run, rows, *task, status=1)
    assert list(report["conventions"]) == [name]
    assert report["headline"].endswith("by convention only")
    assert max(float(entry["abs"]["max"]) for entry in report["quantities"].values()) < 1e-12
    assert graded_rows(run, rows, *task, "--accept", name, status=0)["conventions"][name]["accepted"]
    graded_rows(run, rows, *task, "--accept", "mod-2pi" if name != "mod-2pi" else "retrograde-sign", status=1)

    column = next(iter(report["conventions"][name]["columns"])).split()[0]
    for row in rows:
        row[column] *= 1 + 1e-7
    spoiled = graded_rows(run, rows, *task, "--accept", name, status=1)
    assert spoiled["quantities"][column]["outcomes"] == {"inaccurate": 24}
    assert float(spoiled["quantities"][column]["abs"]["max"]) < 1e-4


def test_conventions_combine(run):
    rows = sample(run, QK_TO_BL)
    for row in rows:
        row["Phi_r"], row["Phi_phi"] = math.copysign(1, row["x"]) * row["Phi_phi"] % TURN, row["Phi_r"] % TURN
    text = run("check", "-", *QK_TO_BL, stdin=as_csv(rows), status=1).stdout
    assert "Phi_r holds Phi_phi" in text and "--accept retrograde-sign" in text and "--accept mod-2pi" in text
    graded_rows(run, rows, *QK_TO_BL, "--accept", "mod-2pi,retrograde-sign,swapped-columns", status=0)


@pytest.mark.parametrize(
    "change",
    [
        lambda row: {"Phi_phi": -row["Phi_phi"]},
        lambda row: {"Phi_r": row["Phi_r"] % TURN},
        lambda row: {"Phi_r": row["Phi_theta"]},
    ],
)
def test_a_slip_in_one_row_is_an_error_and_no_convention(run, change):
    rows = sample(run, QK_TO_BL)
    index = next(index for index, row in enumerate(rows) if row["x"] < 0 and abs(row["Phi_r"]) > TURN)
    rows[index].update(change(rows[index]))
    report = graded_rows(run, rows, *QK_TO_BL, "--accept", "retrograde-sign,swapped-columns", status=1)
    assert not report["conventions"]
    assert failures_of(report) == [(index + 2, "inaccurate")]


def test_a_baseline_excuses_a_convention_that_it_has_seen(run):
    rows = sample(run, [])
    flipped_rows = [{**row, "Lz": abs(row["Lz"])} for row in rows]
    graded_rows(run, rows, "--save-baseline", "clean.json", status=0)
    assert (
        graded_rows(run, flipped_rows, "--baseline", "clean.json", status=1)["worst"][0]["outcome"]
        == "convention"
    )
    worse = [{**row, "Lz": row["Lz"] + 1e-8} for row in flipped_rows]
    graded_rows(run, worse, "--save-baseline", "known.json", status=1)
    graded_rows(run, flipped_rows, "--baseline", "known.json", status=0)


def test_an_accepted_convention_must_be_kept_to(run):
    rows = sample(run, [])
    retrograde = [index for index, row in enumerate(rows) if row["x"] < 0]
    for index in retrograde[1:]:
        rows[index]["Lz"] *= -1
    report = graded_rows(run, rows, "--accept", "retrograde-sign", status=1)
    assert failures_of(report) == [(retrograde[0] + 2, "inaccurate")]
