"""The commands classify, radii, spherical, scatter and plunge: known answers, limits and refusals."""

import csv
import io
from decimal import Decimal, getcontext

import pytest

getcontext().prec = 120
PI = Decimal("3.14159265358979323846264338327950288419716939937510582097494459230781640628620899862803")


@pytest.fixture
def rows(run):
    def rows_of(command, digits=32, **options):
        output = run(*command.split(), "--digits", digits, "--format", "csv", **options).stdout
        return list(csv.DictReader(io.StringIO(output)))

    return rows_of


@pytest.fixture
def numbers(rows):
    def numbers_of(command, names, digits=32):
        (row,) = rows(f"{command} --quantities {names}", digits)
        return [Decimal(row[name]) for name in names.split(",")]

    return numbers_of


def close(found, expected, tolerance):
    return abs(found - expected) <= Decimal(tolerance) * abs(expected)


@pytest.mark.parametrize(("command", "inputs"), [("scatter", 5), ("plunge", 4)])
def test_the_known_answers_are_correctly_rounded(rows, root, command, inputs):
    cases = list(csv.reader((root / "tests" / "cases" / f"{command}.csv").open()))
    given = "".join(",".join(line[1 : inputs + 1]) + "\n" for line in cases)
    found = rows(f"{command} --input -", 45, stdin=given)
    assert len(found) == len(cases) - 1 >= 5
    for row, case in zip(found, cases[1:], strict=True):
        assert [Decimal(row[name]) for name in cases[0][inputs + 1 :]] == list(
            map(Decimal, case[inputs + 1 :])
        )


@pytest.mark.unsanitized
@pytest.mark.parametrize(
    ("command", "count"),
    [
        ("radii", 6),
        ("classify", 30),
        ("spherical", 30),
        ("spherical --from bl", 8),
        ("scatter", 30),
        ("scatter --from speed", 10),
        ("scatter --clock t", 6),
        ("scatter --clock lambda", 10),
        ("plunge", 30),
        ("plunge --clock tau", 6),
        ("plunge --clock lambda", 10),
        ("plunge --from isso --clock tau", 3),
    ],
)
def test_the_second_engine_agrees_on_seeded_rows(run, command, count):
    run("table", *command.split(), "--rows", count, "--seed", 5, "--digits", 18, "--output", "table.csv")
    assert f"verified {count} rows" in run("verify", "--independent", "table.csv").stdout


def test_the_parabolic_orbit_is_the_limit_from_both_sides(numbers):
    orbit = "-a 0.9 -p 12 -x 0.75"
    names = "energy,Lz,Q,lambda_infinity,delta_phi,theta_out"
    parabolic = numbers(f"scatter {orbit} -e 1 --chi 1.8", names)
    assert numbers(f"scatter {orbit} -e 1+1e-80 --chi 1.8", names) == parabolic
    *constants, upsilon_r = numbers(f"orbit {orbit} -e 1-1e-80", "energy,Lz,Q,Upsilon_r", 40)
    assert all(close(*pair, "1e-31") for pair in zip(constants, parabolic[:3], strict=True))
    assert close(PI / upsilon_r, parabolic[3], "1e-31")

    place = "lambda,psi,r,theta,phi,ur"
    passing = numbers(f"scatter {orbit} -e 1 --chi 1.8 --times 50", place)
    assert numbers(f"scatter {orbit} -e 1+1e-80 --chi 1.8 --times 50", place) == passing
    assert numbers(f"trajectory {orbit} -e 1-1e-80 --from qk --angles 0 1.8 0 --times 50", place) == passing
    sides = [numbers(f"separatrix -a 0.9 -x 0.75 -e {e}", "p_separatrix") for e in ("1-1e-80", 1, "1+1e-80")]
    assert sides[0] == sides[1] == sides[2]


