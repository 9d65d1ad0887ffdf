"""Pickles, multiprocessing and Dask."""

import copy
import pickle
import pickletools
from pathlib import Path

import kerrangles as k
import numpy as np
import pytest

STORED = Path(__file__).with_name("version_1.pickle")


def objects():
    orbit = k.Orbit("0.9", 7, 0.5, "cos(pi/4)")
    return [
        orbit,
        orbit.convert(("2.7", "1.8", "0.9"), "qk", "bl", digits=50),
        k.metric(0, 2, 0),
        k.evaluate("[1 +/- 0.125]"),
        k.evaluate("-5/8").enclosure,
        k.load_table("separatrix").where([0, 5]),
    ]


def test_objects_survive_with_every_digit_and_their_enclosures():
    originals = [*objects(), k.Orbit(0, [7, "15/2"], 0, 1), k.Orbit(0, np.arange(7, 9), 0, 1).quantities()]
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        copies = pickle.loads(pickle.dumps(originals, protocol))
        assert copies == originals
        assert copies[1].Phi_r.enclosure == originals[1].Phi_r.enclosure
    assert copy.deepcopy(originals) == originals
    names = [word for _, word, _ in pickletools.genops(pickle.dumps(originals)) if "kerrangles." in str(word)]
    assert names == [], "a pickle must not depend on the private modules"


def test_a_pickle_of_version_1_still_loads():
    *loaded, report = pickle.loads(STORED.read_bytes())
    assert loaded[:3] == objects()[:3]
    assert not loaded[3].is_decided and 1.125 in loaded[3].enclosure and loaded[4].midpoint == -0.625
    assert loaded[5].subject == ("separatrix",) and loaded[5].check(k.separatrix)
    assert float(loaded[1].Phi_r) == float(objects()[1].Phi_r)
    assert report.passed and report.text == "PASS"


def test_a_later_version_is_refused_by_name():
    with pytest.raises(k.InputError, match="later release"):
        k.Orbit(0, 7, 0, 1).__setstate__((2, None))


def test_a_failed_check_pickles_with_its_report():
    with pytest.raises(k.CheckFailed) as caught:
        k.check(lambda a, e, x: 6, "separatrix", rows=3)
    again = pickle.loads(pickle.dumps(caught.value))
    assert str(again) == str(caught.value) and again.report.data == caught.value.report.data


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing(python, method):
    process = python(
        """
import multiprocessing, sys, kerrangles

def convert(orbit):
    return orbit.convert(([1, 2, 3], 1, 2), "qk", "bl", digits=40)

if __name__ == "__main__":
    orbits = [kerrangles.Orbit("0.9", p, "0.5", "0.75") for p in range(7, 13)]
    expected = list(map(convert, orbits))
    with multiprocessing.get_context(sys.argv[1]).Pool(2) as pool:
        assert pool.map(convert, orbits) == expected
        try:
            pool.apply(convert, [kerrangles.Orbit(0, 6, 0, 1)])
        except kerrangles.DomainError:
            print("same")
""",
        method,
    )
    assert process.communicate(timeout=120)[0] == "same\n"


@pytest.mark.needs_module("distributed")
def test_the_example_on_a_local_dask_cluster(python, root):
    process = python((root / "examples" / "python" / "on_dask.py").read_text())
    lines = process.communicate(timeout=180)[0].splitlines()
    assert process.returncode == 0
    expected = [k.Orbit("0.9", p, "0.5", "0.75").quantities(digits=60).Omega_r for p in range(7, 15)]
    assert lines == list(map(str, expected))
