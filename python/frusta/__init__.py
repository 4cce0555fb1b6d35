"""Exact pictures, depths and cameras of 3D models, with no display.

    scene = frusta.Scene("part.stl", size=(640, 480))
    picture = scene.render()    # .rgba, .depth, .normals, .labels

Options are those of the command line, as keywords with _ for -. help(frusta.Scene) lists them.
"""

from __future__ import annotations

import html
import json
import os
import subprocess
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _core, _options
from ._core import Error, FrustaWarning

__all__ = ["Camera", "Error", "FrustaWarning", "Picture", "Scene", "Trace", "compare", "info"]
__version__: str = _core.ABOUT["version"]


class Camera:
    """OpenCV's camera: the world point X is at the pixel K (R X + t), and pixel centres are whole numbers.

    R is a 3×3 matrix, or a rotation vector as solvePnP gives it. `size` is the width and the height. `distortion` is in
    OpenCV's order for its `lens`, which may be "fisheye".
    """

    K: NDArray[np.float64]
    R: NDArray[np.float64]
    t: NDArray[np.float64]
    size: tuple[int, int]
    distortion: NDArray[np.float64]
    lens: str

    def __init__(self, K: ArrayLike, R: ArrayLike, t: ArrayLike, size: ArrayLike,
                 distortion: ArrayLike | None = None, lens: str = "opencv") -> None:
        self.K = _arrays.exactly("K", K, (3, 3))
        self.R = _arrays.rotation(R)
        self.t = _arrays.exactly("t", t, (3,))
        width, height = _arrays.whole("size", _arrays.exactly("size", size, (2,)))
        self.size = int(width), int(height)
        self.distortion = _arrays.finite("distortion", () if distortion is None else distortion).ravel()
        self.lens = lens

    def __repr__(self) -> str:
        return (f"Camera({self.K.tolist()}, {self.R.tolist()}, {self.t.tolist()}, size={self.size}, "
                f"distortion={self.distortion.tolist()}, lens={self.lens!r})")

    def _request(self) -> list[object]:
        own = Camera(self.K, self.R, self.t, self.size, self.distortion)  # its members may have been changed
        return [own.K, own.R, own.t, *own.size, own.distortion, str(self.lens)]


@dataclass(frozen=True)
class Trace:
    """Points at every stage, a row each, as `frusta trace` gives them. Where w is 0, ndc and window are NaN."""

    world: NDArray[np.float64]
    eye: NDArray[np.float64]
    clip: NDArray[np.float64]
    ndc: NDArray[np.float64]
    window: NDArray[np.float64]
    inside: NDArray[np.bool_]


class Picture:
    """A scene as it was when render() was called. Rows go from the top. All but rgba is drawn on first use."""

    rgba: NDArray[np.uint8]

    def __init__(self, handle: _core.Handle, rgba: NDArray[np.uint8]) -> None:
        self._handle: _core.Handle | None = handle
        self._layers: dict[str, NDArray[Any]] = {}
        self.rgba = rgba

    @property
    def depth(self) -> NDArray[np.float32]:
        """H × W distances along the view axis, at the pixels' centres; 0 where nothing is."""
        return self._layer("depth", np.float32)

    @property
    def normals(self) -> NDArray[np.float32]:
        """H × W × 3, in world coordinates."""
        return self._layer("normals", np.float32, 3)

    @property
    def labels(self) -> NDArray[np.uint16]:
        """H × W: 0 for nothing, and else from 1 on through the parts of each model in turn."""
        return self._layer("labels", np.uint16)

    def save(self, file: str | os.PathLike[str]) -> None:
        """Writes a .png, .jpg, .svg or .pdf."""
        _core.call("save", picture=self._own(), files=_core.paths(file))

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return self.rgba.astype(dtype or np.uint8, copy=bool(copy))

    def __repr__(self) -> str:
        return f"<frusta.Picture of {self.rgba.shape[1]} × {self.rgba.shape[0]} pixels>"

    def __getstate__(self) -> dict[str, object]:
        """Another process gets the arrays alone."""
        for name in ("depth", "normals", "labels"):
            with suppress(Error):
                getattr(self, name)
        return {**self.__dict__, "_handle": None}

    def _repr_png_(self) -> bytes | None:
        if self._handle is None:
            return None
        with tempfile.TemporaryDirectory() as folder:
            self.save(Path(folder, "picture.png"))
            return Path(folder, "picture.png").read_bytes()

    def _own(self) -> _core.Handle:
        if self._handle is None:
            raise Error("this picture was pickled, and has only the arrays that it came with")
        return self._handle

    def _layer(self, name: str, dtype: type[np.generic], *channels: int) -> NDArray[Any]:
        if name not in self._layers:
            with _core.Call(name, picture=self._own()) as call:
                self._layers[name] = _core.copy_of(call.value, dtype).reshape(*self.rgba.shape[:2], *channels)
        return self._layers[name]


