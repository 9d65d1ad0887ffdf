"""Orbits go to a Dask cluster, and 60 proven digits come back. Needs: pip install distributed"""

import kerrangles
from distributed import Client, LocalCluster


def quantities(orbit: kerrangles.Orbit) -> kerrangles.Results:
    # With arrays, threads=1 keeps each task to the one core that Dask gave it.
    return orbit.quantities(digits=60, threads=1)


if __name__ == "__main__":
    orbits = [kerrangles.Orbit("0.9", p, "0.5", "0.75") for p in range(7, 15)]
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with cluster, Client(cluster) as client:
        for results in client.gather(client.map(quantities, orbits)):
            print(results.Omega_r)
