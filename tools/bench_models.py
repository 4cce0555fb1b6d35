"""Writes the benchmark's own models: a bumpy torus of any size, as OBJ, STL, PLY and GLB."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from glb import Glb

Points = NDArray[np.float64]
Faces = NDArray[np.int64]


def bumpy_torus(triangles: int) -> tuple[Points, Faces]:
    around = round((triangles / 6) ** 0.5)
    along = 3 * around
    i, j = (grid.ravel() for grid in np.meshgrid(np.arange(along), np.arange(around), indexing="ij"))
    u, v = 2 * np.pi * i / along, 2 * np.pi * j / around
    tube = 0.42 + 0.03 * np.sin(17 * u) * np.sin(7 * v)
    ring = 1 + tube * np.cos(v)
    points = np.column_stack([ring * np.cos(u), ring * np.sin(u), tube * np.sin(v)])
    a, b, c, d = ((i + di) % along * around + (j + dj) % around for di, dj in ((0, 0), (1, 0), (1, 1), (0, 1)))
    return points, np.column_stack([a, b, c, a, c, d]).reshape(-1, 3)


def write_obj(path: Path, points: Points, faces: Faces, switch_material: bool = False) -> None:
    with path.open("wb") as file:
        np.savetxt(file, points, "v %.7f %.7f %.7f")
        if switch_material:
            path.with_suffix(".mtl").write_text("".join(f"newmtl m{n}\nKd 0.8 0.{2 * n + 1} 0.3\n" for n in range(4)))
            np.savetxt(file, np.column_stack([np.arange(len(faces)) % 4, faces + 1]), "usemtl m%d\nf %d %d %d")
        else:
            np.savetxt(file, faces + 1, "f %d %d %d")


def write_stl(path: Path, points: Points, faces: Faces) -> None:
    records = np.zeros((len(faces), 50), np.uint8)
    records[:, 12:48] = points[faces].astype("<f4").reshape(-1, 9).view(np.uint8)
    path.write_bytes(bytes(80) + len(faces).to_bytes(4, "little") + records.tobytes())


def write_ply(path: Path, points: Points, faces: Faces) -> None:
    records = np.full((len(faces), 13), 3, np.uint8)
    records[:, 1:] = faces.astype("<i4").view(np.uint8)
    lines = ["ply", "format binary_little_endian 1.0", f"element vertex {len(points)}"]
    lines += [f"property float {axis}" for axis in "xyz"]
    lines += [f"element face {len(faces)}", "property list uchar int vertex_indices", "end_header", ""]
    path.write_bytes("\n".join(lines).encode() + points.astype("<f4").tobytes() + records.tobytes())


def write_glb(path: Path, points: Points, faces: Faces, copies: int = 1) -> None:
    """One mesh, placed that many times on a grid."""
    glb = Glb()
    mesh = glb.mesh(points, faces)
    glb.write(path, [glb.add("nodes", {"mesh": mesh, "translation": [3 * (n % 10), 3 * (n // 10 % 10), n // 100]})
                     for n in range(copies)])


def make_placed_models(folder: Path) -> list[Path]:
    """One large mesh, and a thousand places for a small one."""
    write_glb(folder / "1.1M.glb", *bumpy_torus(1_100_000))
    write_glb(folder / "69k-placed-1000.glb", *bumpy_torus(69_000), copies=1000)
    return [folder / "1.1M.glb", folder / "69k-placed-1000.glb"]


def make_models(folder: Path) -> list[Path]:
    """The 440 k and 4.4 M models differ by a factor of ten, to show how time and memory grow."""
    write_obj(folder / "69k.obj", *bumpy_torus(69_000))
    files = [folder / "69k.obj"]
    for name, triangles in (("440k", 440_000), ("1.1M", 1_100_000), ("4.4M", 4_400_000)):
        mesh = bumpy_torus(triangles)
        write_obj(folder / f"{name}.obj", *mesh)
        write_stl(folder / f"{name}.stl", *mesh)
        write_ply(folder / f"{name}.ply", *mesh)
        files += [folder / f"{name}.{extension}" for extension in ("obj", "stl", "ply")]
    write_obj(folder / "1.1M-materials.obj", *bumpy_torus(1_100_000), switch_material=True)
    return [*files, folder / "1.1M-materials.obj"]
