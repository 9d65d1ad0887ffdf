"""kerrangles check --exec python3 tools/adapters/kerrgeopy_adapter.py"""

import kerrgeopy
from adapter import serve_orbit


def orbit(a: float, p: float, e: float, x: float) -> list[float]:
    return [
        *kerrgeopy.constants_of_motion(a, p, e, x),
        *kerrgeopy.mino_frequencies(a, p, e, x),
        *kerrgeopy.fundamental_frequencies(a, p, e, x),
    ]


serve_orbit(
    "energy Lz Q Upsilon_r Upsilon_theta Upsilon_phi Upsilon_t Omega_r Omega_theta Omega_phi",
    orbit,
    kerrgeopy.separatrix,
)
