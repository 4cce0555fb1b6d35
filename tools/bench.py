"""Times Frusta beside F3D, from file to picture and while dragging. scripts/bench runs it."""

import argparse
import json
import math
import os
import shutil
import statistics
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np

from bench_browser import compare_browser
from bench_cycles import compare_shadows
from bench_growth import time_growth
from bench_models import (bumpy_torus, make_models, write_assembly, write_awkward, write_cloud, write_glb, write_obj,
                          write_packed, write_splats, write_survey, write_textured)
from bench_timing import (HEIGHT, WIDTH, frames_a_second, median_costs, output_of, running, seconds_until_shown,
                          window_on)
from orrery import write_orrery


def picture_commands(frusta: str, model: Path, folder: Path) -> tuple[list[str], list[str]]:
    """Frusta's and F3D's, both with Frusta's fitted camera."""
    camera = json.loads(output_of(frusta, "trace", str(model), "--json", "--size", f"{WIDTH}x{HEIGHT}"))
    eye, center, up = (",".join(map(str, camera[key])) for key in ("eye", "center", "up"))
    fovy = 2 * math.degrees(math.atan(1 / camera["projection"][1][1]))
    return (
        [frusta, "render", str(model), "-o", str(folder / "frusta.png"), "--size", f"{WIDTH}x{HEIGHT}",
         "--eye", eye, "--center", center, "--up", up, "--fovy", str(fovy)],
        ["f3d", "--dry-run", str(model), f"--output={folder / 'f3d.png'}", f"--resolution={WIDTH},{HEIGHT}",
         f"--camera-position={eye}", f"--camera-focal-point={center}", f"--camera-view-up={up}",
         f"--camera-view-angle={fovy}"],
    )


def compare_pictures(frusta: str, models: list[Path], folder: Path, runs: int) -> None:
    """F3D reads no 3MF, so there the yardstick is unpacking it."""
    print("\n| Model | Peer | Frusta | Faster | Memory | Antialiased | Faster | Memory | `info` |")
    print("| --- | --- | --- | --- | --- | --- | --- | --- | --- |")
    for model in models:
        render, f3d = picture_commands(frusta, model, folder)
        packed = model.suffix == ".3mf"
        peer, plain, smooth, info = median_costs(
            [["unzip", "-t", str(model)] if packed else f3d, [*render, "--samples", "1"], render,
             [frusta, "info", str(model)]], runs)
        ours = (f"{cost} | {peer.seconds / cost.seconds:.{2 if packed else 1}f}× | "
                + ("" if packed else f"{cost.megabytes / peer.megabytes:.0%}") for cost in (plain, smooth))
        print(f"| {model.name} | {peer} | {' | '.join(ours)} | {info.seconds:.2f} s |", flush=True)


def compare_start(frusta: str, folder: Path, runs: int) -> None:
    write_glb(folder / "small.glb", *bumpy_torus(200))
    render, f3d = picture_commands(frusta, folder / "small.glb", folder)
    ours, theirs, bare = median_costs([[*render, "--samples", "1"], f3d, [frusta, "--version"]], 3 * runs)
    print(f"\nA picture of 200 triangles: Frusta {ours}, F3D {theirs}. `--version`: {bare.seconds * 1000:.0f} ms.")


def compare_cold(frusta: str, models: list[Path], folder: Path, runs: int) -> None:
    """Without the driver's cache of shaders, as in a new container."""
    write_glb(folder / "small.glb", *bumpy_torus(200))
    print("\n| With no shader cache | F3D | Frusta, antialiased | Faster |\n| --- | --- | --- | --- |")
    for model in [folder / "small.glb", *models]:
        commands = picture_commands(frusta, model, folder)
        ours, theirs = median_costs([["env", "MESA_SHADER_CACHE_DISABLE=true", *each] for each in commands], runs)
        print(f"| {model.name} | {theirs.seconds:.2f} s | {ours.seconds:.2f} s "
              f"| {theirs.seconds / ours.seconds:.1f}× |", flush=True)


