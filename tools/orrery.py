"""Writes the model of the manual and the benchmark: an orrery of brass, glass, lacquer and velvet that turns.

usage: orrery.py FILE.glb
"""

import math
import sys
from pathlib import Path
from typing import Any

import numpy as np

from glb import Glb

Profile = list[tuple[float, float]]


def arc(x: float, y: float, radius: float, start: float = -90, end: float = 90, steps: int = 24) -> Profile:
    angles = np.radians(np.linspace(start, end, steps + 1))
    return [(x + radius * math.cos(a), y + radius * math.sin(a)) for a in angles]


def material(name: str, colour: list[float], metal: float, roughness: float, **extensions: Any) -> dict[str, Any]:
    return {"name": name, "extensions": {f"KHR_materials_{key}": value for key, value in extensions.items()},
            "pbrMetallicRoughness": {"baseColorFactor": [*colour, 1], "metallicFactor": metal,
                                     "roughnessFactor": roughness}}


def turned(glb: Glb, profile: Profile, paint: int, sides: int = 72) -> int:
    """The profile, which runs counter-clockwise, turned about y."""
    line = np.array(profile)
    steps = np.diff(line, axis=0)
    steps /= np.linalg.norm(steps, axis=1)[:, None] ** 2 + 1e-12  # a short step of a rounded edge counts for more
    along = np.vstack([steps[:1], steps[:-1] + steps[1:], steps[-1:]])
    along /= np.linalg.norm(along, axis=1)[:, None]
    angles = np.linspace(0, 2 * np.pi, sides, endpoint=False)

    def swept(out: Any, up: Any) -> Any:
        rings = [np.outer(out, np.sin(angles)), np.outer(up, np.ones(sides)), np.outer(out, np.cos(angles))]
        return np.stack(rings, -1)

    i, j = (grid.ravel() for grid in np.meshgrid(np.arange(len(line) - 1), np.arange(sides), indexing="ij"))
    a, b, c, d = ((i + di) * sides + (j + dj) % sides for di, dj in ((0, 0), (0, 1), (1, 1), (1, 0)))
    return glb.mesh(swept(line[:, 0], line[:, 1]).reshape(-1, 3), np.column_stack([a, b, c, a, c, d]),
                    swept(along[:, 1], -along[:, 0]).reshape(-1, 3), paint)


def write_orrery(path: Path) -> None:
    glb = Glb()
    lacquer, brass, velvet, steel, glass, enamel, copper = (glb.add("materials", each) for each in (
        material("lacquer", [0.05, 0.012, 0.008], 0, 0.5, clearcoat={"clearcoatFactor": 1}),
        material("brass", [0.92, 0.7, 0.32], 1, 0.24),
        material("velvet", [0.01, 0.02, 0.14], 0, 1,
                 sheen={"sheenColorFactor": [0.2, 0.3, 0.8], "sheenRoughnessFactor": 0.5}),
        material("steel", [0.8, 0.81, 0.83], 1, 0.06),
        material("glass", [1, 1, 1], 0, 0.02, transmission={"transmissionFactor": 1},
                 volume={"thicknessFactor": 0.35, "attenuationColor": [0.45, 0.9, 0.8], "attenuationDistance": 0.6}),
        material("enamel", [0.7, 0.05, 0.03], 0, 0.4, clearcoat={"clearcoatFactor": 1}),
        material("copper", [0.95, 0.55, 0.4], 1, 0.42)))

    def part(name: str, profile: Profile, paint: int, **more: Any) -> int:
        return glb.add("nodes", {"name": name, "mesh": turned(glb, profile, paint), **more})

    roots = [part("base", [(0, 0), *arc(1.5, 0.12, 0.12), (0, 0.24)], lacquer),
             part("rim", arc(1.4, 0.25, 0.04, -180, 180), brass),
             part("cloth", [*arc(1.33, 0.24, 0.05, 0, 90, 6), (0, 0.33)], velvet),
             part("column", [(0.3, 0.3), *arc(0.26, 0.36, 0.04, -60, 90, 8), *arc(0.2, 0.55, 0.14, 270, 180, 10),
                             (0.05, 1.2)], brass),
             part("sun", arc(0, 1.45, 0.36), brass)]
    times = glb.accessor(np.linspace(0, 8, 17)[:, None])
    channels, samplers = [], []
    for k, (paint, reach, size, start) in enumerate(((enamel, 0.62, 0.13, 3.6), (glass, 1.0, 0.27, 5.7),
                                                     (steel, 1.2, 0.2, 2.9), (copper, 1.38, 0.15, 0.6))):
        height = 0.98 - 0.13 * k
        arm = part("arm", [(0.018, 0), (0.018, reach)], brass, rotation=[0, 0, -0.5 ** 0.5, 0.5 ** 0.5])
        post = part("post", [*arc(0, 0, 0.035, -90, 60, 8), (0.016, 0.05), (0.016, 0.25)], brass,
                    translation=[reach, 0, 0])
        planet = part("planet", arc(0, 0.23 + size, size), paint, translation=[reach, 0, 0])
        angles = (start + np.linspace(0, 2 * np.pi * (4 - k), 17)) / 2
        turns = np.column_stack([0 * angles, np.sin(angles), 0 * angles, np.cos(angles)])
        roots.append(part(f"orbit {k + 1}", arc(0.06, 0, 0.04, -180, 180), brass, translation=[0, height, 0],
                          rotation=turns[0].tolist(), children=[arm, post, planet]))
        samplers.append({"input": times, "output": glb.accessor(turns)})
        channels.append({"sampler": k, "target": {"node": roots[-1], "path": "rotation"}})
    glb.add("animations", {"name": "a year", "samplers": samplers, "channels": channels})
    glb.write(path, roots)


if __name__ == "__main__":
    write_orrery(Path(sys.argv[1]))
