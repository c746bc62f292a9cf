"""Makes tiling materials, and the words that describe them, for lesson 31."""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from patterns import SIZE, X, Y, Cells, Field, Surface
from patterns import clouds, courses, lit, mix, noise, step, toned, voronoi


def brick(random: Generator, colour: Field, scale: int) -> Surface:
    """A wall in running bond, each brick fired a little differently."""
    cells: Cells = courses(16 * scale, 8 * scale, [0, 8 * scale])
    edge: Field = cells.edge + 0.1 * scale * noise(random, 1.0)
    tone: Field = 0.12 * cells.normal(random) + 0.05 * clouds(random, 1.5)
    clay: Field = toned(colour, tone) + 0.02 * cells.normal(random)[..., None] * [1, 0.8, 0]
    shade: float = 0.42 if colour.mean() > 0.62 else 0.72
    mortar: Field = toned(shade * np.array([1, 0.96, 0.88]), 0.04 * noise(random, 0.7))
    face: Field = step(0.5 * scale - 0.2, 0.5 * scale + 0.7, edge)
    return Surface(mix(mortar, clay, face), 0.8 * step(0, 1.5 * scale, edge))


def wood(random: Generator, colour: Field, scale: int) -> Surface:
    """Planks, each cut through its own growth rings."""
    shifts: list[int] = list(8 * random.integers(0, 8, 4))
    cells: Cells = courses(SIZE, 16 * scale, shifts)
    wander: Field = 0.55 * scale * noise(random, 9, 3.5 * scale)
    rings: Field = (Y / (3.2 + 1.3 * scale) + wander / scale + cells.normal(random)) % 1
    late_wood: Field = (0.5 + 0.5 * np.cos(2 * np.pi * rings)) ** 2
    tone: Field = 0.08 + 0.1 * cells.normal(random) - 0.24 * late_wood
    tone += 0.05 * noise(random, 7, 0.5)
    face: Field = step(0, 1.2, cells.edge)
    return Surface(mix(0.22 * colour, toned(colour, tone), face), 0.55 * face)


def stone(random: Generator, colour: Field, scale: int) -> Surface:
    """Rounded cobbles in dark earth."""
    cells: Cells = voronoi(random, 4 if scale == 1 else 3, 0.33)
    tone: Field = 0.11 * cells.normal(random) + 0.045 * clouds(random, 1.5)
    rock: Field = toned(colour, tone) + 0.015 * cells.normal(random)[..., None] * [1, 0.3, -1]
    face: Field = step(0.1, 1.3, cells.edge)
    dome: Field = 1 - np.exp(-cells.edge / 2)
    return Surface(mix(np.array([0.12, 0.1, 0.09]), rock, face), 1.2 * dome)


def tile(random: Generator, colour: Field, scale: int) -> Surface:
    """Square glazed tiles in grout."""
    cells: Cells = courses(16 * scale, 16 * scale, [0])
    sheen: Field = 1 - (X % (16 * scale) + Y % (16 * scale)) / (16 * scale)
    tone: Field = 0.09 * cells.normal(random) + 0.12 * sheen + 0.02 * noise(random, 2)
    grout: Field = np.full(3, 0.4 if colour.mean() > 0.62 else 0.85)
    face: Field = step(0.3, 1.2, cells.edge)
    return Surface(mix(grout, toned(colour, tone), face), 0.9 * step(0, 2.5, cells.edge))


def marble(random: Generator, colour: Field, scale: int) -> Surface:
    """Cloudy stone with slanting veins."""
    phase: Field = np.pi * (X + Y) * (3 - scale) / SIZE + random.uniform(0, np.pi)
    away: Field = np.abs(np.sin(phase + 0.62 * noise(random, 7) + 0.16 * noise(random, 2)))
    strength: Field = 0.7 + 0.2 * noise(random, 6)
    veins: Field = strength * (0.75 * np.exp(-((away / 0.17) ** 2)) + 0.45 * np.exp(-away / 0.45))
    vein: Field = 0.35 * colour if colour.mean() > 0.62 else 0.8 + 0.2 * colour
    body: Field = toned(colour, 0.06 * clouds(random, 4))
    return Surface(mix(body, vein, veins.clip(0, 1)), 0.6 + 0.04 * noise(random, 4))


