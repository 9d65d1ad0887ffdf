"""kerrangles check --timeout 120 --exec python3 tools/adapters/fastemriwaveforms_adapter.py

The first answer waits for Numba to compile.
"""

from adapter import serve_orbit
from few.utils import geodesic


def orbit(a: float, p: float, e: float, x: float) -> list[float]:
    return [
        *geodesic.get_kerr_geo_constants_of_motion(a, p, e, x),
        *geodesic.get_fundamental_frequencies(a, p, e, x),
    ]


serve_orbit("energy Lz Q Omega_phi Omega_theta Omega_r", orbit, geodesic.get_separatrix)
