"""The report as the terminal shows it."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from gearcad.jobs.job import Outcome
from gearcad.validation.report import Fix, Report, as_flags, new_fixes
from gearcad.validation.verdict import verdict

if TYPE_CHECKING:
    from gearcad.trains.answers import Answer

STYLES = {"pass": "green", "warn": "yellow", "fail": "bold red"}


def _console(stderr: bool = False) -> Console:
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False)


def _table(*headings: str) -> Table:
    return Table(*headings, box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)


def _show_values(console: Console, values: Mapping[str, Any]) -> None:
    figures = {key: value for key, value in values.items() if isinstance(value, int | float)}
    for key, unit in (("speeds_rpm", "rpm"), ("torques_nm", "N m"), ("tangential_forces_n", "N")):
        figures |= {f"{name} {unit}": value for name, value in values.get(key, {}).items()}
    if figures:
        grid = Table.grid(padding=(0, 2))
        for key, value in figures.items():
            grid.add_row(key, str(value).lower() if isinstance(value, bool) else f"{value:.6g}")
        console.print()
        console.print(grid)


def show_solution(values: Mapping[str, Any]) -> None:
    """A train's teeth, tables of motions, speeds and torques."""
    console = _console()
    console.print("teeth:", ", ".join(f"{name} {count}" for name, count in values["teeth"].items()))
    for motions in values.get("table_of_motions", ()):
        table = _table("table of motions", *motions["bodies"])
        for step, cells in motions["rows"].items():
            table.add_row(step, *cells)
        console.print()
        console.print(table)
        console.print(f"x = {motions['x']:.6g}, y = {motions['y']:.6g}")
    _show_values(console, values)
    console.print("Positive is anticlockwise, seen from +Z.")


def show_answers(answers: list["Answer"]) -> None:
    """A row for each answer of a search."""
    has_several = len({answer.family for answer in answers}) > 1
    table = _table(*["family"] * has_several, "teeth", "ratio", "diameter, mm", "hunting teeth")
    for answer in answers:
        figures = (
            f"{answer.ratio:.8g}",
            f"{answer.diameter:g}",
            "yes" if answer.is_hunting else "no",
        )
        table.add_row(*[answer.family] * has_several, " / ".join(map(str, answer.teeth)), *figures)
    _console().print(table)


def show_warnings(lead: str, report: Report) -> None:
    """A line for each."""
    for finding in report.checks:
        if finding.status == "warn":
            _console().print(f"{lead}: {finding.subject}: {finding.message}", style=STYLES["warn"])


def show_report(report: Report) -> None:
    """The findings, the main figures, the verdict and the fixes."""
    console = _console()
    console.print(report.name, style="bold")
    table = _table("", "subject", "finding")
    for finding in report.checks:
        table.add_row(
            Text(finding.status, STYLES[finding.status]), finding.subject, finding.message
        )
    console.print(table)

    _show_values(console, report.values)
    console.print()
    if report.ok:
        console.print(verdict(report)[1], style=STYLES["pass"])
        if _fixes(report):
            console.print("Each of these ends a warning:", style=STYLES["warn"])
    else:
        offer = " Each of these fixes passes every check:" if _fixes(report) else ""
        console.print(f"Refused.{offer}", style=STYLES["fail"])
    _show_fixes(console, report, "  ")


def _fixes(report: Report) -> list[tuple[Fix, str]]:
    return [each for _, fixes in new_fixes(report.checks) for each in fixes]


def _show_fixes(console: Console, report: Report, lead: str) -> None:
    """A note has a line of its own, so that the fix's can be pasted whole."""
    for fix, note in _fixes(report):
        console.print(f"{lead}{as_flags(fix)}", soft_wrap=True)
        if note:
            console.print(f"{' ' * len(lead)}  ({note})", soft_wrap=True)


def show_outcomes(outcomes: list[Outcome]) -> None:
    """One design in full; several as a summary."""
    if len(outcomes) > 1:
        _show_summary(outcomes)
    elif report := outcomes[0].report:
        show_report(report)
        for path in outcomes[0].files:
            _console().print(f"wrote {path} ({path.stat().st_size / 1000:.0f} kB)", soft_wrap=True)
        if not outcomes[0].files:
            _console().print("Nothing was written.")
    for outcome in outcomes:
        if outcome.error:
            is_named = len(outcomes) == 1 or outcome.folder.name in outcome.error
            show_error(outcome.error if is_named else f"{outcome.folder.name}: {outcome.error}")


def _show_summary(outcomes: list[Outcome]) -> None:
    console = _console()
    for outcome in outcomes:
        if outcome.report is None:
            continue
        verdict = Text("built  ", STYLES["pass"]) if outcome.ok else Text("refused", STYLES["fail"])
        names = " ".join(path.name for path in outcome.files) or "nothing written"
        console.print(verdict, f"{outcome.folder}: {names}", soft_wrap=True)
        for each in outcome.report.checks:
            if each.status != "pass":
                status = Text(f"   {each.status}", STYLES[each.status])
                console.print(status, f"{each.subject}: {each.message}", soft_wrap=True)
        _show_fixes(console, outcome.report, "    fix ")
    built = sum(outcome.ok for outcome in outcomes)
    errors = sum(outcome.error is not None for outcome in outcomes)
    console.print(f"{built} built, {len(outcomes) - built - errors} refused, {errors} in error")


@contextmanager
def progress_bar() -> Iterator[Callable[[int, int], None]]:
    """Gives a function to call with the designs done and their total."""
    from rich.progress import Progress

    console = _console(stderr=True)
    # No refresh thread: worker processes are forked while the bar is up.
    with Progress(
        console=console, transient=True, auto_refresh=False, disable=not console.is_terminal
    ) as rack:
        task = rack.add_task("building", total=None)
        yield lambda done, total: rack.update(task, completed=done, total=total, refresh=True)


def show_error(message: str) -> None:
    """On standard error."""
    _console(stderr=True).print(f"error: {message}", style="red", soft_wrap=True)
