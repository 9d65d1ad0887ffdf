"""Numbers into the package and out of it."""

import decimal
import math
from decimal import Decimal
from fractions import Fraction

import gmpy2
import kerrangles
import mpmath
import numpy as np
import pytest
from kerrangles import DomainError, InputError, Orbit, UndecidedError, evaluate

ORBIT = Orbit("0.9", "7", "0.5", "0.75")
START = ("2.7", "1.8", "0.9")
PHI_R = Fraction("2.19485511756457726455996050851021023730236310645797424698787")


def test_the_main_conversion():
    angles = ORBIT.convert(START, "qk", "bl", digits=32)
    assert str(angles[0]) == "2.1948551175645772645599605085102"
    assert angles.Phi_r is angles["Phi_r"] is angles[0] is angles[-3]
    assert list(dict(angles)) == list(angles.names) == ["Phi_r", "Phi_theta", "Phi_phi"]
    assert angles == kerrangles.convert("9/10", 7, 0.5, Fraction(3, 4), START, "qk", "bl")
    assert np.asarray(angles).tolist() == [float(angle) for angle in angles]
    with pytest.raises(AttributeError, match="there are Phi_r, Phi_theta"):
        _ = angles.psi


THIRD_100 = Fraction(2**101 // 3 + 1, 2**101)
with mpmath.workprec(100):
    MPF_THIRD = mpmath.mpf(1) / 3
LONG = np.longdouble(1) + np.finfo(np.longdouble).eps
INPUTS = [
    ("0.9", Fraction(9, 10)),
    (0.9, Fraction(0.9)),
    (5e-324, Fraction(1, 2**1074)),
    (-(2**70) - 1, -(2**70) - 1),
    (7**6000, 7**6000),
    (Fraction(-(3**5000) - 1, 2**7900), Fraction(-(3**5000) - 1, 2**7900)),
    (Decimal("-1.25000000000000000000000000000000000000001E+3"), -1250 - Fraction(1, 10**38)),
    (-MPF_THIRD.sqrt() * 0, 0),
    (MPF_THIRD, THIRD_100),
    (mpmath.ldexp(-3, -5000), Fraction(-3, 2**5000)),
    (mpmath.ldexp(3, 5000), 3 * 2**5000),
    (gmpy2.mpfr(gmpy2.mpq(1, 3), 100), THIRD_100),
    (gmpy2.mpq(-1, 5), Fraction(-1, 5)),
    (gmpy2.mpz(2) ** 90 + 1, 2**90 + 1),
    (np.float16(0.1), Fraction(819, 8192)),
    (np.float32(0.1), Fraction(13421773, 2**27)),
    (np.float64(0.1), Fraction(0.1)),
    (LONG, 1 + Fraction(1, 2 ** np.finfo(np.longdouble).nmant)),
    (np.uint64(2**64 - 1), 2**64 - 1),
    (np.int8(-128), -128),
    (np.str_("0.1"), Fraction(1, 10)),
]


@pytest.mark.parametrize(("number", "meaning"), INPUTS, ids=[type(pair[0]).__name__ for pair in INPUTS])
def test_each_kind_of_input_is_exact(number, meaning):
    """Alone, in an array of its own type, and in a list beside other types."""
    values = [
        evaluate(number, digits=8000),
        evaluate(np.array([number]), digits=8000)[0],
        evaluate([0.5, number, "1/3"], digits=8000)[1],
    ]
    assert all(Fraction(value.to_decimal()) == meaning for value in values)


@pytest.mark.parametrize(
    "zero", [-0.0, "-0", Decimal("-0"), np.float32(-0.0), np.longdouble("-0"), gmpy2.mpfr("-0")], ids=repr
)
def test_negative_zero_is_the_limit_from_below(zero):
    assert (
        Orbit(0.9, 12, 0.5, zero).quantities().Omega_phi < 0 < Orbit(0.9, 12, 0.5, 0).quantities().Omega_phi
    )


@pytest.mark.parametrize(
    "number",
    [True, np.True_, None, 1j, np.complex64(1), mpmath.mpc(1, 1), gmpy2.mpc(1), b"1", np.timedelta64(1, "s")]
    + [np.array([True]), np.array([1j]), [0.5, None], [[1, 2], [3]]],
    ids=repr,
)
def test_what_is_no_real_number_is_a_type_error(number):
    with pytest.raises(TypeError, match="^e must"):
        kerrangles.separatrix(0, number, 1)


@pytest.mark.parametrize(
    "number",
    [math.nan, -math.inf, Decimal("NaN"), Decimal("Infinity"), mpmath.inf, mpmath.nan, gmpy2.mpfr("nan")]
    + [np.longdouble("inf"), "", "0,5", "0.5\0", "\ud800", Decimal("1e999999999"), mpmath.mpf("1e999999999")],
    ids=ascii,
)
def test_what_is_not_finite_or_not_readable_is_an_input_error(number):
    with pytest.raises(InputError, match="^e: "):
        kerrangles.separatrix(0, number, 1)


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: Orbit(0.9, 2, 0.5, 0.75), DomainError, "separatrix"),
        (lambda: Orbit(1.5, 7, 0.5, 0.75), ValueError, "a = 1.5"),
        (lambda: Orbit(0, "[6 +/- 1]", 0, 1), kerrangles.Error, "separatrix"),
        (lambda: Orbit(0, 6, 0, 1).convert(START, "qk", "bl"), DomainError, "separatrix"),
        (lambda: ORBIT.convert(START, "qk", "kepler"), InputError, "kepler"),
        (lambda: ORBIT.convert(START, "qk", None), TypeError, "NoneType"),
        (lambda: ORBIT.convert(START[:2], "qk", "bl"), InputError, "psi, chi, phi, not 2"),
        (lambda: ORBIT.convert("123", "qk", "bl"), TypeError, "three numbers"),
        (lambda: ORBIT.convert(ORBIT.convert(START, "qk", "bl"), "qk", "bl"), InputError, "not Phi_r"),
        (lambda: ORBIT.quantities(digits=0), InputError, "digits"),
        (lambda: ORBIT.quantities(digits=100_001), InputError, "100000"),
        (lambda: ORBIT.quantities(digits=10**30), InputError, "digits"),
        (lambda: ORBIT.quantities(digits=32.0), TypeError, "digits"),
        (lambda: ORBIT.quantities(digit=3), TypeError, "'digit'"),
        (lambda: ORBIT.quantities(errors="ignore"), InputError, "'ignore'"),
    ],
)
def test_errors_name_their_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


