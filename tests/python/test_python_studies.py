"""Computations by name, arithmetic on values, mpmath, and type checking."""

import operator
import os
import platform
import subprocess
import sys
import warnings
from fractions import Fraction

import kerrangles as k
import mpmath
import numpy as np
import pytest

ORBIT = k.Orbit("0.9", "7", "0.5", "0.75")
START = ("2.7", "1.8", "0.9")


def test_inputs_and_choices_go_by_position_or_by_name():
    expected = ORBIT.convert(START, "qk", "bl")
    assert k.compute("convert --from qk --to bl", "0.9", 7, 0.5, 0.75, *START) == expected
    named = dict(zip(("psi", "chi", "phi"), START))
    assert k.compute("convert", "0.9", 7, e=0.5, x=0.75, to="bl", **named) == expected
    assert k.state("0.9", 7, 0.5, 0.75, **named) == ORBIT.state(START, "qk")
    assert k.elements(a="0.9", energy="0.96", Lz="2.7", Q=4) == k.elements_from_constants(
        "0.9", "0.96", "2.7", 4
    )
    assert k.orbit("0.9", 7, 0.5, theta_inc="acos(0.75)") == ORBIT.quantities()
    assert ORBIT.quantities(quantities=["Omega_r", "E"]).names == ("Omega_r", "energy")
    with pytest.raises(TypeError, match="takes the inputs a, p, e, x"):
        k.compute("orbit", 0.9, 7, 0.5, ex=0.75)
    with pytest.raises(k.InputError, match="--to"):
        k.compute("convert", "0.9", 7, 0.5, 0.75, *START, from_="qk")


def test_the_separatrix_can_be_named_for_arrays_too():
    spins = np.array([0.0, 0.5, 0.9])
    isco = k.Orbit(spins, "separatrix", 0, 1).quantities()
    assert not isco.Omega_r.any() and np.array_equal(isco.r_p, k.separatrix(spins, 0, 1))
    assert k.Orbit("0.9", "separatrix", 0, 1).is_on_separatrix


@pytest.mark.parametrize(
    "operation", [operator.add, operator.sub, operator.mul, operator.truediv, operator.pow]
)
@pytest.mark.parametrize("other", ["Omega_phi", 3, Fraction(1, 3), 0.1])
def test_arithmetic_prints_only_digits_of_the_true_result(operation, other):
    rough, fine = ORBIT.quantities(), ORBIT.quantities(digits=90)
    with mpmath.workdps(80):
        if isinstance(other, str):
            given, true = rough[other], mpmath.mpf(fine[other])
        else:
            given, true = other, mpmath.mpf(Fraction(other).numerator) / Fraction(other).denominator
        omega = mpmath.mpf(fine.Omega_r)
        cases = [(operation(rough.Omega_r, given), operation(omega, true))]
        if operation is operator.pow and other in (Fraction(1, 3), 0.1):
            with pytest.raises(TypeError):
                given**rough.Omega_r
        else:
            cases.append((operation(given, rough.Omega_r), operation(true, omega)))
        for result, expected in cases:
            digits = len(result.to_decimal().as_tuple().digits)
            assert digits >= 30 and expected in result.enclosure
            assert mpmath.mpf(str(result)) == mpmath.mpf(mpmath.nstr(expected, digits))


def test_cancellation_costs_printed_digits_and_never_proof():
    energy, finer = (k.Orbit(0, "1e20", 0, 1).quantities(digits=n).energy for n in (32, 80))
    assert 5 < len((1 - energy).to_decimal().as_tuple().digits) < 32
    assert (1 - finer).enclosure in (1 - energy).enclosure
    nothing = energy - energy
    assert not nothing.is_decided and 0 in nothing.enclosure and 0 in abs(nothing).enclosure
    assert abs(-energy) == energy == np.sqrt(energy**2)
    with pytest.raises(k.UndecidedError):
        1 / nothing
    with pytest.raises(ZeroDivisionError):
        energy / 0
    with pytest.raises(TypeError):
        energy + "1"


def test_mpmath_never_pads_digits_in_silence():
    def omega_r(p, digits):
        return mpmath.mpf(k.Orbit("0.9", p, "0.5", "0.75").quantities(digits=digits).Omega_r)

    with mpmath.workdps(50):
        with pytest.warns(RuntimeWarning, match="50 digits"):
            mpmath.diff(lambda p: omega_r(p, 50), 7)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            slope = mpmath.diff(lambda p: omega_r(p, mpmath.mp.dps + 5), 7)
            whole = ORBIT.quantities(digits=50).to_mpmath()
    assert mpmath.nstr(slope, 8) == "-0.0036582359"
    assert mpmath.nstr(whole.Omega_r, 50, strip_zeros=False) == str(ORBIT.quantities(digits=50).Omega_r)
    assert mpmath.isnan(k.metric(0, [2, 3], 0, digits=20).to_mpmath().g_rr[0])


@pytest.mark.skipif(platform.machine() != "x86_64", reason="it sets the modes of x86-64")
def test_flush_to_zero_changes_no_result(python):
    script = """
import ctypes, ctypes.util, kerrangles as k, numpy as np
single = np.array([1e-40], dtype=np.float32)
def digits():
    values = [k.evaluate(one, digits=10) for one in (1e-310, single[0], k.grid(0, 1e-310, 2)[1])]
    return [*map(str, values), str(k.evaluate(1) * 1e-310), k.evaluate(single).tobytes()]
usual = digits()
libm, modes = ctypes.CDLL(ctypes.util.find_library("m")), (ctypes.c_uint * 8)()
libm.fegetenv(modes)
modes[7] |= 0x8040
libm.fesetenv(modes)
print(float(single[0]) == 0, digits() == usual, usual[0])
"""
    assert python(script).stdout.read().split() == ["True", "True", "1.000000000e-310"]


@pytest.mark.needs_module("mypy")
def test_a_type_checker_catches_a_misspelt_result_or_option(root, tmp_path):
    lines = [
        "import kerrangles as k",
        "orbit = k.Orbit(0.9, 7, 0.5, 0.75)",
        "orbit.quantities(digits=40).Omega_r, k.state(0.9, 7, 0.5, 0.75, 1, 2, 3, from_='qk').ur",
        "orbit.quantities().Omega_rr",
        "orbit.quantities(digit=40)",
        "k.state(0.9, 7, 0.5, 0.75, 1, 2, 3, form='qk')",
    ]
    (tmp_path / "study.py").write_text("\n".join(lines))
    command = [
        sys.executable,
        "-m",
        "mypy",
        "--follow-imports=silent",
        "--ignore-missing-imports",
        "study.py",
    ]
    environment = {**os.environ, "MYPYPATH": str(root / "python")}
    output = subprocess.run(command, cwd=tmp_path, env=environment, text=True, capture_output=True).stdout
    assert [line.split(":")[1] for line in output.splitlines() if ": error:" in line] == ["4", "5", "6"], (
        output
    )


def test_what_follows_from_the_catalogue_is_up_to_date(root):
    done = subprocess.run([root / "tools" / "generate", "--check"], text=True, capture_output=True)
    assert done.returncode == 0, done.stderr
