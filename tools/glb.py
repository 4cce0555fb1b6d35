"""Writes binary glTF."""

import json
import struct
from pathlib import Path
from typing import Any

from numpy.typing import NDArray


class Glb:
    def __init__(self) -> None:
        self.lists: dict[str, list[dict[str, Any]]] = {}
        self.data = bytearray()

    def add(self, kind: str, entry: dict[str, Any]) -> int:
        self.lists.setdefault(kind, []).append(entry)
        return len(self.lists[kind]) - 1

    def view(self, data: bytes) -> int:
        start = len(self.data)
        self.data += data + bytes(-len(data) % 4)
        return self.add("bufferViews", {"buffer": 0, "byteOffset": start, "byteLength": len(data)})

    def accessor(self, rows: NDArray[Any]) -> int:
        whole = rows.dtype.kind in "iu"
        values = rows.astype("<u4" if whole else "<f4")
        view = self.view(values.tobytes())
        return self.add("accessors", {
            "bufferView": view, "componentType": 5125 if whole else 5126, "count": len(values),
            "type": "SCALAR" if values.shape[1] == 1 else f"VEC{values.shape[1]}",
            "min": values.min(0).tolist(), "max": values.max(0).tolist()})

    def mesh(self, points: NDArray[Any], faces: NDArray[Any], normals: NDArray[Any] | None = None,
             material: int | None = None) -> int:
        primitive: dict[str, Any] = {"attributes": {"POSITION": self.accessor(points)},
                                     "indices": self.accessor(faces.reshape(-1, 1))}
        if normals is not None:
            primitive["attributes"]["NORMAL"] = self.accessor(normals)
        if material is not None:
            primitive["material"] = material
        return self.add("meshes", {"primitives": [primitive]})

    def write(self, path: Path, roots: list[int]) -> None:
        used = sorted({name for each in self.lists.get("materials", []) for name in each.get("extensions", {})})
        text = json.dumps({"asset": {"version": "2.0"}, "scenes": [{"nodes": roots}], **self.lists,
                           "buffers": [{"byteLength": len(self.data)}],
                           **({"extensionsUsed": used} if used else {})}).encode()
        text += b" " * (-len(text) % 4)
        chunks = struct.pack("<I4s", len(text), b"JSON") + text
        chunks += struct.pack("<I4s", len(self.data), b"BIN") + self.data
        path.write_bytes(struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks)
