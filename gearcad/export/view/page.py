"""report.html: one file that needs nothing else, to send or to print."""

from collections.abc import Iterable
from html import escape
from pathlib import Path

from gearcad.export.view.script import asset, player_data
from gearcad.export.view.tables import machine_html, values_html
from gearcad.export.view.view import View
from gearcad.validation.errors import ExportError
from gearcad.validation.report import Finding, Report, as_flags, new_fixes
from gearcad.validation.verdict import verdict

OPENING = '<!doctype html>\n<html lang="en">\n<meta name="generator" content="gearcad">\n'
POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:"


def notable(report: Report) -> list[Finding]:
    """The failures, then the warnings."""
    return [each for level in ("fail", "warn") for each in report.checks if each.status == level]


def findings_html(findings: Iterable[Finding]) -> str:
    """A paragraph for each, with its fixes as flags."""
    return "".join(
        f'<p class="finding is-{each.status}"><b>{escape(each.subject)}</b>{escape(each.message)}'
        + "".join(
            f'<span class="fix">Fix: <code>{escape(as_flags(fix))}</code> {escape(note)}</span>'
            for fix, note in fixes
        )
        + "</p>"
        for each, fixes in new_fixes(findings)
    )


def passed_html(report: Report) -> str:
    """The checks that passed, folded away."""
    passed = [finding for finding in report.checks if finding.status == "pass"]
    return f"<details><summary>{len(passed)} passed</summary>{findings_html(passed)}</details>"


def report_html(report: Report, view: View | None) -> str:
    """The whole page."""
    status, words = verdict(report)
    player = "<p>There is no shape to draw yet.</p>"
    if view:
        call = f'playStage(document.getElementById("player"), {player_data(view)});'
        player = f'<div id="player"></div>\n<script>\n{asset("player.js")}{call}\n</script>'
    return (
        f'{OPENING}<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{POLICY}">\n'
        f'<title>{escape(report.name)}</title>\n<link rel="icon" href="data:,">\n'
        f'<style>\n{asset("style.css")}</style>\n<body class="gearcad">\n'
        f'<h1>{escape(report.name)}</h1>\n<p class="verdict is-{status}">{words}</p>\n'
        f"{findings_html(notable(report))}\n{passed_html(report)}\n{player}\n"
        f"{machine_html(report)}{values_html(report.values)}\n"
        "</body>\n</html>\n"
    )


def write_html(report: Report, view: View | None, path: Path) -> None:
    """Replaces an earlier report, but no other file."""
    try:
        if path.exists() and not path.read_bytes().startswith(OPENING.encode()):
            raise ExportError(f"{path} is not a report of gearcad's; move it, or name another file")
        path.write_bytes(report_html(report, view).encode(errors="replace"))
    except OSError as error:
        raise ExportError(f"cannot write {path}: {error.strerror}") from error
