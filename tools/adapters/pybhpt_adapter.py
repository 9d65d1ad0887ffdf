"""kerrangles check --exec python3 tools/adapters/pybhpt_adapter.py"""

from adapter import serve_orbit
from pybhpt import geo


def orbit(a: float, p: float, e: float, x: float) -> list[float]:
    return [
        *geo.kerr_orbital_constants(a, p, e, x),
        *geo.kerr_mino_frequencies(a, p, e, x),
        *geo.kerr_fundamental_frequencies(a, p, e, x),
    ]


serve_orbit("energy Lz Q Upsilon_t Upsilon_r Upsilon_theta Upsilon_phi Omega_r Omega_theta Omega_phi", orbit)
