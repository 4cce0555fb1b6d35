"""Writes the manual's stepped block, with a hole in each step, one of which leaves thin walls, as an STL file."""

import sys
from math import cos, pi, sin
from pathlib import Path

Point = tuple[float, float, float]


def holed_block(left: float, height: float, bore: float) -> list[list[Point]]:
    """The quadrilaterals of a block 20 by 20. Its walls are left to the caller."""
    def ring(k: int, outer: bool, z: float) -> Point:
        x, y = cos(k * pi / 16), sin(k * pi / 16)
        reach = 10 / max(abs(x), abs(y)) if outer else bore / 2
        return round(left + 10 + reach * x, 6), round(10 + reach * y, 6), z

    profile = [(True, height), (False, height), (False, 0), (True, 0)]
    return [[ring(k, *a), ring(k + 1, *a), ring(k + 1, *b), ring(k, *b)]
            for a, b in zip(profile, profile[1:]) for k in range(32)]


def walls(left: float, low: float, high: float, skip: int) -> list[list[Point]]:
    """Those round a block, but for the side about the direction `skip`, in steps of a sixteenth of a half turn."""
    rim = [quad[:2] for quad in holed_block(left, 0, 1)[:32]]
    return [[(*a[:2], low), (*b[:2], low), (*b[:2], high), (*a[:2], high)]
            for k, (a, b) in enumerate(rim) if skip < 0 or (k + 4 - skip) % 32 >= 8]


def write_bracket(path: Path) -> None:
    quads = holed_block(0, 13, 19) + holed_block(20, 8, 6)
    quads += walls(0, 0, 8, 0) + walls(0, 8, 13, -1) + walls(20, 0, 8, 16)
    facets = "".join("facet normal 0 0 0\nouter loop\n" + "".join("vertex %r %r %r\n" % quad[k] for k in corners)
                     + "endloop\nendfacet\n" for quad in quads for corners in ((0, 1, 2), (0, 2, 3)))
    path.write_text(f"solid bracket\n{facets}endsolid bracket\n")


if __name__ == "__main__":
    write_bracket(Path(sys.argv[1]))