def time_turned(frusta: str, models: list[Path], folder: Path, runs: int) -> None:
    """Each figure is the time for a copy that is turned at random, as a share of that for one that is not."""
    angle, *axis = np.random.default_rng(1).uniform([0, -1, -1, -1], [360, 1, 1, 1])
    works = {"A picture": ["render", "-o", str(folder / "frusta.png")], "`info`": ["info"],
             "Crossings": ["info", "--crossings"],
             "An outline": ["render", "-o", str(folder / "outline.svg"), "--shading", "outline"]}
    print(f"\n| Turned | {' | '.join(works)} |\n" + "| --- " * (len(works) + 1) + "|")
    for model in models:
        copies = [folder / f"{name}{model.suffix}" for name in ("straight", "turned")]
        for copy, degrees in zip(copies, (0, angle)):
            output_of(frusta, "convert", str(model), "-o", str(copy), "--overwrite",
                      "--rotate", ",".join(map(str, [degrees, *axis])))
        pairs = (median_costs([[frusta, *work, str(copy)] for copy in copies], runs) for work in works.values())
        print(f"| {model.name} | " + " | ".join(f"{b.seconds / a.seconds:.2f}×" for a, b in pairs) + " |", flush=True)


def count_frame_costs(frusta: str, models: list[Path], folder: Path) -> None:
    """See tests/bench/frame_costs.cpp."""
    assemblies = {shapes: folder / f"20000-parts-{shapes}-shapes.glb" for shapes in (200, 10_000, 20_000)}
    for shapes, path in assemblies.items():
        write_assembly(path, 20_000, shapes)
    switching = folder / "1.1M-materials.obj"
    write_obj(switching, *bumpy_torus(1_100_000), switch_material=True)
    print("\n| Model | Draw calls | Uploads | Processor | Close up: triangles sent | Calls | Processor | Pick "
          "| Slowest 1% | Feature | Tree |\n" + "| --- " * 11 + "|")
    for model in [*assemblies.values(), switching, *models]:
        costs = json.loads(output_of(str(Path(frusta).with_name("frusta_frame_costs")), str(model)))
        whole, close, pick = costs["whole"], costs["close"], costs["pick"]
        print(f"| {model.name} | {whole['draws']:,} | {whole['uploaded']:,} B | {whole['milliseconds']:.1f} ms "
              f"| {close['indices'] / whole['indices']:.0%} | {close['draws']:,} | {close['milliseconds']:.1f} ms "
              f"| {pick['median']:.2f} ms | {pick['slowest_hundredth']:.2f} ms | {pick['feature']:.2f} ms "
              f"| {pick['tree'] / 1000:.2f} s |", flush=True)


def compare_waiting(frusta: str, models: list[Path], screen: Path) -> None:
    """F3D gets only the first, since it showed nothing of the cloud in two minutes."""
    print("\n| Model | First seen | Whole | F3D |\n| --- | --- | --- | --- |")
    for model in models:
        first, whole = seconds_until_shown([frusta, str(model), "--size=1280x720", "--background=#ff00ff"], screen)
        f3d = ["f3d", "--dry-run", str(model), "--resolution=1280,720", "--bg-color=1,0,1"]
        theirs = f"{seconds_until_shown(f3d, screen)[0]:.1f} s" if model == models[0] else ""
        print(f"| {model.name} | {first:.1f} s | {whole:.1f} s | {theirs} |", flush=True)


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


def compare_dragging(frusta: str, models: list[Path], screen: Path) -> None:
    """F3D is left out where it would need minutes for a frame."""
    print("\n| Frames a second | F3D | Frusta |\n| --- | --- | --- |")
    for model in models:
        f3d = ["f3d", "--dry-run", str(model), "--resolution=1280,720"]
        theirs = f"{frames_a_second(f3d, screen, (450, 360)):.1f}" if model == models[0] else ""
        ours = frames_a_second([frusta, str(model), "--size", "1280x720"], screen, (450, 360))
        print(f"| {model.name} | {theirs} | {ours:.0f} |", flush=True)
    slider = frames_a_second([frusta, "--pane", "all", "--size", "1280x720"], screen, (1130, 210), reach=40)
    print(f"| fovy, with the classroom's three panes | | {slider:.0f} |")


