"""Formulas of the paper that the library does not use as printed, evaluated with mpmath."""

import json
from types import SimpleNamespace

import pytest
from mpmath import mp

ORBITS = [("0.9", "7", "0.5", "0.75"), ("-0.99", "11", "0.85", "0.2"), ("0.3", "12", "0.1", "-0.6")]


@pytest.fixture(autouse=True)
def digits():
    with mp.workdps(50):
        yield


@pytest.fixture(params=ORBITS)
def point(request, run):
    """The orbit's quantities, and a trajectory's row in the second half of a later turn of both angles."""
    orbit = [word for name, value in zip("apex", request.param) for word in (f"-{name}", value)]
    options = (*orbit, "--digits", 50, "--format", "json")
    values = json.loads(run("orbit", *options).stdout)
    values |= json.loads(
        run("trajectory", *options, "--from", "qk", "--angles", 11, -7, 1, "--times", 0).stdout
    )
    point = SimpleNamespace(**{name: mp.mpf(value) for name, value in values.items()})
    point.beta = point.a**2 * (1 - point.energy**2)
    return point


def close(left, right):
    return abs(left - right) < 1e-42 * max(1, abs(right))


def unwrapped(conversion, angle):
    """The paper's algorithm."""
    rest = angle % (2 * mp.pi)
    return angle - rest + (conversion(rest) if rest <= mp.pi else 2 * mp.pi - conversion(rest))


def test_roots_and_parameters(point):
    o = point
    w = 1 - o.energy**2
    middle = 1 / w - (o.r_a + o.r_p) / 2
    product = o.a**2 * o.Q / (o.r_a * o.r_p * w)
    assert close(o.p, 2 * o.r_a * o.r_p / (o.r_a + o.r_p))
    assert close(o.e, (o.r_a - o.r_p) / (o.r_a + o.r_p))
    assert close(abs(o.x), mp.sqrt(1 - o.z_minus**2))
    assert close(o.Q, o.C - (o.Lz - o.a * o.energy) ** 2)
    assert close(o.r_3, middle + mp.sqrt(middle**2 - product))
    assert close(o.r_4, product / o.r_3)
    assert close(o.z_plus, mp.sqrt(o.beta + o.Lz**2 / o.x**2))
    assert close(o.k_r, (o.r_a - o.r_p) * (o.r_3 - o.r_4) / ((o.r_a - o.r_3) * (o.r_p - o.r_4)))
    assert close(o.k_z, o.beta * o.z_minus**2 / o.z_plus**2)
    for part in ("r", "theta", "phi"):
        assert close(getattr(o, f"Omega_{part}"), getattr(o, f"Upsilon_{part}") / o.Upsilon_t)


def test_coordinates_from_mino_angles(point):
    o = point

    def r(q_r):
        sn2 = mp.ellipfun("sn", mp.ellipk(o.k_r) / mp.pi * q_r, m=o.k_r) ** 2
        width, span = o.r_a - o.r_p, o.r_a - o.r_3
        return (o.r_3 * width * sn2 - o.r_p * span) / (width * sn2 - span)

    def z(q_theta):
        return o.z_minus * mp.ellipfun("sn", mp.ellipk(o.k_z) * (2 * q_theta / mp.pi + 1), m=o.k_z)

    assert close(o.r, r(o.q_r))
    assert close(o.r, o.p / (1 + o.e * mp.cos(o.psi)))
    assert close(mp.cos(o.theta), z(o.q_theta))
    assert close(mp.cos(o.theta), o.z_minus * mp.cos(o.chi))
    assert close(o.psi, unwrapped(lambda q: mp.acos((o.p - r(q)) / (o.e * r(q))), o.q_r))
    assert close(o.chi, unwrapped(lambda q: mp.acos(z(q) / o.z_minus), o.q_theta))


def test_mino_angles_as_integrals(point):
    o = point
    p_3, p_4 = o.r_3 * (1 - o.e), o.r_4 * (1 + o.e)

    def f_r(psi):
        first = (o.p - p_3) - o.e * (o.p + p_3 * mp.cos(psi))
        second = (o.p - p_4) + o.e * (o.p - p_4 * mp.cos(psi))
        return mp.sqrt((1 - o.energy**2) * first * second) / (1 - o.e**2)

    tilt = o.beta * o.z_minus**2
    assert close(o.q_r, mp.quad(lambda psi: o.Upsilon_r / f_r(psi), mp.linspace(0, o.psi, 5)))
    integral = mp.ellipf(o.chi, tilt / (tilt - o.z_plus**2)) / mp.sqrt(o.z_plus**2 - tilt)
    assert close(o.q_theta, o.Upsilon_theta * integral)
    assert close(o.q_theta, mp.pi * o.z_plus * integral / (2 * mp.ellipk(o.k_z)))
