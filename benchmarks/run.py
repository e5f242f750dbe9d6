"""Runs gearcad beside py-gearworks and bd-warehouse, and prints the ratios. Needs a Unix."""

import json
import os
import subprocess
import sys
import time
import timeit
import venv
from dataclasses import dataclass
from functools import cache
from itertools import chain
from operator import attrgetter
from pathlib import Path
from tempfile import TemporaryDirectory

from contestants import CASES, DESIGNS, REFUSED, WIDTH, design_of

from gearcad.design.formats import WRITERS

HERE = Path(__file__).parent
# The peers' build of the kernel conflicts with cadquery's, so they get their own environment.
PEER_PYTHON = HERE / ".venv" / "bin" / "python"
PEERS = ("py-gearworks", "bd-warehouse")
# Times as fast as the faster peer, and by case times as small in STEP.
SPEED_GOAL, SIZE_GOALS = 25, {"a": 2, "b": 1.5, "c": 2, "d": 2}
# Each is a design, and the same with ten times as much.
TENFOLD = {
    "teeth": ("b", "large"),
    "cams": ("2 cams", "20 cams"),
    "table rows": ("360 rows", "3600 rows"),
}
SLOW_FORMATS, RETAKES = ("gif", "pdf", "png"), 6
SIZES = {"s": attrgetter("cpu_seconds"), "MB": attrgetter("megabytes")}
# Our runs are short, so more of them are needed to find the least.
OUR_REPEATS, PEER_REPEATS = 8, 2


@dataclass(frozen=True)
class Run:
    printed: str
    wall_seconds: float
    megabytes: float
    step_bytes: int

    @property
    def cpu_seconds(self):
        return float(self.printed.split()[-1])


def measure(*command):
    """Runs a command in an empty folder."""
    with TemporaryDirectory() as folder:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True)
        printed = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status:
            sys.exit(f"failed: {command}")
        parts = [path for path in Path(folder).glob("0_0/*.step") if path.stem != "assembly"]
        megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
        return Run(printed, seconds, megabytes, sum(path.stat().st_size for path in parts))


def contest(name, case, formats, repeats=PEER_REPEATS, batch=1):
    python = sys.executable if name == "gearcad" else PEER_PYTHON
    counts = str(repeats), str(batch)
    return measure(python, HERE / "contestants.py", name, case, formats, ".", *counts)


@cache
def ours(case, formats="step,stl", repeats=OUR_REPEATS):
    return contest("gearcad", case, formats, repeats)


def quickest(*arguments, repeats=OUR_REPEATS):
    runs = [measure(sys.executable, *arguments) for _ in range(repeats)]
    return min(runs, key=lambda run: run.wall_seconds)


def command(verb, keys, *flags):
    with TemporaryDirectory() as folder:
        file = Path(folder, "design.json")
        file.write_text(json.dumps(keys))
        return quickest("-m", "gearcad", verb, file, *flags)


def row(work, own, theirs, goal, at_most=False):
    ratio = own / theirs if at_most else theirs / own
    verdict = "met" if (ratio <= goal if at_most else ratio >= goal) else "MISSED"
    bound = "at most" if at_most else "at least"
    cells = (work, f"{own:.3g}", f"{theirs:.3g}", f"{ratio:.3g}", f"{bound} {goal}: {verdict}")
    print("|", " | ".join(cells), "|", flush=True)


def prepare():
    if not PEER_PYTHON.exists():
        venv.create(HERE / ".venv", with_pip=True)
    # pip compiles what it installs; an editable gearcad has to be compiled here.
    subprocess.run([PEER_PYTHON, "-m", "pip", "install", "--quiet", *PEERS], check=True)
    subprocess.run([sys.executable, "-m", "compileall", "-q", HERE.parent / "gearcad"], check=True)


def against_peers():
    for case in CASES:
        # bd-warehouse has no bevel gear.
        peers = PEERS[:1] if case == "f" else PEERS
        runs = [contest(peer, case, "step,stl") for peer in peers]
        fastest = min(run.cpu_seconds for run in runs)
        row(f"{case}: check + STEP + STL, s", ours(case).cpu_seconds, fastest, SPEED_GOAL)
        if goal := SIZE_GOALS.get(case):
            smallest = min(run.step_bytes for run in runs)
            row(f"{case}: STEP size, MB", ours(case).step_bytes / 1e6, smallest / 1e6, goal)
            fastest = min(contest(peer, case, "stl").cpu_seconds for peer in peers)
            row(f"{case}: check + STL, s", ours(case, "stl").cpu_seconds, fastest, 20)