def metal(random: Generator, colour: Field, scale: int) -> Surface:
    """Brushed tread plate, whose ribs lean left and right in turn."""
    pitch: int = 8 * scale
    x: Field = X % pitch - pitch / 2
    y: Field = (Y % pitch - pitch / 2) * np.where((X // pitch + Y // pitch) % 2, 1, -1)
    from_rib: Field = np.hypot((x + y) / 0.85, (x - y) / 0.26) / pitch
    rib: Field = 1 - step(0.55, 1.15, from_rib)
    tone: Field = 0.1 * noise(random, 10) + 0.03 * noise(random, 6, 0.4) + 0.25 * rib - 0.08
    return Surface(toned(colour, tone), 0.25 + 1.1 * rib)


def fabric(random: Generator, colour: Field, scale: int) -> Surface:
    """A plain weave: each thread goes over one and under the next."""
    pitch: int = 4 * scale
    warp_on_top = (X // pitch + Y // pitch) % 2 == 0
    round_x: Field = np.sin(np.pi * (X % pitch) / pitch)
    round_y: Field = np.sin(np.pi * (Y % pitch) / pitch)
    height: Field = np.where(warp_on_top, round_x * round_y**0.25, round_y * round_x**0.25)
    dye: Field = np.where(warp_on_top, noise(random, 1.5, 14) + 1, noise(random, 14, 1.5) - 1)
    return Surface(toned(colour, 0.75 * (height - 0.65) + 0.06 * dye), 0.2 + 0.5 * height)


def scale_pattern(random: Generator, colour: Field, scale: int) -> Surface:
    """Round scales, each row lying over the one below."""
    radius: int = 8 * scale
    row = (Y // radius).astype(int)

    def from_centre(row: np.ndarray) -> Field:
        return np.hypot((X + radius * row) % (2 * radius) - radius, Y - radius * row)

    row = np.where(from_centre(row) < radius, row, row + 1)
    column = ((X + radius * (row % 2)) % SIZE // (2 * radius)).astype(int)
    edge: Field = np.minimum(radius - from_centre(row), from_centre(row - 1) - radius)
    cells = Cells(row % (SIZE // radius) * SIZE + column, edge)
    towards_tip: Field = (Y - radius * row) / radius
    tone: Field = 0.09 * cells.normal(random) + 0.33 * towards_tip + 0.02 * noise(random, 0.8)
    face: Field = step(-0.4, 1.2, cells.edge)
    return Surface(mix(0.3 * colour, toned(colour, tone), face), face * (0.6 + 0.3 * towards_tip))


def mossy(random: Generator, surface: Surface) -> Surface:
    """Moss in patches, which starts in the joints."""
    cover: Field = step(0.1, 0.6, clouds(random, 5) - 0.9 * (surface.height - 0.4))
    moss: Field = toned(np.array([0.3, 0.43, 0.12]), 0.16 * noise(random, 0.8))
    return Surface(mix(surface.colour, moss, cover), surface.height * (1 - cover) + 0.6 * cover)


def rusty(random: Generator, surface: Surface) -> Surface:
    """Patches of rust, orange at the rim and dark within."""
    depth: Field = clouds(random, 4.5)
    rust: Field = mix(np.array([0.68, 0.35, 0.12]), np.array([0.36, 0.16, 0.08]), step(0, 2, depth))
    rust = toned(rust, 0.08 * noise(random, 0.7))
    return Surface(mix(surface.colour, rust, 0.92 * step(0, 0.7, depth)), surface.height)


def snowy(random: Generator, surface: Surface) -> Surface:
    """Drifts of snow."""
    depth: Field = clouds(random, 5) - 0.7 * (surface.height - 0.5)
    cover: Field = step(0.1, 0.6, depth)
    height: Field = surface.height * (1 - cover) + (0.7 + 0.15 * depth) * cover
    return Surface(mix(surface.colour, np.array([0.9, 0.93, 0.98]), cover), height)


def cracked(random: Generator, surface: Surface) -> Surface:
    """A net of dark cracks."""
    edge: Field = np.roll(voronoi(random, 2, 0.45).edge, random.integers(0, SIZE, 2), (0, 1))
    crack: Field = 1 - step(0.1, 1.0, edge + 0.15 * noise(random, 1.2))
    return Surface(surface.colour * (1 - 0.85 * crack[..., None]), surface.height - 0.4 * crack)


def dirty(random: Generator, surface: Surface) -> Surface:
    """Grime that has run down."""
    cover: Field = 0.8 * step(-0.6, 1.6, noise(random, 2.2, 9) + 0.3 * noise(random, 1))
    return Surface(mix(surface.colour, np.array([0.17, 0.13, 0.08]), cover), surface.height)


def dark(_: Generator, surface: Surface) -> Surface:
    """The same, darker."""
    return Surface(0.55 * surface.colour, surface.height)


def pale(_: Generator, surface: Surface) -> Surface:
    """The same, bleached."""
    return Surface(0.38 + 0.58 * surface.colour, surface.height)


COLOURS: dict[str, tuple[float, float, float]] = {
    "red": (0.68, 0.17, 0.13),
    "orange": (0.85, 0.45, 0.13),
    "yellow": (0.85, 0.73, 0.2),
    "green": (0.2, 0.52, 0.22),
    "teal": (0.12, 0.53, 0.53),
    "blue": (0.18, 0.33, 0.7),
    "purple": (0.46, 0.23, 0.6),
    "pink": (0.88, 0.5, 0.62),
    "brown": (0.45, 0.29, 0.16),
    "grey": (0.5, 0.51, 0.52),
    "white": (0.86, 0.85, 0.83),
    "black": (0.17, 0.17, 0.18),
}

MATERIALS: dict[str, Callable[[Generator, Field, int], Surface]] = {
    "brick": brick,
    "wood": wood,
    "stone": stone,
    "tile": tile,
    "marble": marble,
    "metal": metal,
    "fabric": fabric,
    "scale": scale_pattern,
}

NATURAL: dict[str, tuple[float, float, float]] = {
    "brick": (0.62, 0.28, 0.19),
    "wood": (0.63, 0.43, 0.24),
    "stone": (0.54, 0.52, 0.48),
    "tile": (0.25, 0.5, 0.64),
    "marble": (0.86, 0.85, 0.82),
    "metal": (0.55, 0.58, 0.62),
    "fabric": (0.68, 0.58, 0.42),
    "scale": (0.22, 0.52, 0.4),
}
"""Each material's colour when none is named."""

FINISHES: dict[str, Callable[[Generator, Surface], Surface]] = {
    finish.__name__: finish for finish in (dark, pale, cracked, dirty, rusty, mossy, snowy)
}

WORDS: list[str] = [*COLOURS, *MATERIALS, *FINISHES, "large"]
"""The vocabulary, in the order of the network's inputs."""

HELD_OUT: set[tuple[str, str]] = {
    ("green", "brick"),
    ("blue", "wood"),
    ("red", "stone"),
    ("yellow", "tile"),
    ("purple", "metal"),
    ("orange", "scale"),
}
"""Pairs that no training picture shows, so that a test can tell combining from recalling."""


def describe(random: Generator) -> list[str]:
    """Chooses the words of one training picture."""
    material: str = random.choice([*MATERIALS, "brick", "wood", "wood", "stone", "stone"])
    words: list[str] = [material]
    if random.random() < 0.75:
        words.append(random.choice([name for name in COLOURS if (name, material) not in HELD_OUT]))
    if random.random() < 0.3:
        words.append("large")
    finishes: int = random.choice(3, p=[0.52, 0.38, 0.1])
    return words + list(random.choice(list(FINISHES), finishes, replace=False))


def picture(random: Generator, words: list[str]) -> Field:
    """Makes a picture of `words`, whose first is the material."""
    named = (COLOURS[word] for word in words if word in COLOURS)
    colour: Field = np.array(next(named, NATURAL[words[0]])) * random.uniform(0.93, 1.07)
    surface: Surface = MATERIALS[words[0]](random, colour, 2 if "large" in words else 1)
    for name, finish in FINISHES.items():
        if name in words:
            surface = finish(random, surface)
    return lit(surface)
