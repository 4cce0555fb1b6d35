"""Cast shadows beside Blender's Cycles, with the same camera and light, direct light only, and its usual sampling."""

import json
import subprocess
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from bench_timing import median_costs, output_of

SIZE = (960, 540)


def write_sky(path: Path, even: float, sun: float) -> None:
    """A Radiance picture. With a sun, which is 8 degrees wide, the sky is blue and the ground dark."""
    up, turn = np.meshgrid(np.radians(90 - (np.arange(128) + 0.5) * 180 / 128),
                           np.radians((np.arange(256) + 0.5) * 360 / 256), indexing="ij")
    light = np.full((128, 256, 3), even)
    if sun:
        light *= np.where(up[..., None] > 0, (0.6, 0.85, 1.3), (0.3, 0.25, 0.2))
        near = np.sin(up) * np.sin(0.7) + np.cos(up) * np.cos(0.7) * np.cos(turn - 5.4) > np.cos(np.radians(4))
        light[near] = np.array((1, 0.9, 0.7)) * sun
    power = np.frexp(light.max(axis=2, keepdims=True))[1]
    pixels = np.concatenate([np.ldexp(light, 8 - power), power + 128], axis=2).astype(np.uint8)
    path.write_bytes(b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 128 +X 256\n" + pixels.tobytes())


def write_on_floor(frusta: str, models: list[str], path: Path) -> None:
    """In a row that is 1 high, with a floor under it."""
    floor, row = path.with_name("floor.obj"), path.with_name("row.obj")
    output_of(frusta, "convert", *models, "--arrange", "row", "--up-axis", "y", "-o", str(row))
    bounds = json.loads(output_of(frusta, "info", str(row), "--json"))["bounds"]
    middle, scale = (bounds["min"][0] + bounds["max"][0]) / 2, 1 / bounds["max"][1]
    floor.write_text("v -4 0 4\nv 4 0 4\nv 4 0 -4\nv -4 0 -4\nf 1 2 3 4\n")
    output_of(frusta, "convert", str(row), str(floor), f"--place=1={-middle * scale},0,0,0,0,0,{scale}",
              "-o", str(path))


def pixels_of(picture: Path) -> NDArray[np.float64]:
    command = ["ffmpeg", "-v", "error", "-i", str(picture), "-f", "rawvideo", "-pix_fmt", "rgba", "-"]
    raw = subprocess.run(command, check=True, capture_output=True).stdout
    return np.frombuffer(raw, np.uint8).reshape(-1, 4).astype(np.float64)


def compare_shadows(frusta: str, models: list[Path], folder: Path, runs: int) -> None:
    """The difference is over the pixels that either covers. The pictures stay in the folder, to be looked at."""
    scenes = [("An even sky", ["builtin:knot"], 1.0, 0.0, None),
              ("A dim sky and a key light", [str(models[0])], 0.3, 0.0, (-50, 45, 20)),
              ("A blue sky with a sun", ["builtin:knot", str(models[0]), "builtin:dart"], 0.4, 200.0, None)]
    print("\n| Scene | Cycles | Frusta | Of its time | Mean difference, of 255 |\n| --- | --- | --- | --- | --- |")
    for number, (name, files, even, sun, key) in enumerate(scenes, 1):
        model, sky, described = folder / "scene.obj", folder / "sky.hdr", folder / "scene.json"
        ours, theirs = folder / f"frusta-{number}.png", folder / f"cycles-{number}.png"
        write_on_floor(frusta, files, model)
        write_sky(sky, even, sun)
        eye, center = (0.5, 1.5, 1.6 + 0.8 * len(files)), (0, 0.35, 0)
        described.write_text(json.dumps({
            "model": str(model), "albedo": ((200 / 255 + 0.055) / 1.055) ** 2.4, "sky": str(sky), "key": key,
            "eye": eye, "center": center, "fovy": 35, "size": SIZE, "picture": str(theirs)}))
        render = [frusta, "render", str(model), "-o", str(ours), "--size", "{}x{}".format(*SIZE), "--fovy=35",
                  "--eye={},{},{}".format(*eye), "--center={},{},{}".format(*center), "--cast-shadows", "--no-ground",
                  "--material=matt", "--model-colour=#c8c8c8", f"--lighting={sky}", "--tone-map=none",
                  "--background=transparent", "--key-light=" + (",".join(map(str, key)) if key else "none")]
        blender = ["blender", "-b", "--python-exit-code", "1", "-P", str(Path(__file__).with_name("cycles_scene.py")),
                   "--", str(described)]
        (cost,), (peer,) = median_costs([render], runs), median_costs([blender], 1)
        a, b = pixels_of(ours), pixels_of(theirs)
        covered = np.maximum(a[:, 3], b[:, 3]) > 0
        difference = np.abs(a[:, :3] * a[:, 3:] - b[:, :3] * b[:, 3:])[covered].mean() / 255
        print(f"| {name} | {peer.seconds:.0f} s | {cost.seconds:.1f} s | {cost.seconds / peer.seconds:.1%} "
              f"| {difference:.2f} |", flush=True)
