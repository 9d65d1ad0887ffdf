"""Balls that reach a point where a convention takes over."""

import json
from decimal import Decimal

import pytest


def results(run, words):
    return json.loads(run(*words, "--enclosure", "--digits", 12, "--format", "json").stdout)


def middle_and_radius(ball):
    return [Decimal(part) for part in ball.strip("[]").split("+/-")]


STATE = "elements -a 0.9 --position 10 {} 1 --velocity 0.05 {} {}"


@pytest.mark.parametrize(
    ("command", "ball", "points", "column", "widest"),
    [
        (STATE.format("{}", 0.035, 0), "[1e-10+/-1e-10]", ["0", "1e-10"], "phi", 1.6),
        (STATE.format("{}", 0.035, 0), "[pi-1e-10+/-1e-10]", ["pi", "pi-1e-10"], "phi", 1.6),
        (STATE.format("pi/2", "{}", 0.035), "[0+/-1e-10]", ["0", "1e-10"], "chi", 3.2),
        ("resonance -a 0.9 -e 0.3 -x {} --ratio 0.5 --pair r:phi", "[0+/-1e-20]", ["0", "-0"], "p", 0.5),
    ],
)
def test_the_enclosure_holds_at_the_special_point(run, command, ball, points, column, widest):
    middle, radius = middle_and_radius(results(run, command.format(ball).split())[column])
    assert radius < widest
    for point in points:
        value, _ = middle_and_radius(results(run, command.format(point).split())[column])
        assert abs(value - middle) <= radius


@pytest.mark.parametrize("times", ["--times [5+/-1e-9]", "--t-end [5+/-1e-9] --steps 2"])
def test_a_ball_of_time_is_an_input_ball(run, times):
    words = f"trajectory -a 0.9 -p 7 -e 0.5 -x 0.75 --from qk --angles 2.7 1.8 0.9 {times}".split()
    assert "input balls" in run(*words, status=3).stderr
    assert "+/-" in run(*words, "--enclosure").stdout