class Scene:
    """Models, a camera and a look: what the same files and options give `frusta render`.

    A call that fails raises Error, and leaves the scene as it was.
    """

    def __init__(self, *files: str | os.PathLike[str], camera: Camera | None = None, **options: object) -> None:
        self._added = 0
        with _core.Call("open", files=_core.paths(*files), options=_options.request("scene", options)) as call:
            self._handle = call.keep()
        if camera is not None:
            self.set(camera=camera, **options)

    def set(self, *, camera: Camera | None = None, **options: object) -> None:
        """Changes options, and leaves the others. None takes one back."""
        if not (camera is None or isinstance(camera, Camera)):
            raise Error(f"camera must be a frusta.Camera, not {type(camera).__name__}; a file goes to camera_in")
        _core.call("set", scene=self._handle, camera=camera and camera._request(),
                   options=_options.request("scene", options))

    def add(self, vertices: ArrayLike, faces: ArrayLike | None = None, name: str | None = None,
            colours: ArrayLike | None = None, fields: Mapping[str, ArrayLike] | None = None) -> None:
        """Adds a model, in place of any that was added under that name. The arrays are copied.

        vertices: N × 3.
        faces: F × 3 or more, counted from 0; F × 2 for lines, or None for points.
        colours: sRGB with or without alpha, as whole numbers to 255 or as floats to 1: one, N or F of them.
        fields: N or F numbers under each name, for the option `field`. NaN is a missing value.
        """
        points, corners = _arrays.vertices(vertices), _arrays.faces(faces)
        if not isinstance(fields or {}, Mapping):
            raise Error("fields must be a dictionary of names and arrays")
        usual = f"arrays-{self._added + 1}" if self._added else "arrays"
        _core.call("add", scene=self._handle, name=os.fsencode(usual if name is None else str(name)), vertices=points,
                   faces=corners, corners=corners.shape[1], colours=_arrays.colours(colours, len(points)),
                   fields=[[os.fsencode(str(key)), _arrays.field(key, each)] for key, each in (fields or {}).items()])
        self._added += name is None

    def set_vertices(self, vertices: ArrayLike, name: str | None = None) -> None:
        """Moves the vertices of what was added, as for each frame of a simulation. The camera stays where it is."""
        _core.call("set_vertices", scene=self._handle, name=os.fsencode(name or ""),
                   vertices=_arrays.vertices(vertices))

    @property
    def camera(self) -> Camera:
        """The camera that a picture is taken with, fitted or given."""
        K, R, t, width, height, distortion, lens = _core.call("camera", scene=self._handle)
        return Camera(np.reshape(K, (3, 3)), np.reshape(R, (3, 3)), t, (width, height), distortion, lens)

    def render(self) -> Picture:
        """Draws it. Models stay uploaded, and shaders compiled, from one picture to the next."""
        with _core.Call("render", scene=self._handle) as call:
            width, height, pixels = call.value
            return Picture(call.keep(), _core.copy_of(pixels, np.uint8).reshape(height, width, 4))

    def trace(self, points: ArrayLike) -> Trace:
        """Follows N × 3 points of the model, or N × 4 with w, through the pipeline. It needs no OpenGL."""
        row = np.dtype([("world", float, 4), ("eye", float, 4), ("clip", float, 4), ("ndc", float, 3),
                        ("window", float, 3), ("inside", bool)], align=True)
        with _core.Call("trace", scene=self._handle, points=_arrays.homogeneous(points)) as call:
            rows = _core.copy_of(call.value, row)
        return Trace(*(rows[name].copy() for name in row.names or ()))

    def save(self, file: str | os.PathLike[str]) -> None:
        """Writes the scene (.frusta), a page with the viewer (.html), or a picture.

        A scene's arrays go into the folder NAME-arrays beside it, as PLY.
        """
        _core.call("save", scene=self._handle, files=_core.paths(file))

    def show(self) -> None:
        """Opens a copy in the window, and waits until that is closed."""
        with tempfile.TemporaryDirectory() as folder:
            self.save(Path(folder, "scene.frusta"))
            ended = subprocess.run([_core.ABOUT["program"], Path(folder, "scene.frusta")], stderr=subprocess.PIPE,
                                   text=True, errors="replace")
        if ended.returncode != 0:
            raise Error(ended.stderr.strip().removeprefix("frusta: ") or f"the window ended with {ended.returncode}")

    def __reduce__(self) -> NoReturn:
        raise Error("a Scene cannot be copied or sent to another process; send its files, arrays and options")

    def _repr_html_(self) -> str:
        with tempfile.TemporaryDirectory() as folder:
            try:
                self.save(Path(folder, "scene.html"))
            except Error as error:
                return f"<p>There is no viewer: {html.escape(str(error))}. Show <code>scene.render()</code>.</p>"
            page = Path(folder, "scene.html").read_text(encoding="utf-8")
        return (f'<iframe srcdoc="{html.escape(page)}" title="Frusta" allowfullscreen '
                'style="width: 100%; height: 540px; border: 0"></iframe>')


def info(file: str | os.PathLike[str], **options: object) -> dict[str, Any]:
    """The facts about a model, as `frusta info --json` gives them."""
    lines = _core.call("info", files=_core.paths(file), options=_options.request("info", options)).split("\n")[:-1]
    if len(lines) != 1:
        raise Error(f"{os.fspath(file)} is a scene of {len(lines)} models; ask about each model's file")
    return dict(json.loads(lines[0]))


def compare(a: str | os.PathLike[str], b: str | os.PathLike[str], **options: object) -> dict[str, Any]:
    """How far two surfaces are from each other, as `frusta compare --json` gives it."""
    line = _core.call("compare", files=_core.paths(a, b), options=_options.request("compare", options))
    return dict(json.loads(line))


_options.document(scene=Scene, info=info, compare=compare)
