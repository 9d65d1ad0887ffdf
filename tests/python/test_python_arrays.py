"""Arrays, threads and Ctrl-C."""

import csv
import os
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import kerrangles
import numpy as np
import pandas as pd
import pytest
from kerrangles import DomainError, InputError, Orbit, UndecidedError

ORBIT = Orbit(0.9, 7, 0.5, 0.75)


def test_arrays_give_the_nearest_doubles_of_the_cases(root):
    with open(root / "tests" / "cases" / "from_qk.csv", newline="") as file:
        rows = list(csv.DictReader(file))
    columns = {name: [row[name] for row in rows] for name in rows[0]}
    results = Orbit(*(columns[name] for name in "apex")).convert_all(columns, "qk")
    for name in ("Phi_r", "Phi_theta", "Phi_phi", "q_r"):
        assert results[name].dtype == np.float64
        assert results[name].tolist() == [float(Fraction(text)) for text in columns[name]]


def test_broadcasting_agrees_with_scalars():
    p = np.array([[7], [9]])
    psi = np.linspace(-4, 4, 6, dtype=">f8")[::-2]
    results = Orbit("0.9", p, np.float32(0.1), 0.75).convert((psi, "pi/3", 0), "qk", "bl")
    assert np.asarray(results).shape == (3, 2, 3)
    for i, j in np.ndindex(2, 3):
        alone = Orbit("0.9", p[i, 0], np.float32(0.1), 0.75).convert((psi[j], "pi/3", 0), "qk", "bl")
        assert [column[i, j] for column in results] == list(map(float, alone))
    results.Phi_r[0, 0] = 0  # They are ordinary, writable arrays.


def test_shapes_of_angles():
    angles = np.arange(12.0).reshape(4, 3)
    results = ORBIT.convert(angles.T, "qk", "bl")
    assert results == ORBIT.convert(pd.DataFrame(angles, columns=["psi", "chi", "phi"]), "qk", "bl")
    assert list(ORBIT.convert(angles[1], "qk", "bl")) == [column[1] for column in results]
    assert type(ORBIT.convert(angles[1], "qk", "bl")[0]) is np.float64
    assert ORBIT.convert((np.empty((0, 2)), 0, 0), "qk", "bl").Phi_r.shape == (0, 2)
    with pytest.raises(InputError, match=r"\(4, 3\).*\.T"):
        ORBIT.convert(angles, "qk", "bl")
    with pytest.raises(InputError, match=r"psi \(2,\), chi \(3,\)"):
        ORBIT.convert(([1, 2], [1, 2, 3], 0), "qk", "bl")
    with pytest.raises(InputError, match="masked"):
        ORBIT.convert((np.ma.array([1.0, 2.0], mask=[0, 1]), 0, 0), "qk", "bl")


def test_an_orbit_keeps_its_own_copy_of_an_array():
    p = np.array([8.0])
    orbit = Orbit(0, p, 0, 1)
    p[0] = 9
    assert orbit.quantities().r_a == 8


def test_digits_give_arrays_of_values():
    values = ORBIT.convert(([1, 2], 0, 0), "qk", "bl", digits=60).Phi_r
    assert values[1] == ORBIT.convert((2, 0, 0), "qk", "bl", digits=60).Phi_r
    assert values.astype(float).tolist() == ORBIT.convert(([1, 2], 0, 0), "qk", "bl").Phi_r.tolist()


def test_the_first_bad_row_is_named_or_left_as_nan():
    p = np.full((40, 10), 8.0)
    p[7, 3:] = p[30] = 2
    orbits = Orbit(0, p, 0, 1)
    with pytest.raises(DomainError, match=r"at index \[7, 3\]: .*separatrix"):
        orbits.quantities(threads=4)
    assert np.array_equal(np.isnan(orbits.quantities(errors="nan").energy), p == 2)
    assert np.isnan(kerrangles.separatrix(0, [0, np.nan], 1, errors="nan")).tolist() == [False, True]
    with pytest.raises(UndecidedError, match=r"at index \[1\]: p_separatrix"):
        kerrangles.separatrix(0, [0, "[0.5 +/- 0.1]"], 1)


