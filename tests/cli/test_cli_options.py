"""orbit, separatrix and convert with their numbers on the command line."""

import csv
import io
import json
import re
from decimal import Context, Decimal

import pytest

ORBIT = ["-a", "0.9", "-p", "7", "-e", "0.5", "-x", "0.75"]
CONVERT = ["convert", *ORBIT, "--from", "qk", "--to", "bl"]
ANGLES = ["--angles", "2.7", "1.8", "0.9"]
PHI_R = Decimal("2.19485511756457726455996050851021023730236310645797424698787")


def named(done):
    return dict(line.split(None, 1) for line in done.stdout.splitlines())


def contains(ball, number):
    midpoint, radius = re.fullmatch(r"\[(\S*) ?\+/- (\S+)\]", ball).groups()
    return abs(Context(prec=200).subtract(Decimal(midpoint or 0), number)) <= Decimal(radius)


def test_the_main_conversion(run):
    done = run(*CONVERT, *ANGLES)
    assert done.stdout == (
        "Phi_r     2.1948551175645772645599605085102\n"
        "Phi_theta 1.0197744401089996089268256454695\n"
        "Phi_phi   0.074424597259527535065709378591667\n"
    )
    assert done.stderr == ""


def test_formats_agree_and_json_carries_strings(run):
    text = named(run("orbit", *ORBIT))
    (row,) = csv.DictReader(io.StringIO(run("orbit", *ORBIT, "--format", "csv").stdout))
    assert row == json.loads(run("orbit", *ORBIT, "--format", "json").stdout)
    assert row == {"a": "0.9", "p": "7", "e": "0.5", "x": "0.75", **text}
    assert len(text) == 19


def test_separatrix(run):
    assert run("separatrix", "-a", 0, "-e", 0.5, "-x", 1, "--digits", 3).stdout == "p_separatrix 7.00\n"


def test_all_gives_thirteen_values(run):
    values = named(run("convert", *ORBIT, "--from", "qk", "--all", *ANGLES, "--digits", 5))
    assert len(values) == 13
    assert (values["psi"], values["q_r"], values["dt_r"]) == ("2.7000", "2.7341", "-22.018")


def test_values_that_do_not_exist(run):
    words = ["orbit", "-a", 1, "-p", 1.5, "-e", 0.5, "-x", 1]
    text = named(run(*words))
    record = json.loads(run(*words, "--format", "json").stdout)
    (row,) = csv.DictReader(io.StringIO(run(*words, "--format", "csv").stdout))
    assert (text["Omega_r"], text["Upsilon_t"]) == ("0", "undefined")
    for name, value in text.items():
        assert (record[name], row[name]) == ((None, "") if value == "undefined" else (value, value))
    done = run("convert", *words[1:], "--from", "qk", "--to", "bl", *ANGLES, status=2)
    assert "separatrix" in done.stderr


@pytest.mark.parametrize("angle", ["-pi", "-.5", "-1e-3", "-cos(pi/3)", "-(1/3)", "-0x1p-2", "-3*pi/2"])
def test_negative_angles_are_values(run, angle):
    same = ["convert", *ORBIT, "--from", "qk", "--to", "qk", "--angles"]
    positive = named(run(*same, *[angle[1:]] * 3))
    assert named(run(*same, *[angle] * 3)) == {name: "-" + value for name, value in positive.items()}


def test_spellings_of_an_option(run):
    rest = ["separatrix", "-a", "0.9", "-e", "0.5"]
    expected = run(*rest, "-x", "-0.75").stdout
    assert expected != run(*rest, "-x", "0.75").stdout
    for words in (["-x=-0.75"], ["-x-0.75"], ["-x", "-3/4", "--digits=32"]):
        assert run(*rest, *words).stdout == expected
    assert run(*rest, "-x", "-0").stdout == run(*rest, "-x", "0").stdout


def test_binary64_inputs_are_the_nearest_doubles(run):
    doubles = [float(word).hex() if word[0].isdigit() else word for word in CONVERT + ANGLES]
    rounded = run(*CONVERT, *ANGLES, "--inputs", "binary64").stdout
    assert rounded == run(*doubles).stdout
    assert rounded != run(*CONVERT, *ANGLES).stdout


@pytest.mark.parametrize("ball", [["[2.7 +/- 1e-20]"], ["[2.7", "+/-", "1e-20]"]])
def test_a_ball_gives_an_enclosure(run, ball):
    words = [*CONVERT, "--angles", *ball, "1.8", "0.9"]
    assert contains(named(run(*words, "--enclosure"))["Phi_r"], PHI_R)
    assert named(run(*words, "--digits", 10))["Phi_r"] == "2.194855118"
    undecided = run(*words, status=3)
    assert contains(named(undecided)["Phi_r"], PHI_R)
    assert "Phi_r" in undecided.stderr and "--enclosure" in undecided.stderr


def test_the_precision_limit_gives_balls(run):
    done = run(*CONVERT, *ANGLES, "--digits", 50, "--max-bits", 100, status=3)
    assert contains(named(done)["Phi_r"], PHI_R)
    assert "--max-bits" in done.stderr


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["orbit", "-a", "1.5", *ORBIT[2:]], "1.5"),
        (["orbit", "-a", "nan", *ORBIT[2:]], "nan"),
        (["orbit", "-a", "", *ORBIT[2:]], "a is empty"),
        (["orbit", "-a", "0.9", "-p", "2", *ORBIT[4:]], "separatrix"),
        (["orbit", *ORBIT[2:]], "-a is required"),
        (["orbit", *ORBIT, "-a", "0.1"], "more than once"),
        (["orbit", *ORBIT, "--digits", "0"], "from 1 to 100000"),
        (["orbit", *ORBIT, "--digits", "100001"], "from 1 to 100000"),
        (["orbit", *ORBIT, "--digits", "1e99"], "'1e99'"),
        (["orbit", *ORBIT, "--digits"], "--digits needs a value"),
        (["orbit", *ORBIT, "--threads", "-1"], "--threads"),
        (["orbit", *ORBIT, "--format", "xml"], "'xml'"),
        (["orbit", *ORBIT, "--inputs", "float"], "binary64"),
        (["orbit", *ORBIT, "--columns", "a"], "needs --input"),
        (["orbit", *ORBIT, "--digts", "3"], "'--digts'"),
        (["orbit", *ORBIT, "--output", ""], "--output is empty"),
        (["orbit", "--input", "missing.csv"], "missing.csv: No such file"),
        (["orbit", "--input", "."], "Is a directory"),
        ([*CONVERT, "--angles", "1", "2", "--digits", "3"], "3 values"),
        ([*CONVERT, *ANGLES, "4"], "'4'"),
        (["convert", *ORBIT, *ANGLES, "--from", "qk"], "--to"),
        (["convert", *ORBIT, *ANGLES, "--from", "kepler", "--all"], "kepler"),
        (["orbits"], "not a command"),
        ([], "Usage"),
    ],
)
def test_bad_usage_names_its_cause(run, words, cause):
    done = run(*words, status=2)
    assert done.stdout == ""
    assert cause in done.stderr


def test_every_command_has_help_with_an_example(run):
    commands = re.findall(r"^  (\S+)  ", run("--help").stdout, re.MULTILINE)
    assert {"orbit", "separatrix", "convert"} <= set(commands)
    for command in commands:
        assert f"kerrangles {command} " in run(command, "--help").stdout.split("Example:")[1]
    assert re.fullmatch(r"kerrangles \d+\.\d+\.\d+\n", run("--version").stdout)
