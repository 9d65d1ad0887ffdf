"""Reproduces the paper's demonstration and its figures. tools/paper builds what this needs, and runs it."""

from __future__ import annotations

import argparse
import importlib.util
import re
import subprocess
import sys
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from types import ModuleType

import numpy as np
from matplotlib.figure import Figure


def load_plot() -> ModuleType:
    """By its path, since the rest of the Python package need not be built."""
    path = Path(__file__).resolve().parents[2] / "python" / "kerrangles" / "plot.py"
    spec = importlib.util.spec_from_file_location("plot", path)
    assert spec and spec.loader
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


plot = load_plot()

ORBIT = ["-a", "0.9", "-p", "7", "-e", "0.5", "-x", "0.75", "--from", "qk", "--angles", "2.7", "1.8", "0.9"]
TARGET = 1e-30
# The tolerance bounds an estimate of one step's error, so the whole run follows it only roughly.
MOST_DIFFERENCE_PER_TOLERANCE = 100


@dataclass(frozen=True)
class Plan:
    t_end: int
    steps: tuple[float, ...]
    tolerances: tuple[float, ...]
    orbits: int


FULL = Plan(
    3000, (1, 0.5, 0.25, 0.125, 0.0625, 0.03125), (1e-10, 1e-14, 1e-18, 1e-22, 1e-26, 1e-30, 1e-34), 10_000
)
QUICK = Plan(200, (0.5, 0.25), (1e-14, 1e-24, 1e-34), 20)


@dataclass(frozen=True)
class Integration:
    """One numerical solution, and its largest difference from the action angles in any of the six angles."""

    method: str
    setting: float
    path: Path
    evaluations: int
    difference: float


