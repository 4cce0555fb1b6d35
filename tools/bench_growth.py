"""Times each kind of input at two sizes, ten times apart. Work that keeps step with its input grows by ten or less."""

import json
import subprocess
from collections.abc import Callable
from pathlib import Path

import numpy as np

from bench_models import CUBE_CORNERS, CUBE_FACES, bumpy_torus, tilted, write_assembly, write_obj
from bench_timing import median_costs
from glb import Glb

PATIENCE = 120  # seconds


def write_parts(path: Path, count: int) -> None:
    write_assembly(path, count, count // 10)


def write_materials(path: Path, count: int) -> None:
    """A torus in as many groups, each with a material of its own."""
    points, faces = bumpy_torus(20 * count)
    path.with_suffix(".mtl").write_text("".join(f"newmtl m{n}\nKd 0.8 {n / count:.6f} 0.3\n" for n in range(count)))
    with path.open("w") as file:
        file.write(f"mtllib {path.stem}.mtl\n")
        np.savetxt(file, points, "v %.7f %.7f %.7f")
        for n, some in enumerate(np.array_split(faces + 1, count)):
            file.write(f"g piece {n}\nusemtl m{n}\n")
            np.savetxt(file, some, "f %d %d %d")


def write_plates(path: Path, count: int) -> None:
    glb = Glb()
    glb.add("materials", {"alphaMode": "BLEND", "pbrMetallicRoughness": {"baseColorFactor": [0.3, 0.6, 0.9, 0.1]}})
    plates = [tilted((CUBE_CORNERS * [1, 1, 0.2] + [0, 0, n]) / [1, 1, count]) for n in range(count)]
    glb.write(path, [glb.add("nodes", {"mesh": glb.mesh(each, CUBE_FACES, material=0)}) for each in plates])


def write_scene(path: Path, **fields: object) -> None:
    write_obj(path.with_name("torus.obj"), *bumpy_torus(20_000))
    path.write_text(json.dumps({"version": 8, "models": [{"file": "torus.obj"}], **fields}))


def write_measurements(path: Path, count: int) -> None:
    points = bumpy_torus(20_000)[0]
    ends = points[np.random.default_rng(1).integers(0, len(points), (count, 2))]
    write_scene(path, measurements=[{"kind": "distance", "points": each.tolist()} for each in ends])


def write_views(path: Path, count: int) -> None:
    write_scene(path, named_views=[{"name": f"view {n}", "camera": {"eye": [4 * np.sin(n), 1, 4 * np.cos(n)]}}
                                   for n in range(count)])


def write_copies(path: Path, count: int) -> None:
    write_scene(path, models=[{"file": "builtin:house"}] * count)


def write_frames(path: Path, _count: int) -> None:
    write_scene(path)


PICTURE = "render FILE -o OUT/a.png"
SMALL = "render FILE --size 64x64"

# What grows, the smaller number of them, its file, and the commands.
KINDS: list[tuple[str, int, str, Callable[[Path, int], None], list[str]]] = [
    ("parts", 2000, "glb", write_parts,
     [PICTURE, f"{PICTURE} --explode 1 --part-colours", f"{PICTURE} --clip-plane 1,0.3,0.1,-20", "info FILE",
      "info FILE --clashes", "convert FILE -o OUT/a.3mf --overwrite", "render FILE -o OUT/a.svg --shading outline"]),
    ("materials", 2000, "obj", write_materials,
     [PICTURE, "info FILE", "convert FILE -o OUT/a.glb --overwrite", "convert FILE -o OUT/a.obj --overwrite",
      "convert FILE -o OUT/a.3mf --overwrite", "render FILE -o OUT/a.svg"]),
    ("see-through plates", 100, "glb", write_plates, [PICTURE, "render FILE -o OUT/a.svg", "info FILE --crossings"]),
    ("measurements", 300, "frusta", write_measurements,
     [PICTURE, "render FILE -o OUT/a.svg", "report FILE -o OUT/a.pdf"]),
    ("named views", 100, "frusta", write_views, [f"{SMALL} -o OUT/{{view}}.png"]),
    ("models", 100, "frusta", write_copies,
     [f"{PICTURE} --arrange grid", "render FILE -o OUT/a.svg --shading outline --arrange grid"]),
    ("frames", 100, "frusta", write_frames,
     [f"{SMALL} --turntable COUNT -o OUT/{{frame}}.png", f"{SMALL} --turntable COUNT -o OUT/a.gif",
      f"{SMALL} --views COUNT -o OUT/{{frame}}.png --poses-out OUT/poses.json"]),
]


def time_growth(frusta: str, folder: Path, runs: int) -> None:
    print("\n| Input | Command | Seconds | Ten times as many | Growth |\n| --- | --- | --- | --- | --- |")
    for name, fewer, extension, write, works in KINDS:
        files = {count: folder / f"{count}.{extension}" for count in (fewer, 10 * fewer)}
        for count, file in files.items():
            write(file, count)
        for work in works:
            commands = [["timeout", str(PATIENCE), frusta,
                         *(word.replace("COUNT", str(count)).replace("OUT", str(folder)).replace("FILE", str(file))
                           for word in work.split())] for count, file in files.items()]
            try:
                small, large = (cost.seconds for cost in median_costs(commands, runs))
                result = f"{small:.2f} | {large:.2f} | {large / small:.1f}×"
            except subprocess.CalledProcessError as error:
                result = f"| | {error.stderr.splitlines()[0]}"
            print(f"| {fewer:,} {name} | `{work.replace(' FILE', '').replace('OUT/', '')}` | {result} |", flush=True)