def test_conversions_round_the_true_value_once():
    # Just above a tie between doubles. Its 20 digits lie below that tie.
    number = 1 + Fraction(1, 2**53) + Fraction(1, 10**30)
    value = evaluate(number, digits=20)
    assert float(str(value)) == 1
    assert float(value) == evaluate([number])[0] == mpmath.mpf(value) == 1 + 2.0**-52
    assert float(ORBIT.convert(START, "qk", "bl", digits=3)[0]) == float(PHI_R)
    assert f"{evaluate('0.12500001', digits=3):.2f}" == "0.13"
    assert f"{evaluate(0):.1e}|{evaluate(0):>2}" == "0.0e+00| 0"


def test_decimal_and_mpmath_keep_every_digit_whatever_their_context():
    value = ORBIT.convert(START, "qk", "bl", digits=50)[0]
    with decimal.localcontext(decimal.Context(prec=5, rounding=decimal.ROUND_UP)):
        assert str(value.to_decimal()) == str(value) == f"{value}"
        assert f"{value:.4f}|{value:>12.3e}" == "2.1949|    2.195e+0"
        assert f"{value:.40f}" == "2.1948551175645772645599605085102102373024"
    assert mpmath.nstr(value.to_mpmath(), 50, strip_zeros=False) == str(value)
    with mpmath.workdps(200):
        assert value.to_mpmath() == value + mpmath.mpf(0) == mpmath.mpf(str(value))
    with pytest.raises(UndecidedError):
        format(value, ".200f")
    assert value == value.to_decimal() and 2 < value < 2.2 and hash(value) == hash(value.to_decimal())


def test_the_enclosure_holds_the_truth_and_is_tight():
    ball = ORBIT.convert(START, "qk", "bl", digits=32)[0].enclosure
    assert ball.lower < PHI_R < ball.upper and ball.radius < Fraction(1, 10**31)
    assert PHI_R in ball and ball.upper in ball and ball in ball
    assert ball.upper + Fraction(1, 10**80) not in ball and float(PHI_R) not in ball
    assert ball in evaluate(str(ball), digits=60).enclosure
    assert ball.to_mpmath() in ball and ball in evaluate(ball.to_mpmath(), digits=60).enclosure
    assert ball.overlaps(evaluate(PHI_R).enclosure) and not ball.overlaps(evaluate(2).enclosure)
    assert evaluate(-3).enclosure.midpoint == -3 and evaluate(0).enclosure.radius == 0


def test_a_result_as_an_input_stands_for_its_enclosure():
    there = ORBIT.convert(START, "qk", "bl", digits=40)
    assert list(ORBIT.convert(there, "bl", "qk", digits=30)) == list(map(Decimal, START))
    psi = ORBIT.convert(there, "bl", "qk", digits=100).psi
    assert not psi.is_decided and str(psi).startswith("[") and "2.7" in psi.enclosure
    assert float(psi) == 2.7
    with pytest.raises(UndecidedError):
        psi.to_decimal()
    with pytest.raises(UndecidedError):
        float(evaluate("[1 +/- 1e-5]"))


def test_a_quantity_that_does_not_exist():
    value = kerrangles.metric(0, 2, 0).g_rr
    assert not value.exists and str(value) == "undefined"
    with pytest.raises(DomainError):
        float(value)
    assert np.isnan(kerrangles.metric(0, [2, 4], 0).g_rr).tolist() == [True, False]
    assert Orbit(0, 6, 0, 1).is_on_separatrix is True and ORBIT.is_on_separatrix is False
    assert Orbit(0, [6, 7], 0, 1).is_on_separatrix.tolist() == [True, False]
