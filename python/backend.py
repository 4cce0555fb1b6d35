"""Builds the package for scripts/python and for pip (PEP 517), with nothing but Python's own library.

The module is plain Python over libfrusta, so one wheel serves every version of Python.
"""

import base64
import hashlib
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("FRUSTA_BUILD", ROOT / "build"))
PACKAGE = BUILD / "python" / "frusta"
NAME = "frusta-" + re.findall(r"project\(frusta VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
TAG = "py3-none-" + re.sub("[-.]", "_", sysconfig.get_platform())
METADATA = f"""Metadata-Version: 2.1
Name: frusta
Version: {NAME.partition("-")[2]}
Summary: Exact pictures, depths and cameras of 3D models, with no display
Requires-Python: >=3.10
Requires-Dist: numpy>=1.21
"""


def assemble() -> None:
    """Makes build/python/frusta of links, so that it follows the checkout. It needs NumPy, for the stubs."""
    shutil.rmtree(PACKAGE, ignore_errors=True)
    PACKAGE.mkdir(parents=True)
    for file in [*(ROOT / "python" / "frusta").glob("*.py"), BUILD / "libfrusta.so"]:
        (PACKAGE / file.name).symlink_to(os.path.relpath(file, PACKAGE))
    (PACKAGE / "py.typed").touch()
    environment = {**os.environ, "PYTHONPATH": str(PACKAGE.parent), "PYTHONUTF8": "1"}
    python = next((each for each in (sys.executable, "/usr/bin/python3") if Path(each).exists() and subprocess.run(
        [each, "-c", "import numpy"], env=environment, capture_output=True).returncode == 0), sys.executable)
    # Run as a file, the script would find the package's source beside it, and not the built one.
    stubs = subprocess.check_output([python, "-"], input=(ROOT / "python" / "stubs.py").read_bytes(),
                                    env=environment, cwd=PACKAGE.parent)
    (PACKAGE / "__init__.pyi").write_bytes(stubs)


def contents() -> dict[str, Path]:
    files = {file.name: file for file in PACKAGE.iterdir() if file.is_file()}
    for file in [BUILD / "frusta", BUILD / "frusta-cad", *(BUILD / "web").rglob("*")]:
        if file.is_file():
            files[str(file.relative_to(BUILD))] = file
    return {f"frusta/{name}": file for name, file in sorted(files.items())} | {
        f"{NAME}.dist-info/LICENSE": ROOT / "LICENSE",
        f"{NAME}.dist-info/third_party.md": ROOT / "third_party" / "README.md"}


def write_wheel(folder: str) -> str:
    name, record = f"{NAME}-{TAG}.whl", []
    with zipfile.ZipFile(Path(folder, name), "w", zipfile.ZIP_DEFLATED) as wheel:
        def add(path: str, data: bytes, mode: int = 0o100644) -> None:
            entry = zipfile.ZipInfo(path)
            entry.external_attr = mode << 16
            wheel.writestr(entry, data, zipfile.ZIP_DEFLATED, 1)
            digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
            record.append(f"{path},sha256={digest},{len(data)}\n")

        for path, file in contents().items():
            add(path, file.read_bytes(), file.stat().st_mode)
        add(f"{NAME}.dist-info/METADATA", METADATA.encode())
        add(f"{NAME}.dist-info/WHEEL",
            f"Wheel-Version: 1.0\nGenerator: frusta\nRoot-Is-Purelib: false\nTag: {TAG}\n".encode())
        add(f"{NAME}.dist-info/RECORD", "".join([*record, f"{NAME}.dist-info/RECORD,,\n"]).encode())
    return name


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: object = None) -> str:
    folder = Path(metadata_directory, f"{NAME}.dist-info")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "METADATA").write_text(METADATA)
    return folder.name


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None) -> str:
    subprocess.run([ROOT / "scripts" / "build", "frusta"], check=True)
    assemble()
    return write_wheel(wheel_directory)


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    tracked = subprocess.check_output(["git", "ls-files", "-z"], cwd=ROOT, text=True).split("\0")[:-1]
    BUILD.mkdir(exist_ok=True)
    (BUILD / "PKG-INFO").write_text(METADATA)
    with tarfile.open(Path(sdist_directory, f"{NAME}.tar.gz"), "w:gz") as archive:
        archive.add(BUILD / "PKG-INFO", f"{NAME}/PKG-INFO")
        for name in tracked:
            archive.add(ROOT / name, f"{NAME}/{name}")
    return f"{NAME}.tar.gz"


if __name__ == "__main__":
    assemble()
    for folder in sys.argv[1:]:
        Path(folder).mkdir(parents=True, exist_ok=True)
        print(Path(folder, write_wheel(folder)))
