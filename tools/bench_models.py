"""Writes the benchmark's own models: a bumpy torus in five formats; assemblies, textures and a cloud."""

import struct
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from glb import Glb

Points = NDArray[np.float64]
Faces = NDArray[np.int64]

CUBE_CORNERS = np.array([[i & 1, i >> 1 & 1, i >> 2] for i in range(8)], float)
CUBE_FACES = np.array([[0, 2, 3], [0, 3, 1], [4, 5, 7], [4, 7, 6], [0, 1, 5], [0, 5, 4],
                       [2, 6, 7], [2, 7, 3], [0, 4, 6], [0, 6, 2], [1, 3, 7], [1, 7, 5]])


def tilted(points: Points, seed: int = 1) -> Points:
    """Turned at random, so that nothing gains from lying along the axes."""
    turn = np.linalg.qr(np.random.default_rng(seed).normal(size=(3, 3)))[0]
    return np.asarray(points @ (turn * np.linalg.det(turn)))


def bumpy_torus(triangles: int) -> tuple[Points, Faces]:
    around = round((triangles / 6) ** 0.5)
    along = 3 * around
    i, j = (grid.ravel() for grid in np.meshgrid(np.arange(along), np.arange(around), indexing="ij"))
    u, v = 2 * np.pi * i / along, 2 * np.pi * j / around
    tube = 0.42 + 0.03 * np.sin(17 * u) * np.sin(7 * v)
    ring = 1 + tube * np.cos(v)
    points = np.column_stack([ring * np.cos(u), ring * np.sin(u), tube * np.sin(v)])
    a, b, c, d = ((i + di) % along * around + (j + dj) % around for di, dj in ((0, 0), (1, 0), (1, 1), (0, 1)))
    return tilted(points), np.column_stack([a, b, c, a, c, d]).reshape(-1, 3)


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


def write_3mf(path: Path, points: Points, faces: Faces) -> None:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as package, package.open("3D/3dmodel.model", "w") as part:
        part.write(b'<model><resources><object id="1"><mesh><vertices>\n')
        for form, rows, end in (('<vertex x="%.7f" y="%.7f" z="%.7f"/>\n', points, b"</vertices><triangles>\n"),
                                ('<triangle v1="%d" v2="%d" v3="%d"/>\n', faces, b"</triangles>")):
            for some in np.array_split(rows, 100):
                part.write((form * len(some) % tuple(some.ravel().tolist())).encode())
            part.write(end)
        part.write(b'</mesh></object></resources><build><item objectid="1"/></build></model>')


