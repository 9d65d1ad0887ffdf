"""The paper's closed forms in mpmath, for generic orbits: what a user would write instead. Not proven."""

from typing import Any

from mpmath import mp

Number = Any


def constants(a: Number, p: Number, e: Number, x: Number) -> tuple[Number, Number, Number]:
    """E, L and Q, from V_r = f E^2 - 2 g E L - h L^2 - d = 0 at both turning points (Schmidt 2002)."""
    z2 = 1 - x * x

    def coefficients(r: Number) -> list[Number]:
        delta = r * r - 2 * r + a * a
        f = r**4 + a * a * (r * (r + 2) + z2 * delta)
        return [f, 2 * a * r, r * (r - 2) + z2 * delta / (x * x), (r * r + a * a * z2) * delta]

    outer, inner = coefficients(p / (1 - e)), coefficients(p / (1 + e))
    # Eliminating d leaves a quadratic in L / E.
    f, g, h = (outer[i] * inner[3] - inner[i] * outer[3] for i in range(3))
    ratio = f / (g + mp.sign(f * x) * mp.sqrt(g * g + f * h))
    energy = mp.sqrt(inner[3] / (inner[0] - 2 * inner[1] * ratio - inner[2] * ratio**2))
    momentum = energy * ratio
    return energy, momentum, z2 * (a * a * (1 - energy**2) + (momentum / x) ** 2)


def radial(a: Number, p: Number, e: Number, motion: tuple[Number, ...], psi: Number) -> list[list[Number]]:
    """Mino time and the radial parts of t and phi, from periapsis: up to psi, and over half a period."""
    energy, momentum, carter = motion
    binding = 1 - energy**2
    r_a, r_p = p / (1 - e), p / (1 + e)
    middle, product = 1 / binding - (r_a + r_p) / 2, a * a * carter / (binding * r_a * r_p)
    r_3 = middle + mp.sqrt(middle**2 - product)
    r_4 = product / r_3
    span = (r_a - r_3) * (r_p - r_4)
    m, h_r = (r_a - r_p) * (r_3 - r_4) / span, (r_a - r_p) / (r_a - r_3)
    horizons = 1 + mp.sqrt(1 - a * a), 1 - mp.sqrt(1 - a * a)

    def integrals(xi: Number, *amplitude: Number) -> list[Number]:
        first = mp.ellipf(xi, m) if amplitude else mp.ellipk(m)
        sine, cosine = mp.sin(xi), mp.cos(xi)
        r = r_3 * first + (r_p - r_3) * mp.ellippi(h_r, *amplitude, m)
        second = mp.ellipe(*amplitude, m) - h_r * sine * cosine * mp.sqrt(1 - m * sine**2) / (
            1 - h_r * sine**2
        )
        r2 = r / binding + (span * second - (r_a * r_p + r_3 * r_4) * first) / 2
        t, phi = energy * (r2 + 2 * r + 4 * first), 0
        for near, far in (horizons, horizons[::-1]):
            third = mp.ellippi(h_r * (r_3 - near) / (r_p - near), *amplitude, m)
            pole = (first - (r_p - r_3) / (r_p - near) * third) / (r_3 - near)
            residue = (2 * energy * near - a * momentum) / (near - far)
            t, phi = t + 2 * near * residue * pole, phi + a * residue * pole
        return [2 * value / mp.sqrt(binding * span) for value in (first, t, phi)]

    steepness = mp.sqrt((p - r_3 * (1 - e)) / (p - r_3 * (1 + e)))
    xi = mp.atan(steepness * mp.tan(psi / 2)) + mp.pi * mp.nint(psi / (2 * mp.pi))
    return [integrals(xi, xi), integrals(mp.pi / 2)]


def polar(a: Number, x: Number, motion: tuple[Number, ...], chi: Number) -> list[list[Number]]:
    """The same from the equator: up to chi, and over a quarter of a period."""
    energy, momentum, _ = motion
    binding = 1 - energy**2
    z_plus = mp.sqrt(a * a * binding + (momentum / x) ** 2)
    m = a * a * binding * (1 - x * x) / z_plus**2

    def integrals(first: Number, *amplitude: Number) -> list[Number]:
        t = energy * z_plus / binding * (first - mp.ellipe(*amplitude, m))
        return [first / z_plus, t, momentum / z_plus * mp.ellippi(1 - x * x, *amplitude, m)]

    xi = chi + mp.pi / 2
    return [integrals(mp.ellipf(xi, m), xi), integrals(mp.ellipk(m))]


def qk_to_bl(row: list[str], digits: int) -> list[str]:
    """Phi_r, Phi_theta and Phi_phi for a row of a, p, e, x, psi, chi and phi."""
    with mp.workdps(digits + 6):
        a, p, e, x, psi, chi, phi = map(mp.mpf, row)
        motion = constants(a, p, e, x)
        (r_part, r_full), (z_part, z_full) = radial(a, p, e, motion, psi), polar(a, x, motion, chi)
        r_share, z_share = r_part[0] / r_full[0], z_part[0] / z_full[0]
        dt, dphi = (r_part[i] - r_share * r_full[i] + z_part[i] - z_share * z_full[i] for i in (1, 2))
        upsilon_t, upsilon_phi = (r_full[i] / r_full[0] + z_full[i] / z_full[0] for i in (1, 2))
        q = mp.pi * r_share, mp.pi / 2 * (z_share - 1), phi - dphi
        upsilon = mp.pi / r_full[0], mp.pi / 2 / z_full[0], upsilon_phi
        return [
            mp.nstr(angle + rate * dt / upsilon_t, digits) for angle, rate in zip(q, upsilon, strict=True)
        ]
