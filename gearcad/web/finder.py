"""The dialog that searches tooth counts for a ratio."""

from collections.abc import Callable
from typing import Any

from nicegui import run, ui

from gearcad.inputs.keys import with_changes
from gearcad.jobs.files import content_of
from gearcad.trains.answers import Answer
from gearcad.trains.search import Found, best_answers
from gearcad.trains.search_keys import FAMILIES, Search, search_of
from gearcad.validation.errors import GearcadError
from gearcad.web.form import LOOK, Form
from gearcad.web.work import Content


class Finder:
    """Hands the chosen design to `use`."""

    def __init__(self, use: Callable[[Content], None]) -> None:
        self.use = use
        self.keys: Content = {"family": "planetary", "ratio": 5, "tolerance": 0, "module": 1}
        with ui.dialog() as self.dialog, ui.card().classes("gearcad w-[32rem] items-stretch"):
            ui.label("Find tooth counts").classes("text-lg font-bold")
            with ui.element("div").classes("fields"):
                family = ui.select(list(FAMILIES), label="family", value="planetary").props(LOOK)
                family.on_value_change(lambda event: self._change("family", event.value))
                Form(self._change).table(Search, self.keys)
            ui.button("Search", on_click=self._search).props("unelevated no-caps")
            self.results = ui.column().classes("gap-1 items-stretch")

    def _change(self, key: str, value: Any, _: bool = False) -> None:
        self.keys = with_changes(self.keys, {key: value}, Search)

    def _offer(self, answer: Answer) -> None:
        def choose() -> None:
            self.dialog.close()
            self.use(content_of(answer.design))

        words = (
            f"{' / '.join(map(str, answer.teeth))}: {answer.ratio:.6g} "
            f"to 1, {answer.diameter:g} mm across"
        )
        ui.button(words, on_click=choose).props("outline no-caps")

    def _show(self, found: Found) -> None:
        for answer in found.answers:
            self._offer(answer)
        if found.caveat:
            ui.label(found.caveat).classes("verdict is-warn")

    async def _search(self) -> None:
        self.results.clear()
        with self.results:
            try:
                if found := await run.io_bound(best_answers, search_of(self.keys)):
                    self._show(found)
            except GearcadError as error:
                ui.label(str(error)).classes("verdict is-fail")
