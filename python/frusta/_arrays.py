"""Whatever users call an array, as the contiguous ones that the core takes. The core checks their values."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._core import Error


def _numbers(name: str, values: ArrayLike) -> NDArray[Any]:
    try:
        array = np.asarray(values)
        if array.dtype.kind == "O":
            array = array.astype(float)
    except (TypeError, ValueError) as error:
        raise Error(f"{name} has the wrong shape, or is no array of numbers: {error}") from None
    if array.dtype.kind not in "buif":
        raise Error(f"{name} must hold real numbers, not {array.dtype}")
    return np.where(values.mask, np.nan, array) if isinstance(values, np.ma.MaskedArray) else array


def _wrong_shape(name: str, array: NDArray[Any], wanted: str) -> Error:
    return Error(f"{name} has the shape {array.shape}, and must be {wanted}")


def _refuse(name: str, array: NDArray[Any], wrong: NDArray[np.bool_], wanted: str) -> None:
    if wrong.any():
        place = np.argwhere(wrong)[0].tolist()
        raise Error(f"{name}{place} is {str(array[tuple(place)]).replace('nan', 'NaN')}, and must be {wanted}")


def finite(name: str, values: ArrayLike) -> NDArray[np.float64]:
    array = np.array(_numbers(name, values), dtype=float, order="C")
    _refuse(name, array, ~np.isfinite(array), "finite")
    return array


def whole(name: str, array: NDArray[Any]) -> NDArray[np.int64]:
    if array.dtype.kind == "f":
        _refuse(name, array, ~(np.abs(array) < np.inf) | (array != np.round(array)), "a whole number")
    if array.dtype.kind != "i":
        _refuse(name, array, np.abs(array.astype(float)) > 2.0 ** 53, "in range")
    return np.ascontiguousarray(array, np.int64)


def exactly(name: str, values: ArrayLike, shape: tuple[int, ...]) -> NDArray[np.float64]:
    array = finite(name, values)
    if array.squeeze().shape != shape:
        raise _wrong_shape(name, array, str(shape))
    return array.reshape(shape)


def rotation(values: ArrayLike) -> NDArray[np.float64]:
    array = finite("R", values)
    if array.size != 3:
        return exactly("R", array, (3, 3))
    angle = float(np.linalg.norm(array))
    cross = np.cross(np.eye(3), array.ravel() / (angle or 1))
    return np.array(np.eye(3) + np.sin(angle) * cross + (1 - np.cos(angle)) * cross @ cross)  # Rodrigues


def vertices(values: ArrayLike) -> NDArray[np.float64]:
    array = _numbers("vertices", values)
    if array.shape[1:] != (3,) or len(array) == 0:
        raise _wrong_shape("vertices", array, "N × 3, with one or more")
    return np.ascontiguousarray(array, float)


def faces(values: ArrayLike | None) -> NDArray[np.int64]:
    array = _numbers("faces", () if values is None else values)
    if array.size == 0:
        return np.empty((0, 3), np.int64)
    if array.ndim != 2 or array.shape[1] < 2:
        raise _wrong_shape("faces", array, "F × 3 or wider, or F × 2 for lines")
    return whole("faces", array)


def colours(values: ArrayLike | None, count: int) -> NDArray[np.uint8]:
    if values is None:
        return np.empty(0, np.uint8)
    given = _numbers("colours", values)
    if given.ndim not in (1, 2) or given.shape[-1] not in (3, 4) or given.size == 0:
        raise _wrong_shape("colours", given, "N × 3 or N × 4")
    array = finite("colours", given)
    # Floats run to 1, unless they are all whole and some are larger, as np.loadtxt gives bytes.
    shares = given.dtype.kind == "b" or (given.dtype.kind == "f" and (array.max() <= 1 or (array % 1 != 0).any()))
    top = 1 if shares else 65535 if given.dtype == np.uint16 and array.max() > 255 else 255
    _refuse("colours", given, np.abs(array / top - 0.5) > 0.501, f"from 0 to {top}")
    rgba = np.full((count if array.ndim == 1 else len(array), 4), 255, np.uint8)
    rgba[:, :array.shape[-1]] = np.round(array * (255 / top))
    return rgba


def field(name: str, values: ArrayLike) -> NDArray[np.float64]:
    array = _numbers(f"the field {name!r}", values)
    if array.ndim == 0 or array.shape[1:] not in ((), (1,)):
        raise _wrong_shape(f"the field {name!r}", array, "one number for each vertex or face")
    return np.ascontiguousarray(array, float)


def homogeneous(values: ArrayLike) -> NDArray[np.float64]:
    given = finite("points", values)
    array = given.reshape(0, 3) if given.shape == (0,) else np.atleast_2d(given)
    if array.shape[1:] not in ((3,), (4,)):
        raise _wrong_shape("points", given, "N × 3 or N × 4")
    points = np.ones((len(array), 4))
    points[:, :array.shape[1]] = array
    return points