@dataclass(frozen=True)
class Workshop:
    build: Path
    output: Path

    def compute(self, name: str, program: str, *words: object) -> Path:
        """Runs a program of the build, and keeps what it prints."""
        command = [str(self.build / program), *map(str, words)]
        path = self.output / f"{name}.csv"
        path.write_bytes(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
        return path

    def trajectory(self, name: str, t_end: int) -> Path:
        grid = ["--t-end", t_end, "--steps", t_end, "--digits", 17, "--format", "csv"]
        return self.compute(name, "kerrangles", "trajectory", *ORBIT, *grid)

    def integrate(self, method: str, setting: float, t_end: int, exact: Path) -> Integration:
        path = self.compute(f"{method}_{setting:g}", "kerrangles_demonstration", method, t_end, setting)
        evaluations = int(re.findall(r"# evaluations: (\d+)", path.read_text())[0])
        difference = float(np.max(np.abs(list(plot.differences(path, exact).values()))))
        print(f"{method:16}{setting:<19g}{evaluations:<13}{difference:.1e}", flush=True)
        return Integration(method, setting, path, evaluations, difference)

    def save(self, name: str, figure: Figure) -> None:
        figure.savefig(self.output / f"paper_{name}.png", dpi=80)


def claims(fixed: list[Integration], adaptive: list[Integration]) -> dict[str, bool]:
    """What the demonstration must show, and whether it does."""
    orders = [
        np.log(a.difference / b.difference) / np.log(a.setting / b.setting) for a, b in zip(fixed, fixed[1:])
    ]
    ratios = [run.difference / run.setting for run in adaptive]
    return {
        f"The two routes agree to {TARGET:g}": adaptive[-1].difference < TARGET,
        f"Runge-Kutta converges at order 4 (measured {min(orders):.2f} to {max(orders):.2f})": all(
            abs(order - 4) < 0.5 for order in orders
        ),
        f"Bulirsch-Stoer follows its tolerance ({min(ratios):.2g} to {max(ratios):.2g} times it)": all(
            1 / MOST_DIFFERENCE_PER_TOLERANCE < ratio < MOST_DIFFERENCE_PER_TOLERANCE for ratio in ratios
        ),
    }


def plot_convergence(fixed: list[Integration], adaptive: list[Integration]) -> Figure:
    figure = Figure(figsize=(10, 3.6), layout="constrained")
    panels = [(fixed, "Classical Runge-Kutta", "step", 4), (adaptive, "Bulirsch-Stoer", "tolerance", 1)]
    for axes, (runs, title, setting, slope) in zip(figure.subplots(1, 2), panels):
        settings = np.array([run.setting for run in runs])
        axes.loglog(settings, [run.difference for run in runs], "o", label="measured")
        line = runs[-1].difference * (settings / settings[-1]) ** slope
        axes.loglog(settings, line, color="gray", linewidth=0.8, label=f"slope {slope}")
        axes.set(title=f"{title} (numerical)", xlabel=setting, ylabel="largest difference [rad]")
        axes.legend()
    return figure


def plot_timings(path: Path) -> Figure:
    """Also prints the medians."""
    table = np.genfromtxt(path, delimiter=",", names=True)
    directions = {"qk_to_bl": "qk to bl", "bl_to_qk": "bl to qk"}
    low, high = np.quantile([1e3 * table[column] for column in directions], [0, 1])
    bins = list(np.geomspace(low, high, 120))
    figure = Figure(figsize=(10, 3.6), layout="constrained")
    for axes, (column, title) in zip(figure.subplots(1, 2, sharey=True), directions.items()):
        for digits in np.unique(table["digits"]):
            milliseconds = 1e3 * table[column][table["digits"] == digits]
            label = f"{digits:.0f} digits: median {np.median(milliseconds):.2g} ms"
            print(f"{title}, {label}")
            axes.hist(milliseconds, bins=bins, alpha=0.6, label=label)
        axes.set(title=title, xscale="log", xlabel="CPU time of one conversion [ms]", ylabel="orbits")
        axes.margins(y=0.4)
        axes.legend()
    return figure


def rows_until(path: Path, t_end: int) -> dict[str, list[Decimal]]:
    columns = plot.read_columns(path)
    count = sum(t <= t_end for t in columns["t"])
    return {name: values[:count] for name, values in columns.items()}


def draw_trajectory(workshop: Workshop, t_end: int, best: Integration, exact: Path) -> None:
    trajectory = workshop.trajectory("trajectory", t_end)
    dots = rows_until(best.path, 500)
    lines = rows_until(trajectory, 500)
    phases = plot.plot_phases({name: lines[name] for name in dots}, dots)
    phases.suptitle("Lines: through the action angles. Dots: integrated numerically.", fontsize="medium")
    workshop.save("phases", phases)
    gaps = plot.plot_differences(best.path, exact)
    gaps.suptitle(f"Bulirsch-Stoer at tolerance {best.setting:g} (numerical), less the action angles")
    workshop.save("differences", gaps)
    workshop.save("orbit", plot.plot_orbit(trajectory))


def reproduce(workshop: Workshop, plan: Plan) -> bool:
    exact = workshop.compute("action_angles", "kerrangles_demonstration", "action-angles", plan.t_end)
    print(f"Through the action angles (proven): psi({plan.t_end}) = {plot.read_columns(exact)['psi'][-1]}")
    print("\nIntegrated with 50 digits (numerical, not proven):")
    print(f"{'method':16}{'step or tolerance':19}{'evaluations':13}largest difference")
    fixed = [workshop.integrate("runge-kutta", step, plan.t_end, exact) for step in plan.steps]
    adaptive = [workshop.integrate("bulirsch-stoer", size, plan.t_end, exact) for size in plan.tolerances]
    verdicts = claims(fixed, adaptive)
    print()
    for claim, holds in verdicts.items():
        print(f"{claim}: {'yes' if holds else 'NO'}")
    workshop.save("convergence", plot_convergence(fixed, adaptive))
    draw_trajectory(workshop, plan.t_end, adaptive[-1], exact)
    print(f"\nCPU time of a conversion, over {plan.orbits} random orbits:", flush=True)
    timings = workshop.compute("timings", "kerrangles_demonstration", "timings", plan.orbits)
    workshop.save("timings", plot_timings(timings))
    print(f"\nThe figures and their data are in {workshop.output}")
    return all(verdicts.values())


def main() -> int:
    parser = argparse.ArgumentParser(prog="tools/paper", description="Reproduce the paper's results.")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--output", type=Path, help="the folder for figures and data (default: build/paper)")
    parser.add_argument("--quick", action="store_true", help="a short orbit and few timings, in seconds")
    options = parser.parse_args()
    workshop = Workshop(options.build.resolve(), options.output or options.build / "paper")
    try:
        workshop.output.mkdir(parents=True, exist_ok=True)
        return 0 if reproduce(workshop, QUICK if options.quick else FULL) else 1
    except (OSError, subprocess.CalledProcessError) as error:
        print(f"tools/paper: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
