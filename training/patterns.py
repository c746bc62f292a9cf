"""Noise, cells and shading: what the materials are made of. Everything here tiles."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

Field = NDArray[np.floating]
"""A value at each texel, as [y, x], or a colour at each, as [y, x, channel]."""

SIZE: int = 64
"""The side of every picture, in texels."""

Y, X = np.mgrid[0:SIZE, 0:SIZE] + 0.5
"""The centres of the texels."""


@dataclass
class Surface:
    """A material before it is lit."""

    colour: Field
    height: Field
    """From 0, at the bottom of a joint, to about 1."""


@dataclass
class Cells:
    """A division of the picture into bricks, planks or stones."""

    index: NDArray[np.integer]
    """Which cell each texel is in."""
    edge: Field
    """How far each texel is from its cell's edge, in texels."""

    def each(self, values: Field) -> Field:
        """Gives every texel the one of `values` that belongs to its cell."""
        return values[self.index]

    def normal(self, random: Generator) -> Field:
        """Gives every cell a number of its own, of mean 0 and deviation 1."""
        return self.each(random.standard_normal(self.index.max() + 1).clip(-2, 2))


def noise(random: Generator, width: float, height: float | None = None) -> Field:
    """White noise under a Gaussian blur of `width` by `height` texels, of deviation 1."""
    across: Field = np.fft.rfftfreq(SIZE)[None, :] * width
    down: Field = np.fft.fftfreq(SIZE)[:, None] * (height or width)
    blur: Field = np.exp(-2 * np.pi**2 * (across**2 + down**2))
    blur[0, 0] = 0
    field: Field = np.fft.irfft2(np.fft.rfft2(random.standard_normal((SIZE, SIZE))) * blur)
    return field / field.std()


def clouds(random: Generator, width: float) -> Field:
    """Three octaves of noise, of deviation about 1."""
    return 0.88 * noise(random, width) + 0.4 * noise(random, width / 2.5) + 0.2 * noise(random, 0.8)


def step(low: float, high: float, value: Field) -> Field:
    """GLSL's smoothstep."""
    along: Field = np.clip((value - low) / (high - low), 0, 1)
    return along * along * (3 - 2 * along)


def mix(under: Field, over: Field, cover: Field) -> Field:
    """Lays one colour over another."""
    return under + (over - under) * cover[..., None]


def toned(colour: Field, tone: Field) -> Field:
    """A colour, lighter where `tone` is above 0 and darker where it is below."""
    return colour * (1 + tone[..., None]) + 0.12 * tone[..., None]


def courses(width: int, height: int, shifts: list[int]) -> Cells:
    """Rows of rectangles, each moved along by one of `shifts`.

    A joint runs through the centres of each rectangle's first row and column, so it is crisp.
    """
    row = (Y // height).astype(int)
    x: Field = (X - 0.5 + np.array(shifts)[row % len(shifts)]) % SIZE
    across: Field = x % width
    down: Field = (Y - 0.5) % height
    edge: Field = np.minimum(np.minimum(across, width - across), np.minimum(down, height - down))
    return Cells(row * SIZE + (x // width).astype(int), edge)


def voronoi(random: Generator, count: int, jitter: float) -> Cells:
    """The cells round `count` by `count` points, each near its place in a staggered grid."""
    row, column = np.divmod(np.arange(count * count), count)
    x: Field = column + 0.5 * (row % 2) + random.uniform(-jitter, jitter, row.shape)
    y: Field = row + 0.5 + random.uniform(-jitter, jitter, row.shape)
    across: Field = (X[0] - x[:, None] * SIZE / count + SIZE / 2) % SIZE - SIZE / 2
    down: Field = (X[0] - y[:, None] * SIZE / count + SIZE / 2) % SIZE - SIZE / 2
    distance: Field = np.sqrt(across[:, None, :] ** 2 + down[:, :, None] ** 2)
    nearest, second = np.sort(distance, axis=0)[:2]
    return Cells(distance.argmin(axis=0), (second - nearest) / 2)


def slope(height: Field) -> Field:
    """How much each texel faces a light above and to the left."""
    down: Field = np.roll(height, -1, 0) - np.roll(height, 1, 0)
    across: Field = np.roll(height, -1, 1) - np.roll(height, 1, 1)
    return 0.8 * down + 0.5 * across


def lit(surface: Surface) -> Field:
    """The surface as a photograph would show it."""
    return toned(surface.colour, 0.3 * slope(surface.height)).clip(0, 1)
