import json
import shutil
import struct
import unittest
from pathlib import Path

import cv2
import numpy as np
from support import CUBE, SOURCE, InFolder, answer, command, image, refusal

import frusta

K = np.array([[260, 0, 150.25], [0, 250, 125.5], [0, 0, 1]])
TURN, SHIFT, SIZE = np.array([0.3, -0.5, 0.2]), np.array([0.4, -0.2, 3.6]), (320, 240)
LENSES = [("opencv", [-0.28, 0.09, 0.002, -0.003, -0.01]), ("opencv", [0.2, 0, 0, 0]),
          ("opencv", [0.1, -0.05, 0.001, 0.002, 0.01, 0.3, -0.02, 0.01, 0.003, -0.002, 0.001, 0.002, 0.02, -0.01]),
          ("fisheye", [0.05, -0.02, 0.01, -0.003]), ("fisheye", [0, 0, 0, 0])]


def projected(points, lens, coefficients):
    project = cv2.fisheye.projectPoints if lens == "fisheye" else cv2.projectPoints
    return project(np.array(points, float).reshape(-1, 1, 3), TURN, SHIFT, K, np.array(coefficients, float))[0][:, 0]


def unprojected(depth, K, R, t):
    v, u = np.nonzero(depth)
    assert len(u) > 500
    return (np.linalg.solve(K, [u, v, np.ones_like(u)]).T * depth[v, u, None] - t) @ R


def rows_of(file):
    return [line.split() for line in Path(file).read_text().splitlines() if line and not line.startswith("#")]


def matrix_of(w, *axis):
    return cv2.Rodrigues(2 * np.arctan2(np.linalg.norm(axis), w) * np.array(axis) / np.linalg.norm(axis))[0]


def write_reconstruction(folder, binary):
    """One image of the cube's corners, of which each is seen 1.5 pixels to the right of where it should be."""
    lens = LENSES[0][1][:4]
    seen = projected(CUBE, "opencv", lens) + (2, 0.5)
    angle = np.linalg.norm(TURN)
    pose = [np.cos(angle / 2), *(np.sin(angle / 2) * TURN / angle), *SHIFT]
    numbers = [K[0, 0], K[1, 1], K[0, 2] + 0.5, K[1, 2] + 0.5, *lens]
    model = Path(folder, "sparse/0")
    model.mkdir(parents=True)
    Path(folder, "images").mkdir()
    cv2.imwrite(f"{folder}/images/a.png", np.full((240, 320, 3), (0, 200, 0), np.uint8))
    if binary:
        (model / "cameras.bin").write_bytes(struct.pack("<QiiQQ8d", 1, 1, 4, *SIZE, *numbers))
        (model / "images.bin").write_bytes(struct.pack("<Qi7di6sQ", 1, 1, *pose, 1, b"a.png", 8) + b"".join(
            struct.pack("<ddq", *pixel, 10 + i) for i, pixel in enumerate(seen)))
        (model / "points3D.bin").write_bytes(struct.pack("<Q", 8) + b"".join(
            struct.pack("<Q3d3BdQii", 10 + i, *point, 255, 0, 0, 1.5, 1, 1, i) for i, point in enumerate(CUBE)))
        return
    (model / "cameras.txt").write_text("1 OPENCV 320 240 " + " ".join(map(str, numbers)) + "\n")
    (model / "images.txt").write_text("1 " + " ".join(map(str, pose)) + " 1 a.png\n" + " ".join(
        f"{u} {v} {10 + i}" for i, (u, v) in enumerate(seen)) + "\n")
    (model / "points3D.txt").write_text("".join(
        f"{10 + i} {x} {y} {z} 255 0 0 1.5 1 {i}\n" for i, (x, y, z) in enumerate(CUBE)))


