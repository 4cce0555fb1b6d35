"""Views with colour and depth as arrays, beside pyrender on the same driver, and memory over many pictures.

usage: PYTHONPATH=build/python python tools/bench_pyrender.py MODEL.ply   (in a Python that has pyrender and trimesh)
"""

import importlib
import os
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

SIDE, VIEWS, RUNS, MANY = 800, 100, 3, 10_000


def resident_megabytes() -> float:
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE") / 1e6


def rate_of(draw: Callable[[int], object]) -> float:
    start = time.perf_counter()
    for view in range(VIEWS):
        draw(view)
    return VIEWS / (time.perf_counter() - start)


def main() -> None:
    os.environ["PYOPENGL_PLATFORM"] = "egl"
    frusta, pyrender, trimesh = map(importlib.import_module, ("frusta", "pyrender", "trimesh"))
    mesh = trimesh.load(sys.argv[1], force="mesh")
    middle, distance = mesh.bounds.mean(axis=0), 1.4 * mesh.scale
    poses = [trimesh.transformations.rotation_matrix(2 * np.pi * view / VIEWS, (0, 1, 0), middle)
             @ trimesh.transformations.translation_matrix(middle + (0, 0, distance)) for view in range(VIEWS)]

    ours = frusta.Scene(size=(SIDE, SIDE), fovy=40, center=middle)
    ours.add(mesh.vertices, mesh.faces)

    def draw_ours(view: int) -> tuple[object, object]:
        ours.set(eye=poses[view % VIEWS][:3, 3])
        picture = ours.render()
        return picture.rgba, picture.depth

    theirs, renderer = pyrender.Scene(), pyrender.OffscreenRenderer(SIDE, SIDE)
    theirs.add(pyrender.Mesh.from_trimesh(mesh))
    camera = theirs.add(pyrender.PerspectiveCamera(np.radians(40), distance / 4, distance * 2))
    theirs.add(pyrender.DirectionalLight(intensity=3), parent_node=camera)

    def draw_theirs(view: int) -> tuple[object, object]:
        theirs.set_pose(camera, poses[view])
        colour, depth = renderer.render(theirs)
        return colour, depth

    a, b = np.array(draw_ours(0)[1]), np.array(draw_theirs(0)[1])
    print(f"The depths differ by a median of {np.median(np.abs(a - b)[a > 0]) / distance:.2g} of the distance.")
    for name, options in (("default antialiasing", {}), ("no antialiasing", {"samples": 1})):
        ours.set(**options)
        rates = [(rate_of(draw_ours), rate_of(draw_theirs)) for _ in range(RUNS)]
        own, other = (statistics.median(each) for each in zip(*rates))
        print(f"With {name}: {own:.1f} views a second; pyrender {other:.1f}; {own / other:.2f} times", flush=True)

    ours.set(size=(100, 100))
    for view in range(MANY + 1):
        draw_ours(view)
        if view in (100, MANY // 2, MANY):
            print(f"After {view} pictures of 100×100: {resident_megabytes():.0f} MB", flush=True)


if __name__ == "__main__":
    main()
