"""Starts the page."""

import socket

from nicegui import app, ui

from gearcad.validation.errors import ExportError
from gearcad.web.guard import LOOPBACK, Guard
from gearcad.web.page import Page
from gearcad.web.viewer import MODEL_ROUTE, model_response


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
    app.on_startup(
        lambda: print(f"gearcad is at http://{address}:{port}; Ctrl-C stops it", flush=True)
    )
    ui.run(
        host=host,
        port=port,
        title="gearcad",
        favicon="⚙",
        reload=False,
        show=opens_browser,
        show_welcome_message=False,
    )
