"""The report as the terminal shows it."""

import json
import shlex
from pathlib import Path
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from gearcad.validation.report import Fix, Report

STYLES = {"pass": "green", "warn": "yellow", "fail": "bold red"}


def _console(stderr: bool = False) -> Console:
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False)


def as_flags(fix: Fix) -> str:
    def spelled(value: Any) -> str:
        if isinstance(value, str):
            return value
        return "none" if value is None else json.dumps(value).removesuffix(".0")

    return " ".join(f"--set {shlex.quote(f'{key}={spelled(value)}')}" for key, value in fix.items())


def show_report(report: Report) -> None:
    console = _console()
    console.print(report.name, style="bold")
    table = Table("", "subject", "finding", box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for finding in report.checks:
        table.add_row(
            Text(finding.status, STYLES[finding.status]), finding.subject, finding.message
        )
    console.print(table)

    figures = {key: value for key, value in report.values.items() if isinstance(value, int | float)}
    figures |= {f"{name} rpm": rpm for name, rpm in report.values.get("speeds_rpm", {}).items()}
    if figures:
        grid = Table.grid(padding=(0, 2))
        for key, value in figures.items():
            grid.add_row(key, f"{value:.6g}")
        console.print()
        console.print(grid)

    console.print()
    if report.ok:
        console.print("No check fails.", style=STYLES["pass"])
        return
    console.print("Refused. Each of these fixes passes every check:", style=STYLES["fail"])
    fixes = (as_flags(fix) for failure in report.failures for fix in failure.fixes)
    for flags in dict.fromkeys(fixes):
        console.print(f"  {flags}", soft_wrap=True)


def show_files(paths: list[Path]) -> None:
    for path in paths:
        _console().print(f"wrote {path} ({path.stat().st_size / 1000:.0f} kB)", soft_wrap=True)
    _console().print()


def show_error(error: Exception) -> None:
    _console(stderr=True).print(f"error: {error}", style="red", soft_wrap=True)
