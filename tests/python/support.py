import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import cv2
import numpy as np

import frusta

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(frusta.__file__).parents[2]

CUBE = np.array([[x, y, z] for z in (-1, 1) for y in (-1, 1) for x in (-1, 1)], float)
QUADS = np.array([[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]])
TRIANGLES = np.concatenate([QUADS[:, :3], QUADS[:, [0, 2, 3]]])


def run(*words, **more):
    ended = subprocess.run(list(map(str, words)), capture_output=True, text=True, timeout=500, **more)
    assert ended.returncode == 0, f"{words}: {ended.stdout}{ended.stderr}"
    return ended


def command(line):
    return run(BUILD / "frusta", *line.split())


def answer(line):
    return json.loads(command(line + " --json").stdout)


def refusal(line):
    ended = subprocess.run([BUILD / "frusta", *line.split()], capture_output=True, text=True)
    assert ended.returncode in (1, 2), line
    return ended.stderr


def image(file):
    pixels = cv2.imread(str(file), cv2.IMREAD_UNCHANGED)
    if pixels.ndim == 2:
        return pixels
    return cv2.cvtColor(pixels, cv2.COLOR_BGRA2RGBA if pixels.shape[2] == 4 else cv2.COLOR_BGR2RGBA)


def write_obj(file, vertices, faces):
    lines = [f"v {x!r} {y!r} {z!r}" for x, y, z in vertices.tolist()]
    Path(file).write_text("\n".join(lines + ["f " + " ".join(map(str, face + 1)) for face in faces]) + "\n")


class InFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        os.environ.pop("DISPLAY", None)
        write_obj("cube.obj", CUBE, TRIANGLES)

    def same(self, a, b):
        self.assertEqual((a.shape, a.dtype), (b.shape, b.dtype))
        self.assertEqual(np.count_nonzero(a != b), 0)