@pytest.mark.parametrize(("a", "r", "x"), [("0.9", 7, "0.75"), (-1, 9, 1), (1, 6, "-0"), (0, 6, "0.3")])
def test_stable_spherical_orbits_are_those_of_orbit(rows, a, r, x):
    names = [*rows(f"orbit -a {a} -p {r} -e 0 -x {x}")[0]][4:]
    names += ["Upsilon_tau", "redshift", "J_r", "J_theta", "Upsilon_spin", "Omega_spin"]
    (bound,) = rows(f"orbit -a {a} -p {r} -e 0 -x {x} --quantities {','.join(names)}")
    (spherical,) = rows(f"spherical -a {a} -r {r} -x {x} --quantities {','.join(names)}")
    assert [spherical[name] for name in names] == [bound[name] for name in names]


@pytest.mark.parametrize(("source", "option"), [("qk", "chi"), ("mino", "q_theta"), ("bl", "Phi_theta")])
def test_polar_angles_are_those_of_convert(numbers, source, option):
    angles = [name for name in ("chi", "q_theta", "Phi_theta") if name != option]
    names = ",".join([*angles, "dt_theta", "dphi_theta", "dtau_theta", "dspin_theta"])
    bound = numbers(f"convert -a 0.9 -p 7 -e 0 -x 0.4 --from {source} --all --angles 0 8.1 0", names)
    assert numbers(f"spherical -a 0.9 -r 7 -x 0.4 --{option} 8.1", names) == bound


def test_schwarzschild_closed_forms(rows, numbers):
    assert numbers("radii -a 0 -x 0.3", "r_isso,r_ibso,r_photon") == [6, 4, 3]
    assert numbers("separatrix -a 0 -e 2.5 -x 0.3", "p_separatrix") == [11]
    assert numbers("separatrix -a 0 -e 4 -x 0.3", "p_min") == [19]

    r = Decimal("3.5")
    expected = [(r - 2) / (r * (r - 3)).sqrt(), (1 / r**3).sqrt(), (1 - 3 / r).sqrt(), (6 - r).sqrt() / r**2]
    found = numbers("spherical -a 0 -r 3.5 -x 1", "energy,Omega_phi,redshift,lyapunov")
    assert all(close(*pair, "1e-31") for pair in zip(found, expected, strict=True))

    # The fall from rest at r = 4 is a cycloid, which meets the horizon at its quarter turn.
    fall = numbers("plunge -a 0 --energy sqrt(0.5) --Lz 0 -Q 0", "r_max,tau_horizon,tau_end")
    cycloid = [4, Decimal(8).sqrt() * (PI / 2 + 1), Decimal(8).sqrt() * PI]
    assert all(close(*pair, "1e-31") for pair in zip(fall, cycloid, strict=True))

    # From the ISCO, r = 6 / (1 + 12 / (phi - phi_end)^2), where phi_end = sqrt(6).
    for row in rows("plunge -a 0 -x 1 --times -300 -1 0 0.5", 40):
        turn = Decimal(row["phi_ingoing"]) - Decimal(6).sqrt()
        assert close(Decimal(row["r"]), 6 / (1 + 12 / turn**2), "1e-37")


def test_equatorial_radii_have_their_closed_forms(numbers):
    for a in (Decimal("0.75"), Decimal("-0.44"), Decimal(-1), Decimal(1)):
        ibso, photon = numbers(f"radii -a {a} -x 1", "r_ibso,r_photon", 50)
        assert close(ibso, 2 - a + 2 * (1 - a).sqrt(), "1e-49")
        assert abs(photon.sqrt() * (photon - 3) + 2 * a) < Decimal("1e-48")


def test_a_fall_that_tends_to_the_axis_is_the_limit_of_its_neighbours(numbers):
    names = "r,theta,t,phi,lambda"
    for chi in ("0", "1", "4"):
        axial = numbers(f"plunge -a 0.5 --energy 0.6 --Lz 0 -Q 0.16 --chi {chi} --times 2", names)
        near = numbers(f"plunge -a 0.5 --energy 0.6 --Lz 0 -Q 0.16-1e-90 --chi {chi} --times 2", names)
        assert all(abs(x - y) < Decimal("1e-30") for x, y in zip(axial, near, strict=True))


