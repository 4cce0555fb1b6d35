"""Times the site in Chromium beside the desktop's window, on the same X server."""

import gzip
import os
import queue
import shutil
import statistics
import tempfile
import threading
import time
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import quote, urlencode

from bench_timing import frames_a_second, running

# It loads the page in a frame that fills it, and tells the server how long that took to be drawn.
TIMER = """<!DOCTYPE html><body style="margin: 0"><script>
setTimeout(() => {
    const began = performance.now(), frame = document.createElement('iframe');
    frame.style = 'position: fixed; border: 0; width: 100%; height: 100%';
    frame.src = 'index.html' + location.search;
    frame.onload = () => frame.contentWindow.frusta.ready.then(() => fetch(`ready?${performance.now() - began}`));
    document.body.append(frame);
}, 4000); // until the browser itself has started
</script>"""


def desktop_seconds(command: list[str], folder: Path) -> float:
    """Until the window has drawn its first frame, after which it names its controls."""
    controls = Path(tempfile.mkdtemp(dir=folder)) / "controls.json"
    began = time.perf_counter()
    with running(["env", f"FRUSTA_CONTROLS={controls}", *command]):
        while not controls.exists():
            time.sleep(0.005)
        return time.perf_counter() - began


def compare_browser(frusta: str, model: Path, screen: Path, runs: int) -> None:
    folder = screen.parent / "site"
    shutil.copytree(Path(frusta).parent / "web", folder)
    shutil.copy(model, folder)
    (folder / "timer.html").write_text(TIMER)
    times: queue.Queue[float] = queue.Queue()

    class Handler(SimpleHTTPRequestHandler):
        def translate_path(self, path: str) -> str:
            self.directory = str(folder)
            if path.startswith("/ready?"):
                times.put(float(path.split("?")[1]) / 1000)
            return super().translate_path(path)

        def log_message(self, format: str, *values: object) -> None:
            pass

    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    threading.Thread(target=server.serve_forever, daemon=True).start()

    def chromium(kind: str, name: str, driver: list[str]) -> list[str]:
        """With an empty cache."""
        return ["chromium", f"--user-data-dir={tempfile.mkdtemp(dir=folder.parent)}", "--no-first-run", "--test-type",
                "--disable-background-networking", "--disable-component-update", "--disable-sync", *driver,
                *["--no-sandbox"] * (os.geteuid() == 0), "--window-position=0,0", "--window-size=1280,720",
                f"--app=http://127.0.0.1:{server.server_port}/timer.html?{urlencode({kind: quote(name)})}"]

    def browser_seconds(command: list[str]) -> float:
        with running(command):
            return times.get(timeout=300)

    def packed(*names: str) -> str:
        return f"{sum(len(gzip.compress((folder / name).read_bytes())) for name in names) / 1e6:.2f} MB"

    print(f"\nGzipped, a lesson loads {packed('index.html', 'frusta.wasm')}, "
          f"and the first model {packed('reader.js', 'reader.wasm')} more.\n")
    print(f"| | A lesson is drawn | {model.name} is drawn | Frames a second, dragging it | Against the desktop |")
    print("| --- | --- | --- | --- | --- |")
    windows = [[frusta, "--size", "1280x720", *words] for words in (["--lesson", "projection"], [str(model)])]
    lesson, opened = (statistics.median(desktop_seconds(each, folder) for _ in range(runs)) for each in windows)
    usual = frames_a_second(windows[1], screen, (450, 330))
    print(f"| The desktop | {lesson:.2f} s | {opened:.2f} s | {usual:.0f} | |")
    for title, driver in (("Chromium on the desktop's driver", ["--use-angle=gl", "--ignore-gpu-blocklist"]),
                          ("Chromium on its SwiftShader", ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"])):
        lesson, opened = (statistics.median(browser_seconds(chromium(kind, name, driver)) for _ in range(runs))
                          for kind, name in (("lesson", "projection"), ("model", model.name)))
        rate = frames_a_second(chromium("model", model.name, driver), screen, (450, 330), ready=times.get)
        print(f"| {title} | {lesson:.2f} s | {opened:.2f} s | {rate:.0f} | {rate / usual:.2f}× |")
    server.shutdown()