def time_answers(frusta: str, model: Path, screen: Path) -> None:
    """F3D has no checks, so the yardstick is the same window at rest."""
    print(f"\n| {model.name} | Answers | Median | Slowest | Against rest | Idle after a change of mind |")
    print("| --- | --- | --- | --- | --- | --- |")
    with window_on([frusta, str(model), "--size", "1280x720"], screen) as window:
        rest = []
        for name in ("Look", "Measure") * 10:
            window.seconds_until_idle()
            rest.append(window.point_at(name))

        def report(work: str, delays: list[float], stopping: str = "") -> None:
            middle = statistics.median(delays)
            print(f"| {work} | {len(delays)} | {1000 * middle:.0f} ms | {1000 * max(delays):.0f} ms | "
                  f"{middle / statistics.median(rest):.1f}× | {stopping} |", flush=True)

        report("At rest", rest)
        for work, start, other in (("The four checks", "Facts", "Camera"), ("The thickness map", "Thickness", "None")):
            window.point_at(start, "click", "1")
            delays = window.answers(3)
            window.point_at(other, "click", "1")
            stopping = window.seconds_until_idle()
            if start == "Facts":
                window.point_at(start, "click", "1")
                delays += window.answers(math.inf)
            report(work, delays, f"{stopping:.1f} s")


def time_awkward(frusta: str, scan: Path, folder: Path, runs: int) -> None:
    """The yardstick is the crossings of a scan of about a million triangles."""
    write_awkward(folder)
    for side in (3, 10):
        write_packed(folder / f"{10 * side * side}-parts.obj", side)
    works = ["info tube.stl --crossings", "info tube.stl --thinner-than 0.8", "info rods.stl --thinner-than 0.8",
             "render tube.stl --shading outline --hidden-lines dashed -o a.svg", "render plates.stl -o a.svg",
             "info 90-parts.obj --clashes", "info 1000-parts.obj --clashes"]
    commands = [[frusta, *(str(folder / word) if word[-4:] in (".stl", ".obj", ".svg") else word
                           for word in work.split())] for work in works]
    yardstick, *costs = median_costs([[frusta, "info", str(scan), "--crossings"], *commands], runs)
    print(f"\n| Work | Seconds | Against `info {scan.name} --crossings`, {yardstick.seconds:.2f} s |")
    print("| --- | --- | --- |")
    for work, cost in zip(works, costs):
        print(f"| `{work}` | {cost.seconds:.2f} | {cost.seconds / yardstick.seconds:.2f}× |", flush=True)


def compare_scans(frusta: str, folder: Path, runs: int) -> None:
    """PDAL compresses the scan, and is timed reading it into memory. Debian has none, so it is from conda-forge."""
    millions, field_bytes = 20, 17
    if not shutil.which("pdal"):
        output_of("micromamba", "create", "-y", "-p", str(folder / "pdal"), "-c", "conda-forge", "libpdal-core")
    pdal, plain, packed = shutil.which("pdal") or str(folder / "pdal/bin/pdal"), folder / "a.las", folder / "a.laz"
    write_survey(plain, millions)
    output_of(pdal, "translate", str(plain), str(packed), "--writers.las.forward=all")
    theirs, info, picture = median_costs(
        [[pdal, "translate", str(packed), "none", "--writer=null", "--nostream"], [frusta, "info", str(packed)],
         [frusta, "render", str(packed), "-o", str(folder / "frusta.png"), "--size", f"{WIDTH}x{HEIGHT}"]], runs)
    print(f"\n| {millions} M points of LAZ | Cost | Faster | Bytes a point, less the fields' {field_bytes} |")
    print("| --- | --- | --- | --- |")
    for name, cost in (("PDAL", theirs), ("`info`", info), ("`render`", picture)):
        print(f"| {name} | {cost} | {theirs.seconds / cost.seconds:.1f}× | "
              f"{cost.megabytes * 2**20 / 10**6 / millions - field_bytes:.0f} |", flush=True)