def write_assembly(path: Path, parts: int, shapes: int) -> None:
    """Parts of 200 triangles in eight materials, on a grid."""
    glb = Glb()
    for n in range(8):
        glb.add("materials", {"pbrMetallicRoughness": {"baseColorFactor": [n / 8, 0.5, 0.3, 1], "metallicFactor": 0}})
    points, faces = bumpy_torus(200)
    meshes = [glb.mesh(points * (1 - n / shapes / 2), faces, material=n % 8) for n in range(shapes)]
    glb.write(path, [glb.add("nodes", {"mesh": meshes[n % shapes],
                                       "translation": [3 * (n % 40), 3 * (n // 40 % 40), 3 * (n // 1600)]})
                     for n in range(parts)])


def write_textured(path: Path, count: int, side: int) -> None:
    """Squares, each with a grainy PNG of its own."""
    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    rows = np.random.default_rng(1).integers(0, 4, (side, 1 + 3 * side), np.uint8)
    rows[:, 0] = 1  # each byte is a step from the pixel to its left
    png = (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(">IIBBBBB", side, side, 8, 2, 0, 0, 0))
           + chunk(b"IDAT", zlib.compress(rows.tobytes(), 1)) + chunk(b"IEND", b""))
    glb = Glb()
    square = np.array([[0.0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]])
    for n in range(count):
        image = glb.add("images", {"bufferView": glb.view(png), "mimeType": "image/png"})
        texture = {"index": glb.add("textures", {"source": image})}
        material = glb.add("materials", {"pbrMetallicRoughness": {"baseColorTexture": texture, "metallicFactor": 0}})
        mesh = glb.mesh(square, np.array([0, 1, 2, 0, 2, 3]), material=material)
        glb.lists["meshes"][mesh]["primitives"][0]["attributes"]["TEXCOORD_0"] = glb.accessor(square[:, :2])
        glb.add("nodes", {"mesh": mesh, "translation": [1.1 * (n % 5), 1.1 * (n // 5), 0]})
    glb.write(path, list(range(count)))


def write_cloud(path: Path, millions: int) -> None:
    """Coloured points at random over a torus."""
    lines = ["ply", "format binary_little_endian 1.0", f"element vertex {millions * 10**6}"]
    lines += [f"property float {axis}" for axis in "xyz"]
    lines += [f"property uchar {hue}" for hue in ("red", "green", "blue")]
    random = np.random.default_rng(1)
    with path.open("wb") as file:
        file.write("\n".join([*lines, "end_header", ""]).encode())
        for _ in range(millions):
            u, v = 2 * np.pi * random.random((2, 10**6), np.float32)
            ring = 1 + 0.4 * np.cos(v)
            points = np.column_stack([ring * np.cos(u), ring * np.sin(u), 0.4 * np.sin(v)]).astype("<f4")
            colours = (128 + 120 * np.sin(8 * points)).astype(np.uint8)
            file.write(np.column_stack([points.view(np.uint8), colours]).tobytes())


def write_survey(path: Path, millions: int) -> None:
    """LAS 1.2 with colours: lines of an aerial scan over hills, with a tenth of the points in trees."""
    record = np.dtype([("at", "<i4", 3), ("intensity", "<u2"), ("returns", "u1"), ("kind", "u1"), ("angle", "i1"),
                       ("user", "u1"), ("source", "<u2"), ("time", "<f8"), ("colour", "<u2", 3)])
    count, random = millions * 10**6, np.random.default_rng(1)
    with path.open("wb") as file:
        file.write(struct.pack("<4s20xBB68xHIIBHI20x12d", b"LASF", 1, 2, 227, 227, 0, 3, record.itemsize, count,
                               0.001, 0.001, 0.001, 7e5, 4e6, 0, 701e3, 7e5, 4e6 + count / 2e4, 4e6, 99, -99))
        for first in range(0, count, 10**6):
            number, points = first + np.arange(10**6), np.zeros(10**6, record)
            x, y = (np.array([number % 4000 / 4, number // 4000 / 5]) + random.normal(0, 0.02, (2, 10**6)))
            tree = random.random(10**6) < 0.1
            z = 30 * np.sin(x / 90) * np.cos(y / 70) + random.normal(0, 0.02, 10**6) + 12 * tree * random.random(10**6)
            points["at"], points["kind"] = 1000 * np.column_stack([x, y, z]), np.where(tree, 5, 2)
            points["intensity"], points["returns"], points["time"] = random.integers(0, 256, 10**6), 9, number * 1e-5
            points["colour"] = (128 + np.outer(z, [2, 1, -1])).astype(np.uint16) << 8
            file.write(points.tobytes())


def write_splats(path: Path, count: int) -> None:
    """Flat splats of many sizes over a torus, with all their harmonics."""
    names = ["x", "y", "z", "opacity", *(f"{stem}_{i}" for stem, size in
                                         (("f_dc", 3), ("scale", 3), ("rot", 4), ("f_rest", 45)) for i in range(size))]
    random = np.random.default_rng(1)
    u, v = 2 * np.pi * random.random((2, count))
    points = np.column_stack([(1 + 0.4 * np.cos(v)) * np.cos(u), (1 + 0.4 * np.cos(v)) * np.sin(u), 0.4 * np.sin(v)])
    columns = [points, random.normal(0, 2, count), 1.5 * np.sin(8 * points),
               random.normal([-5.5, -5.5, -7], 0.6, (count, 3)), random.normal(0, 1, (count, 4)),
               random.normal(0, 0.03, (count, 45))]
    header = ["ply", "format binary_little_endian 1.0", f"element vertex {count}",
              *(f"property float {name}" for name in names), "end_header", ""]
    path.write_bytes("\n".join(header).encode() + np.column_stack(columns).astype("<f4").tobytes())


def write_awkward(folder: Path) -> None:
    """Long, thin triangles, as CAD programs write them, at a tilt: a tube, 300 rods, and a stack of 200 plates."""
    sides = 5000
    turn, step = np.arange(sides) * 2 * np.pi / sides, np.arange(4 * sides)
    rings = [np.column_stack([r * np.cos(turn), r * np.sin(turn), np.full(sides, z)])
             for r, z in ((10, 0), (10, 200), (9.5, 200), (9.5, 0))]
    along = step - step % sides + (step + 1) % sides
    across = (along + sides) % len(step)
    write_stl(folder / "tube.stl", tilted(np.concatenate(rings)),
              np.column_stack([step, along, across, step, across, (step + sides) % len(step)]).reshape(-1, 3))
    places = np.random.default_rng(1).uniform(-30, 30, (300, 3))
    rods = [tilted((CUBE_CORNERS - 0.5) * [100, 0.4, 0.4], seed) + place for seed, place in enumerate(places)]
    plates = tilted(np.concatenate([CUBE_CORNERS * [100, 100, 0.1] + [0, 0, i / 5] for i in range(200)]))
    for name, points in (("rods.stl", np.concatenate(rods)), ("plates.stl", plates)):
        write_stl(folder / name, points, np.concatenate([CUBE_FACES + first for first in range(0, len(points), 8)]))


def write_packed(path: Path, side: int) -> None:
    """Tori in a grid, each of which reaches into its neighbours along x."""
    points, faces = bumpy_torus(500)
    size = np.ptp(points, axis=0) * [0.6, 1.05, 1.05]
    with path.open("w") as file:
        for number, place in enumerate(np.ndindex(side, side, 10)):
            file.write(f"o part {number}\n")
            np.savetxt(file, points + size * place, "v %.6f %.6f %.6f")
            np.savetxt(file, faces.astype(np.int64) - len(points), "f %d %d %d")


def make_models(folder: Path) -> list[Path]:
    """The 440 k and 4.4 M models differ by a factor of ten, to show how time and memory grow."""
    write_glb(folder / "69k-placed-100.glb", *bumpy_torus(69_000), copies=100)
    files = [folder / "69k-placed-100.glb"]
    writers: dict[str, Callable[[Path, Points, Faces], None]] = {
        "3mf": write_3mf, "glb": write_glb, "obj": write_obj, "stl": write_stl, "ply": write_ply}
    for extension, write in writers.items():
        for name, triangles in (("440k", 440_000), ("4.4M", 4_400_000)):
            files.append(folder / f"{name}.{extension}")
            write(files[-1], *bumpy_torus(triangles))
    return files
