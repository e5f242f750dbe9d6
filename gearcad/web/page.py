"""One visitor's design page: the form on one side, and what it gives on the other."""

import asyncio
from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from pathlib import PurePath
from typing import Any

from nicegui import background_tasks, events, run, ui

from gearcad.export.view.page import notable, passed_html
from gearcad.export.view.script import asset
from gearcad.export.view.tables import values_html
from gearcad.inputs.keys import with_changes
from gearcad.inputs.reading import MOST_BYTES, decoded
from gearcad.inputs.spelling import respelled
from gearcad.jobs.files import as_toml, parsed, read_content
from gearcad.jobs.job import folder_name
from gearcad.jobs.kinds import KINDS, kind_of
from gearcad.validation.errors import GearcadError, InputError
from gearcad.validation.report import Report, as_settings, new_fixes
from gearcad.validation.verdict import verdict
from gearcad.web import work
from gearcad.web.finder import Finder
from gearcad.web.form import LOOK, Form
from gearcad.web.viewer import Viewer

QUIET = "flat dense no-caps"


class Page:
    """Built anew for each visit."""

    def __init__(self) -> None:
        self.content: work.Content = {}
        self.client = ui.context.client
        self.edited = asyncio.Event()
        ui.colors(primary="#0b62a4")
        ui.add_css(asset("style.css") + asset("form.css", "gearcad.web"))
        ui.add_head_html(f"<script>{asset('player.js')}</script>")
        with ui.element("div").classes("gearcad w-full max-w-[90rem] mx-auto"):
            self._toolbar()
            with ui.element("div").classes(
                "grid gap-6 mt-4 grid-cols-1 md:grid-cols-[24rem_minmax(0,1fr)]"
            ):
                self.form = ui.element("div").classes("fields self-start order-2 md:order-1")
                with ui.element("div").classes("order-1 md:order-2 min-w-0"):
                    self._results()
                self.values = ui.html(sanitize=False).classes("order-3 md:col-span-2 min-w-0")
        self._open(work.starter("planetary"))
        task = background_tasks.create(self._keep_up())
        self.client.on_delete(lambda: task.cancel())

    def _toolbar(self) -> None:
        with ui.row().classes("items-center gap-3 w-full"):
            ui.label("gearcad").classes("text-2xl font-bold mr-2")
            self.kind = ui.select(list(KINDS), label="kind").props(LOOK).classes("w-36")
            self.kind.on_value_change(self._choose_kind)
            self.example = (
                ui.select(list(work.examples()), label="example").props(LOOK).classes("w-48")
            )
            self.example.props("virtual-scroll-slice-size=100")
            self.example.on_value_change(self._choose_example)
            ui.button("Find teeth", icon="search", on_click=Finder(self._open).dialog.open).props(
                QUIET
            )
            upload = ui.upload(
                auto_upload=True, max_file_size=MOST_BYTES, on_upload=self._uploaded
            ).classes("hidden")
            upload.on_rejected(
                lambda: ui.notify("A design file may be up to 1 MB.", type="negative")
            )
            pick = f"() => getHtmlElement({upload.id}).querySelector('input').click()"
            ui.button("Open", icon="folder_open").props(QUIET).on("click", js_handler=pick)
            ui.button("Save design", icon="save", on_click=self._save).props(QUIET)
            self.downloads = ui.dropdown_button("Download", icon="download", auto_close=True).props(
                "unelevated no-caps"
            )

    def _results(self) -> None:
        self.verdict = ui.label()
        self.findings = ui.element("div")
        with ui.tabs(on_change=self.edited.set).props("dense no-caps align=left") as self.tabs:
            ui.tab("motion", "Motion")
            ui.tab("solid", "3D")
        self.tabs.set_value("motion")
        self.player = ui.element("div").bind_visibility_from(self.tabs, "value", value="motion")
        self.viewer = Viewer()
        self.viewer.host.bind_visibility_from(self.tabs, "value", value="solid")

    def _choose_kind(self) -> None:
        if self.kind.value != self.content.get("kind"):
            self._open(work.starter(self.kind.value))

    def _choose_example(self) -> None:
        if name := self.example.value:
            self._open(
                {"name": work.examples()[name].stem} | read_content(work.examples()[name]), name
            )

    async def _uploaded(self, event: events.UploadEventArguments) -> None:
        file = PurePath(event.file.name)
        try:
            self._open({"name": file.stem} | parsed(decoded(await event.file.read()), file.suffix))
        except InputError as error:
            ui.notify(f"{file.name}: {error}", type="negative", multi_line=True)
        event.sender.run_method("reset")

    def _open(self, content: work.Content, example: str | None = None) -> None:
        self.content = respelled(content, kind_of(content))
        self.kind.value, self.example.value = self.content["kind"], example
        self._apply({}, redraws_form=True)

    def _apply(self, changes: Mapping[str, Any], redraws_form: bool) -> None:
        try:
            self.content = with_changes(self.content, changes, kind_of(self.content))
        except InputError as error:
            self._complain(str(error))
            return
        self.edited.set()
        if redraws_form:
            self.form.clear()
            with self.form:
                unit = "in" if self.content.get("units") == "inch" else "mm"
                form = Form(lambda key, value, redraws: self._apply({key: value}, redraws), unit)
                form.table(kind_of(self.content), self.content)

    async def _keep_up(self) -> None:
        """Checks the latest content, and skips whatever was typed while it was busy."""
        await self.client.connected(timeout=60)
        while await self.edited.wait():
            self.edited.clear()
            result = await run.io_bound(work.checked, self.content)
            if isinstance(result, work.Checked):
                self._show(result)
                if self.tabs.value == "solid" and not self.edited.is_set():
                    await self._show_solid()
            elif result:
                self._complain(result)

    def _complain(self, words: str) -> None:
        self.verdict.set_text(words)
        self.verdict.classes(replace="verdict is-fail")
        self.findings.clear()
        self.downloads.disable()
        self.player.classes("opacity-30")

    def _show(self, result: work.Checked) -> None:
        status, words = verdict(result.report)
        self.verdict.set_text(words)
        self.verdict.classes(replace=f"verdict is-{status}")
        host = f"getHtmlElement({self.player.id})"
        self.player.classes(remove="opacity-30")
        self.client.run_javascript(
            f"playStage({host}, {result.player})" if result.player else f"{host}.replaceChildren()"
        )
        self._show_findings(result.report)
        self.values.set_content(values_html(result.report.values) + passed_html(result.report))
        self.downloads.set_enabled(result.report.ok)
        self.downloads.clear()
        with self.downloads:
            ui.item("Everything, as a zip", on_click=self._download_zip)
            for name, formats in result.downloads.items():
                for suffix in formats:
                    ui.item(
                        f"{name}.{suffix}", on_click=partial(self._download, name, suffix)
                    ).props("dense")

    def _show_findings(self, report: Report) -> None:
        self.findings.clear()
        for finding, fixes in new_fixes(notable(report)):
            with self.findings, ui.element("div").classes(f"finding is-{finding.status}"):
                ui.label(f"{finding.subject}: {finding.message}")
                for fix, note in fixes:
                    button = ui.button(
                        f"Fix: {', '.join(as_settings(fix))}" + (f" ({note})" if note else ""),
                        on_click=partial(self._apply, fix, True),
                    )
                    button.props("outline dense no-caps").classes("px-2 mr-2 my-1")

    async def _show_solid(self) -> None:
        model = None
        with suppress(GearcadError):
            model = await run.io_bound(work.exported, self.content, "assembly", "glb")
        self.viewer.show(model)

    @property
    def _stem(self) -> str:
        return folder_name(str(self.content.get("name") or self.content["kind"]))

    def _save(self) -> None:
        try:
            ui.download.content(as_toml(work.design_of(self.content)), f"{self._stem}.toml")
        except InputError as error:
            ui.notify(str(error), type="negative", multi_line=True)

    async def _send(self, file_name: str, make: partial[bytes]) -> None:
        """In another process, since the CAD kernel would hold this one up."""
        with self.client:
            self.downloads.props("loading")
            try:
                made = await run.cpu_bound(work.or_words, make)
            finally:
                self.downloads.props(remove="loading")
            if isinstance(made, bytes):
                ui.download.content(made, file_name)
            else:
                ui.notify(f"{file_name} could not be made: {made}", type="negative")

    async def _download(self, name: str, suffix: str) -> None:
        await self._send(f"{name}.{suffix}", partial(work.exported, self.content, name, suffix))

    async def _download_zip(self) -> None:
        await self._send(f"{self._stem}.zip", partial(work.zipped, self.content))
