"""What verify notices."""

import pytest
from golden_files import HEADER_LINES, rows_of, with_changed_digit, with_fresh_checksum

TABLE = [
    "table",
    "--from",
    "qk",
    "--to",
    "bl",
    "--regions",
    "generic",
    "--rows",
    6,
    "--doubles",
    "--sensitivity",
]
FORMATS = ["csv", "json", "c"]
ENGINES = [[], ["--independent"]]


def verify(run, text, *words, status=1):
    return run("verify", "-", *words, stdin=text, status=status).stdout


def line_holding(text, cell):
    return next(number for number, line in enumerate(text.splitlines(), 1) if cell in line)


def findings(report):
    return [line.removeprefix("standard input: ") for line in report.splitlines()[:-1]]


@pytest.mark.parametrize("file_format", FORMATS)
@pytest.mark.parametrize("engine", ENGINES)
def test_a_table_verifies(run, file_format, engine):
    assert "verified 6 rows" in verify(run, run(*TABLE, "--format", file_format).stdout, *engine, status=0)


@pytest.mark.parametrize("file_format", FORMATS)
@pytest.mark.parametrize("column", ["p", "phi", "Phi_theta", "Phi_r_double", "Phi_phi_sensitivity"])
def test_one_changed_digit_is_named(run, file_format, column):
    cell = rows_of(run(*TABLE).stdout)[3][column]
    text = run(*TABLE, "--format", file_format).stdout
    report = verify(run, with_changed_digit(cell).join(text.rsplit(cell, 1)))
    (finding,) = findings(report)
    assert finding.startswith(f"line {line_holding(text, cell)}, column {column}: has ")
    assert "edited" in report


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("column", ["Phi_phi", "Phi_phi_double"])
def test_a_wrong_digit_under_a_valid_checksum_is_caught(run, engine, column):
    text = run(*TABLE).stdout
    cell = rows_of(text)[5][column]
    report = verify(
        run, with_fresh_checksum(text.replace(f",{cell},", f",{with_changed_digit(cell)},")), *engine
    )
    (finding,) = findings(report)
    assert finding.startswith(f"line {HEADER_LINES + 7}, column {column}: ")
    assert ("the second engine gives" in finding) == bool(engine)
    assert "edited" not in report


@pytest.mark.parametrize("kind", ["orbit --format c", "separatrix", "--from bl --all", "--from mino --to qk"])
def test_the_second_engine_checks_each_kind_of_table(run, kind):
    text = run("table", *kind.split(), "--rows", 2, "--digits", 12, "--doubles").stdout
    assert "with the second engine" in verify(run, text, "--independent", status=0)


def test_a_digit_deep_in_a_long_result_is_shown(run):
    text = run("table", "separatrix", "--rows", 1, "--digits", 500).stdout
    cell = rows_of(text)[0]["p_separatrix"]
    (finding,) = findings(verify(run, text.replace(cell, with_changed_digit(cell))))
    assert cell[-20:] in finding
    assert len(finding) < 200


@pytest.mark.parametrize("file_format", FORMATS)
def test_a_file_cut_short_anywhere_is_reported_so(run, file_format):
    text = run("table", "separatrix", "--rows", 3, "--format", file_format).stdout
    line_ends = [index + 1 for index, character in enumerate(text) if character == "\n"]
    for end in [*line_ends[:-1], *(end - 2 for end in line_ends[1:]), len(text) - 30]:
        assert "cut short" in verify(run, text[:end]), text[:end]


def test_a_lost_row_is_one_finding(run):
    lines = run(*TABLE).stdout.splitlines(keepends=True)
    del lines[HEADER_LINES + 3]
    report = verify(run, "".join(lines))
    (finding,) = findings(report)
    assert finding.startswith(f"line {HEADER_LINES + 4}: has other inputs than row 3")
    assert "it has 5 of 6" in report


@pytest.mark.parametrize(
    ("old", "new", "finding"),
    [
        ("# kerrangles_table: 1", "# kerrangles_table: 1,,,", "line 1 should give the format version"),
        ("# kerrangles_table", "My table\n# kerrangles_table", "line 1 should give the format version"),
        ("--seed 1", "--seed 2", "has other inputs than row 1"),
        ("--seed 1", "--seed one", "line 2 is no recipe"),
        ("--digits 32", "--digits 31", "column Phi_r"),
        ("row_count: 6", "row_count: 5", "line 3: has"),
        ("# crc32", "# crc", "line 4 should give the crc32"),
        ("radians", "degrees", "line 7: has"),
        (",Phi_r,Phi_theta,", ",Phi_theta,Phi_r,", "line 11: has"),
        (",generic\n", ",polar\n", "line 12, column region"),
        (",generic\n", "\n", "line 12: has 16 of 17 cells"),
        (",generic\n", ",\x1b[2J\n", "'?[2J'"),
    ],
)
def test_an_edit_is_reported_as_one(run, old, new, finding):
    report = verify(run, run(*TABLE).stdout.replace(old, new, 1))
    assert finding in report
    assert "edited" in report


def test_an_added_row_is_reported(run):
    text = run(*TABLE).stdout
    assert findings(verify(run, text + text.splitlines()[-1])) == [
        "line 18: does not belong after the last row"
    ]


def test_a_changed_key_in_json_is_reported(run):
    text = run(*TABLE, "--format", "json").stdout
    assert findings(verify(run, text.replace('"chi"', '"xi"', 1)))[0].startswith("line 12: has")


def test_a_flood_of_differences_is_counted(run):
    report = verify(run, run("table", "separatrix").stdout.replace("--digits 32", "--digits 9"))
    assert len(report.splitlines()) == 22
    assert "100 differences" in report


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_line_ends_and_encodings_are_no_edit(run, encoding):
    verify(run, (run(*TABLE).stdout + "\n").replace("\n", "\r\n").encode(encoding), status=0)


def test_a_share_of_the_rows(run):
    text = run(*TABLE).stdout
    cell = rows_of(text)[5]["Phi_r"]
    wrong = with_fresh_checksum(text.replace(cell, with_changed_digit(cell)))
    assert "verified 3 of 6 rows" in verify(run, wrong, "--shard", "1/2", status=0)
    verify(run, wrong, "--shard", "2/2")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("a,p,e,x\n0.9,7,0.5,0.75\n", "lacks the header"),
        ("# kerrangles_table: 2\n", "later kerrangles"),
        ("# kerrangles_shard: 1\n", "merged table"),
    ],
)
def test_other_files_are_bad_input(run, text, cause):
    assert cause in run("verify", "-", stdin=text, status=2).stderr


def test_every_file_is_verified_whatever_befalls_the_first(run):
    run(*TABLE, "--output", "t.csv")
    done = run("verify", "absent.csv", "t.csv", status=2)
    assert "absent.csv" in done.stderr
    assert "t.csv: verified" in done.stdout
