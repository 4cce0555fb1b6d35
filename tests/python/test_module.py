import multiprocessing
import pickle
import subprocess
import sys
import unittest
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from support import CUBE, QUADS, TRIANGLES, InFolder, answer, command, image, run

import frusta


def picture_from(x):
    return frusta.Scene("builtin:house", size=(64, 48), eye=(x, 2, 5)).render()


class Module(InFolder):
    def test_pictures_are_the_commands(self):
        for options, line in [
                ({}, ""),
                (dict(shading="flat", edges=True, background="transparent"),
                 "--shading flat --edges --background transparent"),
                (dict(lighting="studio", cast_shadows=True, shadow_maps=16, view="top", orthographic=True),
                 "--lighting studio --cast-shadows --shadow-maps 16 --view top --orthographic"),
                (dict(rotate=[(30, 0, 1, 0), (10, 1, 0, 0)], clip_plane=(1, 0, 0, 0.1), background=(1.0, 0, 0)),
                 "--rotate 30,0,1,0 --rotate 10,1,0,0 --clip-plane 1,0,0,0.1 --background #ff0000"),
                (dict(trim=True, colour_part={"cube": (0, 255, 0)}), "--trim --colour-part cube=#00ff00")]:
            with self.subTest(line):
                command(f"render builtin:house cube.obj --arrange row --size 160x120 {line} -o a.png --depth d.npy "
                        "--normals n.npy --labels l.png")
                picture = frusta.Scene("builtin:house", "cube.obj", arrange="row", size=(160, 120), **options).render()
                self.same(picture.rgba, image("a.png"))
                self.same(picture.depth, np.load("d.npy"))
                self.same(picture.normals, np.load("n.npy"))
                self.same(picture.labels, image("l.png"))
                picture.save("b.png")
                self.assertEqual(Path("a.png").read_bytes(), Path("b.png").read_bytes())

    def test_later_options_replace_earlier_ones(self):
        scene = frusta.Scene("cube.obj", size=(80, 60), eye=(3, 3, 3), fovy=20, edges=True, grid=True)
        before = scene.render()
        scene.set(view="front", orthographic=True, edges=False, grid=None)
        command("render cube.obj --size 80x60 --view front --orthographic -o a.png")
        self.same(scene.render().rgba, image("a.png"))
        command("render cube.obj --size 80x60 --eye 3,3,3 --fovy 20 -o a.png --depth d.npy")
        self.same(before.depth, np.load("d.npy"))

    def test_arrays_of_any_usual_kind_look_as_a_file_does(self):
        command("render cube.obj --size 80x60 -o a.png")
        wide = np.zeros((8, 6))
        wide[:, ::2] = CUBE
        for vertices, faces in [(CUBE.tolist(), TRIANGLES.tolist()), (CUBE.astype("f2"), TRIANGLES.astype("u1")),
                                (np.asfortranarray(CUBE, ">f4"), np.asfortranarray(TRIANGLES, ">i2")),
                                (wide[:, ::2], TRIANGLES.astype(float)), (CUBE.astype("i1"), TRIANGLES.astype("u8"))]:
            scene = frusta.Scene(size=(80, 60))
            scene.add(vertices, faces)
            self.same(scene.render().rgba, image("a.png"))

    def test_colours_fields_points_and_lines_are_drawn_and_saved(self):
        for faces in (QUADS, None, QUADS[:, :2]):
            for colours in ([255, 0, 51], np.tile([1, 0, 0.2, 1], (8, 1))):
                scene = frusta.Scene(size=(80, 60), shading="unlit")
                scene.add(CUBE, faces, colours=colours)
                red = scene.render().rgba[..., 0].astype(int) - scene.render().rgba[..., 1]
                self.assertGreater(red.max(), 100)
        for name, values in (("von Mises", np.arange(8)), ("red", np.arange(6)), ("e", [np.nan, *range(7)])):
            scene = frusta.Scene("builtin:knot", size=(160, 120))
            scene.add(CUBE + 2, QUADS, name="my fit", fields={name: values})
            scene.set(field=name, no_legend=True)
            scene.save("view.frusta")
            command("render view.frusta -o a.png")
            self.same(scene.render().rgba, image("a.png"))

    def test_a_failure_names_its_cause_and_leaves_the_scene(self):
        scene = frusta.Scene(size=(40, 30))
        scene.add(CUBE, QUADS, name="a")
        before = scene.render().rgba
        for cause, attempt in [
                ("vertices has the shape", lambda: scene.add(CUBE[:, :2])),
                ("vertices has the wrong shape", lambda: scene.set_vertices(CUBE[:7])),
                (r"vertices\[1, 0\] is NaN", lambda: scene.add([[0, 0, 0], [np.nan, 0, 0]], name="a")),
                (r"faces\[0, 2\] is 8", lambda: scene.add(CUBE, [[0, 1, 8]])),
                (r"faces\[0, 0\] is -1", lambda: scene.add(CUBE, [[-1, 1, 2]])),
                (r"faces\[0, 1\] is 0.5", lambda: scene.add(CUBE, [[0, 0.5, 2]])),
                ("colours has the wrong shape", lambda: scene.add(CUBE, colours=np.zeros((3, 3)))),
                ("heat.* has the wrong shape", lambda: scene.add(CUBE, fields={"heat": [1, 2]})),
                ("did you mean fovy", lambda: scene.set(fovv=3)),
                ("eye", lambda: scene.set(shading="flat", eye=(1, 1, 1), center=(1, 1, 1))),
                ("NaN", lambda: scene.set(eye=(0, np.nan, 1))),
                ("R", lambda: scene.set(camera=frusta.Camera(np.eye(3), np.ones((3, 3)), [0, 0, 1], (9, 9)))),
                ("missing.stl", lambda: frusta.Scene("missing.stl")),
                ("missing.stl", lambda: frusta.info("missing.stl")),
                ("another process", lambda: pickle.dumps(scene))]:
            with self.subTest(cause), self.assertRaisesRegex(frusta.Error, cause):
                attempt()
            self.same(scene.render().rgba, before)

    def test_the_camera_stays_while_vertices_move(self):
        scene = frusta.Scene(size=(81, 61), view="front")
        scene.add(CUBE, QUADS)
        first = scene.render()
        scene.set_vertices(CUBE / 2)
        scene.set(shading="flat")
        self.assertAlmostEqual(scene.render().depth[30, 40] - first.depth[30, 40], 0.5, 5)

    def test_answers_are_the_commands(self):
        self.assertEqual(frusta.info("cube.obj", crossings=True, section=(0, 0, 1, 0)),
                         answer("info cube.obj --crossings --section 0,0,1,0"))
        self.assertEqual(frusta.compare("cube.obj", "builtin:house"), answer("compare cube.obj builtin:house"))
        trace = frusta.Scene("cube.obj", api="vulkan", scale=(1, 2, 3)).trace([[1, 2, 3], [0, 0, 0]])
        wanted = answer("trace cube.obj --api vulkan --scale 1,2,3 --point 1,2,3 --point 0,0,0")
        for i, point in enumerate(wanted["points"]):
            for stage in ("world", "eye", "clip", "ndc", "window", "inside"):
                self.assertEqual(getattr(trace, stage)[i].tolist(), point[stage])

    def test_warnings_point_at_the_caller(self):
        with warnings.catch_warnings(record=True) as heard:
            warnings.simplefilter("always")
            frusta.Scene("cube.obj", time=1)
        self.assertEqual([(each.filename, "no animation" in str(each.message)) for each in heard], [(__file__, True)])

    def test_threads_and_processes(self):
        wanted = [picture_from(x) for x in range(4)]
        with ThreadPoolExecutor(4) as threads, multiprocessing.get_context("spawn").Pool(2) as processes:
            for found in (threads.map(picture_from, range(4)), processes.map(picture_from, range(4))):
                for a, b in zip(found, wanted, strict=True):
                    self.same(a.rgba, b.rgba)
                    self.same(a.depth, b.depth)
        with multiprocessing.get_context("fork").Pool(1) as processes:
            self.assertEqual(processes.apply_async(frusta.info, ["cube.obj"]).get(60)["volume"], 8)
            with self.assertRaisesRegex(frusta.Error, "spawn"):
                processes.apply_async(picture_from, [0]).get(60)

    def test_a_fork_before_the_first_picture_can_draw(self):
        run(sys.executable, "-c", "import frusta, os\ns = frusta.Scene('cube.obj', size=(9, 9))\n"
            "if os.fork() == 0: os._exit(0 if s.render().depth.any() else 1)\nassert os.wait()[1] == 0")

    def test_a_long_call_lets_python_run_and_be_interrupted(self):
        # Without either, this picture would take hours.
        script = """import frusta, os, signal, threading
scene = frusta.Scene('builtin:knot', size=(4000, 4000), cast_shadows=True, shadow_maps=4096)
threading.Timer(2, os.kill, [os.getpid(), signal.SIGINT]).start()
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    scene.render()
except KeyboardInterrupt:
    scene.set(size=(9, 9), cast_shadows=False)
    print(scene.render().rgba.shape)"""
        self.assertEqual(subprocess.check_output([sys.executable, "-c", script], timeout=120), b"(9, 9, 4)\n")

    def test_a_notebook_shows_a_picture(self):
        Path("a.png").write_bytes(picture_from(1)._repr_png_())
        self.same(image("a.png"), picture_from(1).rgba)
        self.assertRegex(frusta.Scene("cube.obj")._repr_html_(), "^<iframe srcdoc=|scripts/web")


if __name__ == "__main__":
    unittest.main()