@pytest.mark.parametrize("speed", ["0.001", "0.5", "0.999"])
def test_the_weak_field_gives_the_post_minkowskian_coefficients(numbers, speed):
    v, b, a = Decimal(speed), Decimal("1e30"), Decimal("0.9")
    command = f"scatter -a {a} --speed {v} -b {b} -x 1"
    angle, deflection = numbers(command, "scattering_angle,deflection", 60)
    assert angle == deflection
    second_order = (angle - 2 * (1 + 1 / v**2) / b) * b**2
    assert close(second_order, 3 * PI * (4 + v**2) / (4 * v**2) - 4 * a / v, "1e-18")


def test_slow_scattering_has_rutherfords_angle_and_its_first_correction(numbers):
    # With b v^2 = 1 Rutherford's angle is pi/2. To first order in v^2 the angle gains (4 + 9 pi / 2) v^2.
    (angle,) = numbers("scatter -a 0 --speed 1e-10 -b 1e20 -x 0.3 --chi 2", "deflection", 50)
    assert close((angle - PI / 2) * 10**20, 4 + 9 * PI / 2, "1e-17")


def test_speed_and_impact_parameter_name_the_same_orbit(numbers):
    names = "delta_phi,theta_in,deflection"
    speed, b = numbers("scatter -a 0.9 -p 12 -e 1.5 -x 0.75", "v_infinity,b", 60)
    found = numbers(f"scatter -a 0.9 --speed {speed} -b {b} -x 0.75 --chi 1.8", f"p,e,{names}")
    assert found == [12, Decimal("1.5"), *numbers("scatter -a 0.9 -p 12 -e 1.5 -x 0.75 --chi 1.8", names)]


@pytest.mark.parametrize(
    ("constants", "expected"),
    [
        ("0.9 0.96 2.7 4", "bound plunge future"),
        ("0.9 0.96 2.7 4 -r 1.44", "plunge  future"),
        ("0.9 0.97 3.5 1 -r 1.436", "plunge  past"),
        ("0.9 0.94 0.1 12", "plunge  future"),
        ("0.9 1.05 3.1 7.5", "scatter plunge future"),
        ("0.9 1.05 0.1 1", "capture  future"),
        ("0.9 1.5 0.1 -0.5", "vortical  future"),
        ("0 sqrt(32/35) sqrt(100/7) 0", "spherical plunge future"),
        ("0 sqrt(8/9) sqrt(12) 0", "marginal_spherical asymptotic_plunge future"),
        ("0 sqrt(0.9) sqrt(12.5) 0", "homoclinic unstable_spherical future"),
        ("0 sqrt(0.9) sqrt(12.5) 0 -r 10", "homoclinic unstable_spherical future"),
        ("0 sqrt(0.9) sqrt(12.5) 0 -r 5", "unstable_spherical asymptotic_plunge future"),
        ("0 1 4 0", "critical_scatter unstable_spherical future"),
        ("0 1 4+1e-100 0", "scatter plunge future"),
        ("0 1 4-1e-100 0", "capture  future"),
    ],
)
def test_each_kind_of_motion_is_named(rows, constants, expected):
    (row,) = rows("classify -a {} --energy {} --Lz {} -Q {}".format(*constants.split(maxsplit=3)))
    assert " ".join(row[name] for name in ("motion", "inner_motion", "time_direction")) == expected


def test_the_turning_points_are_those_of_elements(numbers):
    constants = "-a 0.9 --energy 0.96 --Lz 2.7 -Q 4"
    p, e = numbers(f"elements {constants}", "p,e", 40)
    low, high = numbers(f"classify {constants}", "r_min,r_max")
    assert close(low, p / (1 + e), "1e-31")
    assert close(high, p / (1 - e), "1e-31")


def test_a_root_at_zero_is_found_at_any_precision(run):
    # It is the innermost root here, and no step of an iteration is small beside it.
    orbit = ["--energy", "0.9", "--Lz", "2", "-Q", "5", "--quantities", "r_max", "--digits", 8000]
    ball = run("classify", "-a", "[0 +/- 1e-9000]", *orbit, timeout=60)
    point = run("classify", "-a", 0, *orbit)
    assert ball.stdout == point.stdout


