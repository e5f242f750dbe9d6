"""The assembly in 3D."""

from io import BytesIO
from math import pi
from secrets import token_hex

import numpy as np
from nicegui import ui
from starlette.responses import Response

MODEL_ROUTE = "/model/{token}"
# The model that each open page shows.
_models: dict[str, bytes] = {}


def model_response(token: str) -> Response:
    """The GLB that a page was given this token for."""
    return Response(
        _models.get(token), 200 if token in _models else 404, media_type="model/gltf-binary"
    )


class Viewer:
    """A scene that is made when it is first shown."""

    def __init__(self) -> None:
        self.token = ""
        self.host = ui.element("div").classes("w-full")
        self.scene: ui.scene | None = None
        ui.context.client.on_delete(lambda: _models.pop(self.token, None))

    def show(self, model: bytes | None) -> None:
        """Replaces the model; None clears it."""
        import trimesh

        _models.pop(self.token, None)
        if self.scene is None:
            with self.host:
                self.scene = ui.scene(
                    grid=False,
                    camera=ui.scene.perspective_camera(fov=30),
                    background_color="#f7f9fb",
                ).classes("stage")
            self.scene.move_camera(1.0, -2.7, 2.6, 0, 0, 0, duration=0)
        self.scene.clear()
        if not model:
            return
        self.token = token_hex(16)
        _models[self.token] = model
        # Fitted into a unit sphere, so that the camera can stay where the user has turned it.
        bounds = trimesh.load_scene(BytesIO(model), "glb").bounds
        scale = 2.4 / float(np.linalg.norm(np.ptp(bounds, axis=0)))
        x, y, z = (-scale * bounds.mean(axis=0)).tolist()
        with self.scene:
            self.scene.gltf(MODEL_ROUTE.format(token=self.token)).scale(scale).rotate(
                pi / 2, 0, 0
            ).move(x, -z, y)
