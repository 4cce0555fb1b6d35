"""Times Frusta beside F3D, from file to picture and while dragging. scripts/bench runs it."""

import argparse
import contextlib
import json
import math
import mmap
import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from bench_models import make_models, make_placed_models
from orrery import write_orrery

WIDTH, HEIGHT = 1920, 1080
DRAG_SECONDS = 6


@dataclass
class Cost:
    seconds: float
    megabytes: float


def output_of(*command: str) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def cost_of(command: list[str]) -> Cost:
    """GNU time starts the command, so that its peak memory does not include this script's."""
    start = time.perf_counter()
    result = subprocess.run(["/usr/bin/time", "-f", "%M", *command], check=True, capture_output=True, text=True)
    return Cost(time.perf_counter() - start, int(result.stderr.split()[-1]) / 1024)


def median_costs(commands: list[list[str]], runs: int) -> list[Cost]:
    """The commands take turns, so that a busy moment falls on all of them alike."""
    rounds = [[cost_of(command) for command in commands] for _ in range(runs)]
    return [
        Cost(statistics.median(c.seconds for c in costs), statistics.median(c.megabytes for c in costs))
        for costs in zip(*rounds)
    ]


@contextlib.contextmanager
def running(command: list[str]) -> Iterator["subprocess.Popen[str]"]:
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        try:
            yield process
        finally:
            process.terminate()


def wait_until_idle(process_id: int) -> None:
    ticks: list[str] = []
    while ticks != (ticks := Path(f"/proc/{process_id}/stat").read_text().split()[13:15]):
        time.sleep(1)


def frames_a_second(command: list[str], screen: Path, start: tuple[int, int], reach: int = 150) -> float:
    """Drags to and fro with real events, and counts how often some rows of the X server's screen change."""
    with running(command) as program, screen.open("rb") as file:
        wait_until_idle(program.pid)
        pixels = mmap.mmap(file.fileno(), 0, prot=mmap.PROT_READ)
        rows = [len(pixels) - (HEIGHT - y) * WIDTH * 4 for y in (230, 300)]
        events = ["xdotool", "mousemove", str(start[0]), str(start[1]), "mousedown", "1"]
        for step in range(250 * DRAG_SECONDS):
            x = start[0] + abs((step + reach) % (4 * reach) - 2 * reach) - reach
            events += ["mousemove", str(x), str(start[1]), "sleep", "0.004"]
        frames, seen, began = 0, b"", time.perf_counter()
        with running([*events, "mouseup", "1"]) as mouse:
            while mouse.poll() is None:
                now = b"".join(pixels[row:row + 900 * 4] for row in rows)
                frames += now != seen
                seen = now
                time.sleep(0.004)
        return frames / (time.perf_counter() - began)


def camera_options(frusta: str, model: Path) -> tuple[list[str], list[str]]:
    """Frusta's fitted camera, spelled for each program."""
    camera = json.loads(output_of(frusta, "trace", str(model), "--json", "--size", f"{WIDTH}x{HEIGHT}"))
    eye, center, up = (",".join(map(str, camera[key])) for key in ("eye", "center", "up"))
    fovy = 2 * math.degrees(math.atan(1 / camera["projection"][1][1]))
    return (
        ["--eye", eye, "--center", center, "--up", up, "--fovy", str(fovy)],
        [f"--camera-position={eye}", f"--camera-focal-point={center}", f"--camera-view-up={up}",
         f"--camera-view-angle={fovy}"],
    )


def compare_pictures(frusta: str, models: list[Path], folder: Path, runs: int) -> None:
    print("| Model | F3D | Frusta | Faster | Memory | Antialiased | `info` |")
    print("| --- | --- | --- | --- | --- | --- | --- |")
    for model in models:
        our_camera, their_camera = camera_options(frusta, model)
        render = [frusta, "render", str(model), "-o", str(folder / "frusta.png"), "--size", f"{WIDTH}x{HEIGHT}"]
        f3d = ["f3d", "--dry-run", str(model), f"--output={folder / 'f3d.png'}", f"--resolution={WIDTH},{HEIGHT}"]
        theirs, ours, smooth, info = median_costs(
            [f3d + their_camera, render + our_camera + ["--samples", "1"], render + our_camera,
             [frusta, "info", str(model)]], runs)
        print(f"| {model.name} | {theirs.seconds:.2f} s, {theirs.megabytes:.0f} MB "
              f"| {ours.seconds:.2f} s, {ours.megabytes:.0f} MB | {theirs.seconds / ours.seconds:.1f}× "
              f"| {ours.megabytes / theirs.megabytes:.0%} | {smooth.seconds:.2f} s | {info.seconds:.2f} s |",
              flush=True)


def compare_placing(frusta: str, folder: Path, runs: int) -> None:
    models = make_placed_models(folder)
    single, placed = median_costs([[frusta, "info", str(model)] for model in models], runs)
    print(f"\n`info` on {models[1].name} takes {placed.seconds / single.seconds:.0%} of the time and "
          f"{placed.megabytes / single.megabytes:.0%} of the memory of {models[0].name}.", flush=True)


def compare_lighting(frusta: str, models: list[Path], folder: Path, runs: int) -> None:
    write_orrery(folder / "orrery.glb")
    print("\n| Model | Headlight | Studio | More |\n| --- | --- | --- | --- |")
    for model in [folder / "orrery.glb", *models]:
        render = [frusta, "render", str(model), "-o", str(folder / "frusta.png"), "--size", f"{WIDTH}x{HEIGHT}"]
        lamps, studio = median_costs([[*render, "--lighting", name] for name in ("headlight", "studio")], runs)
        print(f"| {model.name} | {lamps.seconds:.2f} s | {studio.seconds:.2f} s "
              f"| {studio.seconds - lamps.seconds:.2f} s |", flush=True)


