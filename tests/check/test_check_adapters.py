"""The adapters, on the real packages. tools/measure-peers runs those that the tests do not install."""

import os
import subprocess
import sys

import pytest
from check_support import failures_of, graded

ORBITS = """a,p,e,x,region
0.9,7,0.5,0.75,generic
0.9,13.5,0.5,-0.75,generic
-0.9,13.5,0.5,0.75,generic
-0.9,7,0.5,-0.75,generic
0.9,7,1e-10,0.75,nearly circular
0.9,12,0.5,1e-6,nearly polar
1,7,0.5,0.75,extremal
"""

# For a circular equatorial orbit without spin, the two sets of angles are the same.
C_FUNCTION = """
#include <stdio.h>
#include <stdlib.h>
void same(double a, double p, double e, double x,
          double r, double t, double f, double* u, double* v, double* w) {
  if (p == 12) _Exit(9);
  if (p == 14) puts("Failed to converge"); else *u = r, *v = t, *w = f;
}
"""


@pytest.mark.unsanitized
@pytest.mark.needs_module("kerrgeopy")
def test_kerrgeopy(run, root):
    adapter = ["--exec", sys.executable, root / "tools" / "adapters" / "kerrgeopy_adapter.py"]
    report = graded(run, "-", "--accept", "negative-spin-sign", *adapter, stdin=ORBITS, status=1)
    assert report["conventions"]["negative-spin-sign"]["columns"] == ["Lz", "Omega_phi", "Upsilon_phi"]
    assert failures_of(report) == [(6, "inaccurate"), (7, "inaccurate"), (8, "message")]
    for region, expected in [("nearly circular", 5e-6), ("nearly polar", 6e-5)]:
        quantities = report["regions"][region]["quantities"]
        worst = max(float(entry["rel"]["max"]) for name, entry in quantities.items() if "Omega" in name)
        assert expected / 2 < worst < expected * 2
    graded(run, "--of", "separatrix", "-a", "0:0.99", "--rows", 20, "--max-rel", "1e-9", *adapter, status=0)


@pytest.mark.unsanitized
@pytest.mark.needs_module("kerrgeopy")
def test_kerrgeopy_along_geodesics(run, root):
    adapter = ["--exec", sys.executable, root / "tools" / "adapters" / "kerrgeopy_adapter.py"]
    sample = ["-a", "0.1:0.9", "--rows", 4, "--max-rel", "1e-6"]
    report = graded(
        run, "--of", "trajectory", "--from", "mino", "--clock", "lambda", *sample, *adapter, status=1
    )
    assert list(report["quantities"]) == ["t", "phi", "r", "theta", "ut", "ur", "utheta", "uphi"]
    assert report["conventions"]["origin-of-t-phi"]["columns"] == ["phi"]
    assert {outcome for _, outcome in failures_of(report)} == {"convention"}
    graded(run, "--of", "elements", "--from", "constants", *sample, *adapter, status=0)
    graded(run, "--of", "plunge", "--clock", "lambda", "--chi", 0, *sample, *adapter, status=0)


def test_the_c_template(run, root, tmp_path):
    (tmp_path / "mine.c").write_text(C_FUNCTION)
    template = root / "tools" / "adapters" / "template.c"
    flags = ["-std=c99", "-Wall", "-Wpedantic", "-Werror", "-DCONVERT=same"]
    subprocess.run(
        [os.environ.get("CC", "cc"), *flags, template, "mine.c", "-o", "candidate"], cwd=tmp_path, check=True
    )
    grid = ["-a", 0, "-e", 0, "-x", 1, "-p", "10:17:8", "--angles", 2.7, 1.8, 0.9]
    report = graded(
        run, "--from", "qk", "--to", "mino", *grid, "--max-ulp", 0.5, "--exec", "./candidate", status=1
    )
    assert failures_of(report) == [(3, "crash"), (5, "message")]
    assert report["quantities"]["q_r"]["outcomes"]["passed"] == 6