def whole_commands():
    for case, goal in (("a", 8), ("d", 4)):
        theirs = min(contest(PEERS[0], case, "step,stl", 1).wall_seconds for _ in range(2))
        own = command("build", DESIGNS[case] | {"width": WIDTH}, "-f", "step,stl")
        row(f"{case}: whole command, s", own.wall_seconds, theirs, goal)
    check = command("check", DESIGNS["d"] | {"width": WIDTH})
    row("d: whole `check` command, s", check.wall_seconds, theirs, 10)
    row("d: whole `check` command, MB", check.megabytes, 150, 1, at_most=True)
    gearbox = command("build", DESIGNS["gearbox"])
    row("20:1 gearbox, whole command, against the peer's d, s", gearbox.wall_seconds, theirs, 1)
    row("20:1 gearbox, whole command, MB", gearbox.megabytes, 500, 1, at_most=True)
    helping = quickest("-m", "gearcad", "--help").wall_seconds
    loading = quickest("-c", "import numpy; from pydantic import BaseModel").wall_seconds
    row("`--help`, against loading numpy and pydantic, s", helping, loading, 1)


def real_parts():
    screwed, plain = ours("set screw"), ours("hub")
    work = "a gear with a set screw, against without"
    row(f"{work}, s", screwed.cpu_seconds, plain.cpu_seconds, 2, at_most=True)
    row(f"{work}, MB", screwed.megabytes, plain.megabytes, 2, at_most=True)
    for case, goal in (("worm", 3), ("barrel cam", 1.5)):
        seconds = ours(case).cpu_seconds
        row(f"{case}, against f, s", seconds, ours("f").cpu_seconds, goal, at_most=True)


def checking(design):
    return min(timeit.repeat(design.check, timer=time.process_time, number=1, repeat=3))


def refusals():
    for words, keys in REFUSED.items():
        design = design_of(keys)
        mended = design.changed(design.check().failures[0].fixes[0])
        work = f"refusing {words}, against checking it mended, s"
        row(work, checking(design), checking(mended), 10, at_most=True)


def tenfold(cases, name):
    """The two runs in one format. The least of several short ones would miss the collector."""
    small, large = cases
    batch = 1 if name in SLOW_FORMATS else 10
    return contest("gearcad", small, name, 2, batch), contest("gearcad", large, name, 2)


def worst_of(runs, size):
    """The format with the greatest ratio, and its least sizes for the small and the large case."""
    sizes = {
        name: [min(map(size, own)) for own in zip(*pairs, strict=True)]
        for name, pairs in runs.items()
    }
    return max(sizes.items(), key=lambda each: each[1][1] / each[1][0])


def scaling():
    for what, cases in TENFOLD.items():
        runs = {name: [tenfold(cases, name)] for name in WRITERS}
        # The worst of a dozen is most likely one that the machine disturbed.
        for _ in range(RETAKES):
            name, _ = worst_of(runs, SIZES["s"])
            runs[name].append(tenfold(cases, name))
        for unit, size in SIZES.items():
            name, (small, large) = worst_of(runs, size)
            work = f"10 times the {what}, in the worst format ({name}), {unit}"
            row(work, large, small, 12, at_most=True)


def other_kinds():
    compared = {*CASES, *chain(*TENFOLD.values()), "hub", "set screw", "worm", "barrel cam"}
    for case in (case for case in DESIGNS if case not in compared):
        print(f"| {case}: check + STEP + STL, s | {ours(case, repeats=2).cpu_seconds:.3g} | | | |")
    drawn = ours("rated and toleranced pair", "pdf", 2).cpu_seconds
    print(f"| rated and toleranced pair: check + PDF, s | {drawn:.3g} | | | |")


def searches():
    finds = (("planetary", 5), ("compound", 60), ("wolfrom", 100))
    commands = {f"find {family}": ("--ratio", str(ratio)) for family, ratio in finds}
    commands["identify"] = "--teeth", "37", "--tip-diameter", "49.5"
    for words, flags in commands.items():
        seconds = quickest("-m", "gearcad", *words.split(), *flags, repeats=2).wall_seconds
        row(f"whole `{words}` command, s", seconds, 1, 1.5, at_most=True)


def page():
    seconds = float(measure(sys.executable, HERE / "redraw.py").printed)
    row("d: from a keystroke on the page to its drawing, s", seconds, 0.2, 1, at_most=True)


if __name__ == "__main__":
    prepare()
    print("| work | gearcad | against | ratio | goal |\n|---|---|---|---|---|")
    against_peers()
    whole_commands()
    real_parts()
    refusals()
    scaling()
    other_kinds()
    searches()
    page()
