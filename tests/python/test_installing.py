import os
import re
import sys
import unittest
from pathlib import Path

from support import BUILD, SOURCE, InFolder, command, image, run


def examples(language):
    found = re.findall(f"```{language}\n(.*?)```", (SOURCE / "docs/library.md").read_text(), re.DOTALL)
    assert found
    return "\n".join(found)


class Installing(InFolder):
    def setUp(self):
        super().setUp()
        run("assimp", "export", "cube.obj", "cube.dae")  # which a helper process reads
        command("render cube.dae --size 640x480 --view front -o wanted.png")

    def test_the_wheel_runs_the_manuals_examples(self):
        sys.path.insert(0, str(SOURCE / "python"))
        os.environ["FRUSTA_BUILD"] = str(BUILD)
        import backend
        run(sys.executable, "-m", "pip", "install", "--no-index", "--no-deps", "--target", "site",
            backend.write_wheel("."))
        Path("example.py").write_text(examples("python") + """
assert 'site' in frusta.__file__ and np.abs(world).max() < 2
frusta.Scene('cube.dae', size=(640, 480), view='front').render().save('front.png')""")
        installed = {**os.environ, "PYTHONPATH": str(Path("site").absolute())}
        run(sys.executable, "example.py", env=installed)
        self.same(image("front.png"), image("wanted.png"))

        Path("wrong.py").write_text("import frusta\nfrusta.Scene(shading='flat', eye=(1, 2, 3))\n"
                                    "frusta.Scene(shading='flatt')  # type: ignore[arg-type]\n"
                                    "frusta.info('a', crossing=True)  # type: ignore[call-arg]\n")
        run(sys.executable, "-m", "mypy", "--warn-unused-ignores", "wrong.py", env=installed)

    def test_the_cpp_example_builds_against_the_installed_package(self):
        run("cmake", "--install", BUILD, "--prefix", Path("prefix").absolute())
        Path("CMakeLists.txt").write_text(examples("cmake"))
        Path("example.cpp").write_text(examples("cpp"))
        run("cmake", "-S", ".", "-B", "out", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={Path('prefix').absolute()}",
            "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Werror")
        run("cmake", "--build", "out")
        self.assertGreater(float(run("out/example", "cube.dae").stdout), 1)
        self.same(image("front.png"), image("wanted.png"))

    def test_the_manuals_commands(self):
        run("bash", "-ec", examples("sh"), env={**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"})
        self.assertEqual(len(list(Path("again").iterdir())), 6)


if __name__ == "__main__":
    unittest.main()
