"""Calls into libfrusta, whose side is app/library/python.cpp. ctypes lets go of the GIL for each."""

from __future__ import annotations

import ctypes
import json
import os
import sys
import warnings
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray


class Error(Exception):
    """What every failure raises. The message names the cause."""

    __module__ = "frusta"


class FrustaWarning(UserWarning):
    """What the commands print as a warning."""

    __module__ = "frusta"


_library = ctypes.CDLL(str(Path(__file__).with_name("libfrusta.so")))
for _name, _result in dict(start=ctypes.c_void_p, reply=ctypes.c_char_p, keep=ctypes.c_void_p, end=None,
                           free=None).items():
    getattr(_library, "frusta_python_" + _name).restype = _result
    getattr(_library, "frusta_python_" + _name).argtypes = [ctypes.c_void_p]


class Handle:
    """Owns a scene or a picture."""

    def __init__(self, address: int) -> None:
        self.address = address
        self._free = _library.frusta_python_free

    def __del__(self) -> None:
        self._free(self.address)


def _encoded(value: object) -> object:
    if isinstance(value, Handle):
        return value.address
    if isinstance(value, bytes):
        return [ctypes.cast(ctypes.c_char_p(value), ctypes.c_void_p).value, len(value)]
    assert isinstance(value, np.ndarray) and value.flags.c_contiguous
    return [value.ctypes.data, value.nbytes]


def _warn(message: str) -> None:
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, FrustaWarning, stacklevel=level)


class Call:
    """Within `with`, the call has ended well, and what its value points at can be read."""

    def __init__(self, action: str, **request: object) -> None:
        self._request = dict(request, action=action)  # which keeps its arrays alive
        self._address: int | None = None
        self.value: Any = None

    def __enter__(self) -> Call:
        try:
            self._address = _library.frusta_python_start(json.dumps(self._request, default=_encoded).encode())
            if self._address is None:
                raise Error("no thread can be started")
            while (text := _library.frusta_python_reply(self._address)) is None:
                pass
            reply = json.loads(text)
            for message in reply["warnings"]:
                _warn(message)
            if "error" in reply:
                raise Error(reply["error"])
            self.value = reply["value"]
            return self
        except BaseException:
            self.__exit__()
            raise

    def __exit__(self, *_: object) -> None:
        address, self._address = self._address, None
        _library.frusta_python_end(address)

    def keep(self) -> Handle:
        return Handle(_library.frusta_python_keep(self._address))


def call(action: str, **request: object) -> Any:
    with Call(action, **request) as ended:
        return ended.value


def copy_of(place: list[int], dtype: DTypeLike) -> NDArray[Any]:
    address, size = place
    array = np.empty(size // np.dtype(dtype).itemsize, dtype)
    ctypes.memmove(array.ctypes.data, address, size)
    return array


def paths(*files: str | os.PathLike[str]) -> list[bytes]:
    for file in files:
        if not isinstance(file, (str, bytes, os.PathLike)):
            raise Error(f"a file's name is wanted, not {type(file).__name__}; arrays go to Scene.add()")
        if b"\0" in os.fsencode(file):
            raise Error(f"{file!r} is no file's name")
    return [os.fsencode(file) for file in files]


ABOUT = call("about")