def test_python_threads_may_share_an_orbit():
    psi = np.linspace(0, 9, 60)
    with ThreadPoolExecutor(4) as pool:
        apart = list(pool.map(lambda one: float(ORBIT.convert((one, 1, 2), "bl", "qk").chi), psi))
    assert apart == ORBIT.convert((psi, 1, 2), "bl", "qk", threads=3).chi.tolist()


@pytest.mark.parametrize("threads", [None, 5])
def test_the_gil_is_released_and_every_core_has_a_thread(threads):
    """This thread can count the library's threads only while it has the GIL and they are at work."""
    before = set(os.listdir("/proc/self/task"))
    caller = threading.Thread(
        target=lambda: ORBIT.convert((np.linspace(1, 99, 200_000), 1, 2), "bl", "qk", threads=threads)
    )
    caller.start()
    seen = set()
    while caller.is_alive():
        seen.update(os.listdir("/proc/self/task"))
        time.sleep(0.001)
    assert len(seen - before) == 1 + (threads or len(os.sched_getaffinity(0)))


@pytest.mark.parametrize(
    "work",
    [
        "orbit.convert((numpy.arange(3e6), 1, 2), 'bl', 'qk')",
        "kerrangles.grade(lambda *row: row[4:], 'qk', 'bl', rows=10**8)",
        "kerrangles.make_table('qk', 'bl', rows=10**8)",
    ],
    ids=["arrays", "grading", "table"],
)
def test_ctrl_c_stops_work_that_would_take_minutes(python, work):
    process = python(f"""
import numpy, signal, kerrangles
signal.signal(signal.SIGINT, signal.default_int_handler)
orbit = kerrangles.Orbit(0.9, 7, 0.5, 0.75)
try:
    print("started", flush=True)
    {work}
except KeyboardInterrupt:
    print("then", kerrangles.separatrix(0, 0, 1, digits=2))
""")
    assert process.stdout.readline() == "started\n"
    time.sleep(0.5)
    process.send_signal(signal.SIGINT)
    assert process.communicate(timeout=20)[0] == "then 6.0\n"
    assert process.returncode == 0


def test_ctrl_c_does_not_wait_for_one_long_row(python):
    process = python("""
import os, signal, kerrangles
signal.signal(signal.SIGALRM, signal.default_int_handler)
orbit = kerrangles.Orbit(0.9, 7, 0.5, 0.75)
before = len(os.listdir("/proc/self/task"))
signal.setitimer(signal.ITIMER_REAL, 0.2)
try:
    orbit.trajectory((1, 2, 3), "bl", 1000, velocity=True, digits=100_000)
except KeyboardInterrupt:
    print(len(os.listdir("/proc/self/task")) - before, "at work;", kerrangles.separatrix(0, 0, 1, digits=2))
""")
    assert process.communicate(timeout=60)[0] == "1 at work; 6.0\n"
    assert process.returncode == 0


@pytest.mark.parametrize(
    "work",
    [
        "kerrangles.separatrix(0.5, numpy.linspace(0, 0.9, 10**6), 0.5)",
        "kerrangles.grade(lambda *row: row[4:], 'qk', 'bl', rows=10**8)",
        "kerrangles.grade(lambda *row: time.sleep(0.01), 'qk', 'bl', rows=10**8)",
    ],
    ids=["arrays", "grading", "inside the graded function"],
)
def test_python_exits_cleanly_while_a_daemon_thread_computes(python, monkeypatch, work):
    # Freed memory is overwritten, and the exit lingers both within Python and after the static destructors.
    monkeypatch.setenv("GLIBC_TUNABLES", "glibc.malloc.tcache_count=0:glibc.malloc.perturb=165")
    process = python(f"""
import ctypes
libc = ctypes.CDLL(None)
libc["__cxa_atexit"](libc.usleep, ctypes.c_void_p(300_000), None)
import threading, time, numpy, kerrangles

class SlowExit:
    def __del__(self, sleep=time.sleep):
        sleep(0.2)

slow = SlowExit()
thread = threading.Thread(target=lambda: {work}, daemon=True)
thread.start()
time.sleep(0.5)
assert thread.is_alive()
""")
    assert process.wait(timeout=20) == 0
