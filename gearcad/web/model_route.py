"""The address at which an open page's design can be fetched as GLB, by any 3D viewer."""

from collections.abc import Callable
from functools import partial
from secrets import token_hex

from nicegui import run, ui
from starlette.responses import PlainTextResponse, Response

from gearcad.web import work

MODEL_ROUTE = "/model/{token}"
_contents: dict[str, Callable[[], work.Content]] = {}


def model_address(content: Callable[[], work.Content]) -> str:
    """It serves the design as it then is, for as long as this page is open."""
    token = token_hex(16)
    _contents[token] = content
    ui.context.client.on_delete(lambda: _contents.pop(token, None))
    return MODEL_ROUTE.format(token=token)


async def model_response(token: str) -> Response:
    """Not found, if the page has closed or its design does not work."""
    if token not in _contents:
        return PlainTextResponse("no open page has this model", 404)
    make = partial(work.exported, _contents[token](), "assembly.glb", "glb")
    made = await run.cpu_bound(work.or_words, make)
    if isinstance(made, bytes):
        return Response(made, media_type="model/gltf-binary")
    return PlainTextResponse(made, 404)