def test_exact_ties_round_to_even(numbers):
    assert numbers("spherical -a 0 -r 4 -x 1", "Omega_phi", 2) == [Decimal("0.12")]
    assert numbers("plunge -a 0 --energy 0.6 --Lz 0 -Q 0", "r_max", 3) == [Decimal("3.12")]
    assert numbers("plunge -a 0 -x 0.25", "Q", 3) == [Decimal("11.2")]
    assert numbers("scatter -a 0 -p 20 -e 1 -x 1 --times 0", "ut", 2) == [Decimal("1.2")]
    assert numbers("radii -a 0.75 -x 1", "r_ibso", 2) == [Decimal("2.2")]


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("scatter -a 0.9 -p 12 -e 0.5 -x 1", "`orbit` takes bound orbits"),
        ("scatter -a 0 -p 7 -e 1 -x 1", "below the separatrix p_separatrix = 8.0000"),
        ("scatter -a 0 -p 8 -e 1 -x 1", "exactly on the separatrix"),
        ("scatter -a 0 -p 19 -e 4 -x 1", "becomes null"),
        ("scatter -a 1 -p 2 -e 1 -x 1", "periapsis on the horizon"),
        ("scatter -a 0 -p 12 -e 2 -x 1 --clock psi --times 2*pi/3", "not between the asymptotes"),
        ("scatter -a 0 -p 12 -e 2 -x 1 --clock lambda --times -3", "not between the asymptotes"),
        ("scatter -a 0.9 --speed 0.5 -b 1 -x 1", "is captured"),
        ("scatter -a 0.9 --speed 1 -b 10 -x 1", "Null motion is not covered"),
        ("scatter -a 0.9 --speed 0.5 -b 10 -p 12 -x 1", "-p does not go with --from speed"),
        ("separatrix -a 0 -e 4 -x 1", "p_min = 19.000"),
        ("separatrix -a 0.9 -e 2.99 -x 0.2", "there is no separatrix"),
        ("separatrix -a 0.9 -e -0.1 -x 0.2", "e = -0.1 is outside 0 <= e"),
        ("spherical -a 0 -r 3 -x 1", "not above the photon sphere r_photon = 3.0000"),
        ("spherical -a 0.9 -r 3 -x 1 --chi 1 --q_theta 1", "give one of"),
        ("plunge -a 0.9 --energy 1.5 --Lz 0 -Q 0", "capture from infinity"),
        ("plunge -a 0.9 --energy 1.5 --Lz 0 -Q -0.5", "is vortical"),
        ("plunge -a 0.9 --energy 0.9 --Lz 0 -Q -0.5", "no polar angle is allowed"),
        ("plunge -a 0.6 --energy 0.9 --Lz 5.4 -Q 0", "turns on the horizon"),
        ("plunge -a 1 -x 1", "is on the horizon"),
        ("plunge -a 0 -x 1 --times 1", "after the plunge ends"),
        ("plunge -a 0.9 --energy 0.94 --Lz 0.1 -Q 12 --times -9", "past horizon"),
        ("plunge -a 0.9 -x 1 --clock t --times 1", "--clock is one of tau, lambda"),
        ("classify -a 0.9 --energy 0.96 --Lz 2.7 -Q 4 -r 3", "never reaches r = 3"),
        ("classify -a 0 --energy 0.96 --Lz 2.7 -Q 4 -r 2", "not outside the horizon"),
        ("orbit -a 0.9 -p 12 -e 1.5 -x 1", "0 <= e < 1. The command `scatter`"),
        ("convert -a 0.9 -p 12 -e 1 -x 1 --from qk --to bl --angles 1 1 1", "The command `scatter`"),
        ("orbit -a 0.9 -p 2 -e 0 -x 1", "no stable bound orbit. The command `spherical`"),
        ("orbit -a 0.9 -p 2 -e 0.3 -x 1", "no stable bound orbit. The command `plunge`"),
        ("elements -a 0.9 --energy 0.94 --Lz 0.1 -Q 12", "`plunge`"),
        ("elements -a 0.9 --energy 1.05 --Lz 3.1 -Q 7.5", "`scatter`"),
    ],
)
def test_refusals_name_their_cause(run, command, message):
    assert message in run(*command.split(), status=2).stderr