def compare_checks(frusta: str, models: list[Path], folder: Path, runs: int) -> None:
    """Each model is compared with itself, and then with itself made 1% larger."""
    def meshlab(name: str, title: str, parameters: dict[str, tuple[str, object]], files: list[Path]) -> list[str]:
        lines = "".join(f'<Param name="{key}" type="Rich{kind}" value="{value}" min="0" max="1e9"/>'
                        for key, (kind, value) in parameters.items())
        script = folder / f"{name}.mlx"
        script.write_text(f'<FilterScript><filter name="{title}">{lines}</filter></FilterScript>')
        return ["meshlabserver", "-i", *map(str, files), "-s", str(script)]

    print("\n| Model | Crossings | MeshLab | Thin walls | Overhangs | `compare` | MeshLab, one way | 1% larger |")
    print("| --- | --- | --- | --- | --- | --- | --- | --- |")
    for model in models:
        bounds = json.loads(output_of(frusta, "info", str(model), "--json"))["bounds"]
        size = math.dist(bounds["min"], bounds["max"])
        sampling: dict[str, tuple[str, object]] = {
            "SampledMesh": ("Mesh", 0), "TargetMesh": ("Mesh", 1), "SaveSample": ("Bool", "false"),
            "SampleVert": ("Bool", "true"), "SampleEdge": ("Bool", "false"), "SampleFauxEdge": ("Bool", "false"),
            "SampleFace": ("Bool", "true"), "SampleNum": ("Int", 150000), "MaxDist": ("AbsPerc", size)}
        info, compare = [frusta, "info", str(model)], [frusta, "compare", str(model), str(model)]
        costs = median_costs([
            [*info, "--crossings"], meshlab("crossings", "Select Self Intersecting Faces", {}, [model]),
            [*info, "--thinner-than", str(size / 20)], [*info, "--overhang", "45"],
            compare, meshlab("distance", "Hausdorff Distance", sampling, [model, model]),
            [*compare, "--scale", "1.01,1.01,1.01"]], runs)
        print(f"| {model.name} | " + " | ".join(f"{cost.seconds:.2f} s" for cost in costs) + " |", flush=True)


def time_outlines(frusta: str, models: list[Path], folder: Path, runs: int) -> None:
    """F3D writes no vectors, so the yardstick is Frusta's own PNG of the same view."""
    print("\n| Model | Triangles | Outline as SVG | Size | Shaded PNG |")
    print("| --- | --- | --- | --- | --- |")
    figure = folder / "outline.svg"
    for model in models:
        triangles = json.loads(output_of(frusta, "info", str(model), "--json"))["triangles"]
        render = [frusta, "render", str(model), "-o"]
        lines, shaded = median_costs([[*render, str(figure), "--shading", "outline"],
                                      [*render, str(folder / "shaded.png")]], runs)
        print(f"| {model.name} | {triangles:,} | {lines.seconds:.2f} s | {figure.stat().st_size / 1000:.0f} kB | "
              f"{shaded.seconds:.2f} s |", flush=True)


def compare_dragging(frusta: str, model: Path, screen: Path) -> None:
    theirs = frames_a_second(["f3d", "--dry-run", str(model), "--resolution=1280,720"], screen, (450, 360))
    ours = frames_a_second([frusta, str(model), "--size", "1280x720"], screen, (450, 360))
    print(f"\nDragging {model.name} at 1280×720: F3D {theirs:.1f}, Frusta {ours:.1f} frames a second "
          f"({ours / theirs:.1f}×).", flush=True)
    slider = frames_a_second([frusta, "--pane", "all", "--size", "1280x720"], screen, (1130, 210), reach=40)
    print(f"Dragging fovy with the classroom's three panes: {slider:.1f} frames a second.")


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("--frusta", required=True, help=argparse.SUPPRESS)
    parser.add_argument("--runs", type=int, default=3, help="how many runs each median is taken from")
    parser.add_argument("models", nargs="*", type=Path, help="the last one is also dragged")
    arguments = parser.parse_args()

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        models = arguments.models or make_models(folder)
        server = ["Xvfb", "-displayfd", "1", "-screen", "0", f"{WIDTH}x{HEIGHT}x24", "-noreset", "-fbdir", name]
        with running(server) as xvfb:
            assert xvfb.stdout is not None
            os.environ.update(DISPLAY=":" + xvfb.stdout.readline().strip(), XDG_CONFIG_HOME=name, XDG_STATE_HOME=name)
            os.environ.pop("WAYLAND_DISPLAY", None)
            versions = (output_of(program, "--version").splitlines()[0] for program in (arguments.frusta, "f3d"))
            print(" beside ".join(versions) + f", {os.cpu_count()} cores, median of {arguments.runs}.\n")
            compare_pictures(arguments.frusta, models, folder, arguments.runs)
            compare_lighting(arguments.frusta, arguments.models or models[:1], folder, arguments.runs)
            compare_checks(arguments.frusta, [m for m in models if m.suffix == ".ply"], folder, arguments.runs)
            time_outlines(arguments.frusta, [m for m in models if m.suffix == ".obj"], folder, arguments.runs)
            compare_placing(arguments.frusta, folder, arguments.runs)
            dragged = models[-1] if arguments.models else folder / "4.4M.ply"
            compare_dragging(arguments.frusta, dragged, folder / "Xvfb_screen0")


if __name__ == "__main__":
    main()
