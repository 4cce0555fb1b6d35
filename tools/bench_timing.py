"""Measures whole processes, and windows while they are dragged."""

import contextlib
import json
import math
import mmap
import statistics
import subprocess
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

WIDTH, HEIGHT = 1920, 1080
DRAG_SECONDS = 6


@dataclass
class Cost:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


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


def frames_a_second(command: list[str], screen: Path, start: tuple[int, int], reach: int = 150,
                    ready: Callable[[], object] = lambda: None) -> float:
    """Drags to and fro with real events, and counts how often some rows of the X server's screen change."""
    with running(command) as program, screen.open("rb") as file:
        ready()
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


def seconds_until_shown(command: list[str], screen: Path) -> tuple[float, float]:
    """When a window first shows a model against a magenta background, and when that last changes."""
    time.sleep(1)  # for the last window to go
    with screen.open("rb") as file, running(command):
        began, pixels = time.perf_counter(), mmap.mmap(file.fileno(), 0, prot=mmap.PROT_READ)
        rows = [len(pixels) - (HEIGHT - y) * WIDTH * 4 for y in range(200, 520, 20)]
        changes: list[float] = []
        seen = b""
        while (elapsed := time.perf_counter() - began) < (changes[-1] + 10 if changes else 60):
            now = b"".join(pixels[row:row + 700 * 4] for row in rows)
            if now != seen and b"\xff\x00\xff" in now and len(set(now)) > 24:
                changes.append(elapsed)
            seen = now
            time.sleep(0.02)
        return (changes[0], changes[-1]) if changes else (math.inf, math.inf)


class Window:
    """A Frusta window of 1280×720, worked through the names of its controls."""

    def __init__(self, process_id: int, controls: Path, pixels: mmap.mmap) -> None:
        self.process_id, self.controls, self.pixels = process_id, controls, pixels

    def places(self) -> dict[str, list[int]]:
        return {item["name"]: item["place"] for item in json.loads(self.controls.read_text())}

    def point_at(self, name: str, *more: str) -> float:
        """The seconds from starting xdotool until the control looks different."""
        x, y, width, height = self.places()[name]
        start = len(self.pixels) - ((HEIGHT - y - 2) * WIDTH - x - 4) * 4
        before, began = self.pixels[start:start + 4], time.perf_counter()
        output_of("xdotool", "mousemove", str(x + width // 2), str(y + height // 2), *more)
        while self.pixels[start:start + 4] == before and time.perf_counter() < began + 30:
            time.sleep(0.001)
        return time.perf_counter() - began

    def is_busy(self) -> bool:
        def ticks() -> int:
            return sum(map(int, Path(f"/proc/{self.process_id}/stat").read_text().split()[13:15]))

        before = ticks()
        time.sleep(0.1)
        return ticks() - before > 2

    def answers(self, most_seconds: float) -> list[float]:
        """Points at one tab after another, for as long as there is work."""
        delays, began = [self.point_at("Look")], time.perf_counter()
        while self.is_busy() and time.perf_counter() < began + most_seconds:
            delays += [self.point_at(name) for name in ("Measure", "Look")]
        return delays

    def seconds_until_idle(self) -> float:
        began = time.perf_counter()
        while self.is_busy():
            pass
        return time.perf_counter() - began - 0.1


@contextlib.contextmanager
def window_on(command: list[str], screen: Path) -> Iterator[Window]:
    controls = screen.parent / "controls.json"
    with running(["env", f"FRUSTA_CONTROLS={controls}", *command]) as program, screen.open("rb") as file:
        wait_until_idle(program.pid)
        yield Window(program.pid, controls, mmap.mmap(file.fileno(), 0, prot=mmap.PROT_READ))
