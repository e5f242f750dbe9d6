"""Starts the page."""

import asyncio
import socket
from functools import partial

from nicegui import app, ui
from nicegui.server import Server

from gearcad.validation.errors import ExportError
from gearcad.web.guard import LOOPBACK, Guard
from gearcad.web.model_route import MODEL_ROUTE, model_response
from gearcad.web.page import Page


async def _announce(address: str) -> None:
    # The app starts before its server listens.
    while not Server.instance.started:
        await asyncio.sleep(0.02)
    print(f"gearcad is at {address}; Ctrl-C stops it", flush=True)


def serve(host: str, port: int, opens_browser: bool) -> None:
    """Runs until it is stopped. Raises ExportError if it cannot listen."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except (OSError, OverflowError) as error:
        raise ExportError(f"cannot listen on {host}, port {port}: {error}; try --port") from error

    @ui.page("/")
    def index() -> None:
        Page()

    app.get(MODEL_ROUTE)(model_response)
    app.add_middleware(Guard, hosts=(*LOOPBACK, host.lower()))
    address = f"[{host}]" if ":" in host else host
    app.on_startup(partial(_announce, f"http://{address}:{port}"))
    ui.run(
        host=host,
        port=port,
        title="gearcad",
        favicon="⚙",
        reload=False,
        show=opens_browser,
        show_welcome_message=False,
    )