class Cameras(InFolder):
    def on_cube(self, points, within=1e-4):
        self.assertLess(np.abs(np.abs(points).max(axis=1) - 1).max(), within)

    def test_depths_unproject_through_the_written_cameras(self):
        line = "render cube.obj --views 5 --size 120x90 -o set/{frame}.png --depth set/{frame}.npy --poses-out "
        self.assertIn("headlight", command(line + "set/transforms.json").stderr)
        self.assertEqual(command(line + "sparse --lighting studio --views-above").stderr, "")
        _, _, _, _, fx, fy, cx, cy = rows_of("sparse/cameras.txt")[0]
        own = np.array([[fx, 0, float(cx) - 0.5], [0, fy, float(cy) - 0.5], [0, 0, 1]], float)
        for row in rows_of("sparse/images.txt"):
            R, t = matrix_of(*map(float, row[1:5])), np.array(row[5:8], float)
            self.on_cube(unprojected(np.load(f"set/{Path(row[9]).stem}.npy"), own, R, t))
            self.assertGreater((-R.T @ t)[1], 0)

        command(line + "set/transforms.json")
        nerf = json.loads(Path("set/transforms.json").read_text())
        own = [[nerf["fl_x"], 0, nerf["cx"] - 0.5], [0, nerf["fl_y"], nerf["cy"] - 0.5], [0, 0, 1]]
        self.assertAlmostEqual(np.tan(nerf["camera_angle_x"] / 2), nerf["w"] / 2 / nerf["fl_x"])
        command("render cube.obj --camera-in set/transforms.json --image all -o again/{image}.png")
        for frame in nerf["frames"]:
            pose = np.diag([1, -1, -1, 1]) @ np.linalg.inv(frame["transform_matrix"])
            file = Path("set", frame["file_path"])
            self.on_cube(unprojected(np.load(file.with_suffix(".npy")), own, pose[:3, :3], pose[:3, 3]))
            self.assertLess((image(file) != image(Path("again", file.name))).any(axis=2).sum(), 20)
        self.assertEqual(len({round(np.linalg.norm(np.array(frame["transform_matrix"])[:3, 3]), 6)
                              for frame in nerf["frames"]}), 1)

    def test_shards_and_a_resumed_run_make_the_same_set(self):
        line = "render cube.obj --views 5 --size 40x30 -o {0}/{{frame}}.png --poses-out {0}/transforms.json "
        command(line.format("whole"))
        command(line.format("parts") + "--shard 2/2")
        self.assertEqual(sorted(file.name for file in Path("parts").glob("*.png")), ["0001.png", "0003.png"])
        kept = Path("parts/0001.png").stat().st_ino
        command(line.format("parts") + "--resume")
        self.assertEqual(Path("parts/0001.png").stat().st_ino, kept)
        for file in Path("whole").iterdir():
            self.assertEqual(file.read_bytes(), Path("parts", file.name).read_bytes())

    def test_labels_count_the_parts(self):
        names = answer("info builtin:house")["part_names"]
        whole = frusta.Scene("builtin:house", size=(160, 120)).render()
        self.same(whole.labels > 0, whole.depth > 0)
        for label in np.unique(whole.labels)[1:]:
            scene = frusta.Scene("builtin:house", camera=frusta.Scene("builtin:house", size=(160, 120)).camera,
                                 hide=[name for name in names if name != names[label - 1]])
            self.assertEqual(np.unique(scene.render().labels).tolist(), [0, label])

    def test_distortion_agrees_with_opencv(self):
        points = np.random.default_rng(1).uniform(-1, 1, (200, 3))
        for lens, coefficients in LENSES:
            with self.subTest(lens=lens, coefficients=coefficients):
                scene = frusta.Scene("cube.obj", camera=frusta.Camera(K, TURN, SHIFT, SIZE, coefficients, lens))
                x, y, _ = scene.trace(points).window.T
                found = np.stack([x - 0.5, SIZE[1] - y - 0.5], axis=1)
                self.assertLess(np.abs(found - projected(points, lens, coefficients)).max(), 1e-6)

                picture = scene.render()
                v, u = np.nonzero(picture.depth)
                pixels, d = np.stack([u, v], axis=1).astype(float)[:, None], np.array(coefficients, float)
                rays = (cv2.fisheye.undistortPoints(pixels, K, d) if lens == "fisheye" else
                        cv2.undistortPointsIter(pixels, K, d, None, None, (3, 100, 1e-12)))[:, 0]
                eye = np.column_stack([rays, np.ones(len(u))]) * picture.depth[v, u, None]
                world = (eye - SHIFT) @ cv2.Rodrigues(TURN)[0]
                self.assertLess(np.percentile(np.abs(np.abs(world).max(axis=1) - 1), 99.5), 5e-4)  # 0.04 pixel
                self.on_cube(world, 0.02)
                self.same(picture.labels > 0, picture.depth > 0)
                scene.set(background="transparent")
                self.assertLess(np.count_nonzero((scene.render().rgba[..., 3] > 127) != (picture.depth > 0)), 100)

    def test_a_camera_files_lens_needs_the_option(self):
        shutil.copy(SOURCE / "tests/samples/camera-2.json", "a.json")
        line = "render cube.obj --camera-in a.json -o a.png --camera-out b.json"
        self.assertIn("--distortion", command(line).stderr)
        self.assertNotIn("distortion", json.loads(Path("b.json").read_text()))
        self.assertEqual(command(line + " --distortion").stderr, "")
        given, written = (json.loads(Path(name).read_text()) for name in ("a.json", "b.json"))
        self.assertEqual([written[key] for key in ("version", "lens", "distortion")],
                         [2, "fisheye", given["distortion"]])
        command("render a.png -o b.png")
        self.same(image("a.png"), image("b.png"))

    def test_a_reconstruction_opens_and_is_looked_through(self):
        for folder in ("text", "binary"):
            write_reconstruction(folder, folder == "binary")
            facts = answer(f"info {folder}")
            self.assertEqual([facts["points"], facts["bounds"]["max"], facts["cameras"]], [8, [1, 1, 1], ["a.png"]])
            x, y, _ = answer(f"trace {folder} --image a.png --point 1,1,1")["points"][0]["window"]
            self.assertLess(np.abs([x - 0.5, 239.5 - y] - projected([1, 1, 1], "opencv", LENSES[0][1][:4])).max(), 1e-6)
            command(f"render {folder} --image a.png -o a.png")
            self.assertEqual(image("a.png")[120, 160].tolist(), [0, 200, 0, 255])
            command(f"render {folder} --image a.png -o a.svg")
            self.assertRegex(Path("a.svg").read_text(), r"8 points, off by 1\.50? pixels")
        self.assertEqual(command("render text --image all --rotate 10,0,1,0 -o {image}.png").stderr, "")
        self.assertEqual(answer("info text/sparse/0/points3D.txt")["bounds"]["max"], [1, 1, 1])

    def test_tables_as_spreadsheets_save_them(self):
        centred = np.array([[250, 0, 159.5], [0, 250, 119.5], [0, 0, 1]])
        rows = np.column_stack([CUBE, cv2.projectPoints(CUBE, TURN, SHIFT, centred, None)[0][:, 0]]).tolist()
        plain = [",".join(map(repr, row)) for row in rows]
        tables = {
            "clean": plain,
            "titles": ["Survey of 2026,,,,", "", "X,Y,Z,u,v", "m,m,m,px,px", *plain],
            "sep": ["sep=;", "X;Y;Z;u;v", *(line.replace(",", ";").replace(".", ",") for line in plain)],
            "order": ["id,u,v,note,Z,Y,X",
                      *(f'{i},{u},{v},"a, b",{z},{y},{x}' for i, (x, y, z, u, v) in enumerate(rows))],
            "error": ["X,Y,Z,u,v", *plain, "#DIV/0!,1,1,2,3"]}
        for name, lines in tables.items():
            with self.subTest(name):
                Path("a.csv").write_text("\r\n".join(lines))
                Path("a.xyz").write_text("\r\n".join(lines))
                if name == "error":
                    self.assertRegex(refusal("solve a.csv --size 320x240"), "line 10.*#DIV/0!")
                    self.assertRegex(refusal("info a.xyz"), "line 10.*#DIV/0!")
                    continue
                command("solve a.csv --size 320x240 --camera-out a.json")
                self.assertLess(np.abs(json.loads(Path("a.json").read_text())["K"] - centred).max(), 1e-3)
                self.assertEqual(answer("info a.xyz")["bounds"], {"min": [-1, -1, -1], "max": [1, 1, 1]})


if __name__ == "__main__":
    unittest.main()