def time_splats(frusta: str, folder: Path, screen: Path, runs: int) -> None:
    """F3D 1.3 draws no splats, so the yardstick is their centres."""
    model = folder / "1M-splats.ply"
    write_splats(model, 10**6)
    print("\n| 1 M splats | To a picture | Frames a second |\n| --- | --- | --- |")
    for name, option in (("Gaussians", "--gaussians"), ("Centres", "--no-gaussians")):
        cost, = median_costs([[frusta, "render", str(model), "-o", str(folder / "frusta.png"), option]], runs)
        frames = frames_a_second([frusta, str(model), "--size", "1280x720", option], screen, (450, 360))
        print(f"| {name} | {cost} | {frames:.0f} |", flush=True)


def parts_of_benchmark(frusta: str, models: list[Path], folder: Path, runs: int) -> dict[str, Callable[[], None]]:
    screen = folder / "Xvfb_screen0"

    def made(name: str, write: Callable[[Path], None]) -> Path:
        if not (folder / name).exists():
            write(folder / name)
        return folder / name

    def cloud() -> Path:
        return made("50M-points.ply", lambda path: write_cloud(path, 50))

    def large() -> list[Path]:
        herd = made("69k-placed-1000.glb", lambda path: write_glb(path, *bumpy_torus(69_000), copies=1000))
        return [models[-1], herd, cloud()]

    def of_kind(suffix: str) -> list[Path]:
        return [model for model in models if model.suffix == suffix]

    return {
        "pictures": lambda: compare_pictures(frusta, models, folder, runs),
        "start": lambda: compare_start(frusta, folder, runs),
        "cold": lambda: compare_cold(frusta, models, folder, runs),
        "turned": lambda: time_turned(frusta, models, folder, runs),
        "growth": lambda: time_growth(frusta, folder, runs),
        "lighting": lambda: compare_lighting(frusta, of_kind(".glb") + of_kind(".gltf"), folder, runs),
        "checks": lambda: compare_checks(frusta, of_kind(".ply"), folder, runs),
        "outlines": lambda: time_outlines(frusta, of_kind(".obj"), folder, runs),
        "frames": lambda: count_frame_costs(frusta, large(), folder),
        "waiting": lambda: compare_waiting(
            frusta, [made("20-textures-4K.glb", lambda path: write_textured(path, 20, 4096)), cloud()], screen),
        "answering": lambda: time_answers(frusta, of_kind(".ply")[-1], screen),
        "dragging": lambda: compare_dragging(frusta, large(), screen),
        "awkward": lambda: time_awkward(frusta, of_kind(".ply")[0], folder, runs),
        "scans": lambda: compare_scans(frusta, folder, runs),
        "splats": lambda: time_splats(frusta, folder, screen, runs),
        "shadows": lambda: compare_shadows(frusta, of_kind(".obj"), folder, runs),
        "browser": lambda: compare_browser(frusta, of_kind(".ply")[0], screen, runs),
    }


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    names = list(parts_of_benchmark("", [], Path(), 0))
    parser.add_argument("--frusta", required=True, help=argparse.SUPPRESS)
    parser.add_argument("--runs", type=int, default=3, help="how many runs each median is taken from")
    parser.add_argument("--only", default=",".join(names), help="some of %(default)s")
    parser.add_argument("models", nargs="*", type=Path, help="the last one is also dragged and picked")
    arguments = parser.parse_args()
    if unknown := set(arguments.only.split(",")) - set(names):
        parser.error(f"--only takes some of {', '.join(names)}, not {unknown.pop()}")

    with tempfile.TemporaryDirectory() as name:
        models = arguments.models or make_models(Path(name))
        parts = parts_of_benchmark(arguments.frusta, models, Path(name), arguments.runs)
        server = ["Xvfb", "-displayfd", "1", "-screen", "0", f"{WIDTH}x{HEIGHT}x24", "-noreset", "-fbdir", name]
        with running(server) as xvfb:
            assert xvfb.stdout is not None
            os.environ.update(DISPLAY=":" + xvfb.stdout.readline().strip(), XDG_CONFIG_HOME=name, XDG_STATE_HOME=name)
            os.environ.pop("WAYLAND_DISPLAY", None)
            versions = (output_of(program, "--version").splitlines()[0] for program in (arguments.frusta, "f3d"))
            print(" beside ".join(versions) + f", {os.cpu_count()} cores, median of {arguments.runs}.")
            for part in arguments.only.split(","):
                parts[part]()


if __name__ == "__main__":
    main()
