"""Makes maps of labels like those that people paint, and a material for each, for lesson 30."""

from enum import IntEnum

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from patterns import SIZE, X, Y, Cells, Field, Surface
from patterns import clouds, courses, mix, noise, step, toned

Labels = NDArray[np.integer]
Mask = NDArray[np.bool_]


class Label(IntEnum):
    """In the order of the network's inputs."""

    BRICK = 0
    MORTAR = 1
    WOOD = 2
    MOSS = 3
    METAL = 4


def cuts(random: Generator, count: int) -> Field:
    """The ends of `count` uneven pieces that fill the picture's side."""
    lengths: Field = random.uniform(1, 1.35, count)
    return np.round(np.append(0, lengths.cumsum()) * SIZE / lengths.sum())


def drawn_wall(random: Generator) -> Cells:
    """Bricks of any size and place, as if drawn one by one, by a steady or a shaky hand."""
    shake: float = random.choice([0, 0, 0.7])
    y: Field = (Y + random.integers(SIZE) + shake * noise(random, 6)) % SIZE
    rows: Field = cuts(random, random.integers(3, 6))
    row = np.digitize(y, rows) - 1
    x: Field = (X + random.integers(SIZE, size=len(rows))[row] + shake * noise(random, 6)) % SIZE
    columns: Field = cuts(random, random.choice([1, 2, 2, 2, 3]))
    column = np.digitize(x, columns) - 1
    to_row: Field = np.abs(y[..., None] - rows).min(axis=2)
    to_column: Field = np.abs(x[..., None] - columns).min(axis=2)
    return Cells(row * SIZE + column, np.minimum(to_row, to_column) + random.choice([0, 0.5]))


def shape(random: Generator) -> Mask:
    """A blob, a rectangle, a band or a stroke of a round brush."""
    x: Field = (X + random.integers(SIZE)) % SIZE - SIZE / 2
    y: Field = (Y + random.integers(SIZE)) % SIZE - SIZE / 2
    match random.integers(5):
        case 0:
            return noise(random, random.uniform(5, 10)) > random.uniform(0, 1)
        case 1:
            return (abs(x) < random.uniform(4, 28)) & (abs(y) < random.uniform(4, 28))
        case 2:
            return abs(x if random.random() < 0.5 else y) < random.uniform(2, 20)
        case _:
            end_x, end_y = random.uniform(-22, 22, 2)
            along: Field = np.clip((x * end_x + y * end_y) / (end_x**2 + end_y**2), -1, 1)
            return np.hypot(x - along * end_x, y - along * end_y) < random.uniform(1.5, 14)


def depth_within(mask: Mask) -> Field:
    """How many steps each texel is inside the mask, up to 4."""
    depth: Field = np.zeros(mask.shape)
    for _ in range(4):
        depth += mask
        for axis in (0, 1):
            mask = mask & np.roll(mask, 1, axis) & np.roll(mask, -1, axis)
    return depth


def mortar(random: Generator) -> Surface:
    """Sand and lime."""
    grit: Field = noise(random, 0.6)
    tone: Field = 0.05 * grit + 0.03 * noise(random, 3)
    return Surface(toned(np.array([0.68, 0.65, 0.58]), tone), 0.2 + 0.015 * grit)


def brick(random: Generator, depth: Field, drawn: Cells | None) -> Surface:
    """The bricks that were drawn, or else a running bond that fills the patch."""
    bond: Cells = courses(32, 16, [0, 16])
    edge: Field = depth if drawn else np.minimum(depth, bond.edge - 0.7)
    edge = edge + 0.22 * noise(random, 1.2)
    mottle: Field = clouds(random, 2.2)
    pits: Field = step(1.6, 2.5, noise(random, 0.7))
    tone: Field = 0.1 * (drawn or bond).normal(random) + 0.08 * mottle - 0.3 * pits
    tone -= 0.18 * (1 - step(0.5, 3, edge))
    clay: Field = toned(np.array([0.62, 0.29, 0.2]), tone)
    joint: Surface = mortar(random)
    height: Field = 0.2 + step(-0.5, 3, edge) * (0.45 + 0.025 * mottle - 0.08 * pits)
    return Surface(mix(joint.colour, clay, step(0, 1, edge)), height)


def wood(random: Generator, depth: Field) -> Surface:
    """Level planks."""
    from_gap: Field = np.abs((Y + 7.5) % 16 - 8)
    planks = Cells((Y // 16).astype(int), np.minimum(from_gap, depth - 0.6))
    rings: Field = Y / 4.5 + 0.55 * noise(random, 10, 3.5) + planks.normal(random)
    late_wood: Field = (0.5 + 0.5 * np.cos(2 * np.pi * rings)) ** 2
    tone: Field = 0.06 * planks.normal(random) - 0.26 * late_wood + 0.05 * noise(random, 7, 0.5)
    face: Field = step(0, 1.4, planks.edge)
    timber: Field = toned(np.array([0.7, 0.5, 0.28]), tone)
    colour: Field = mix(np.array([0.17, 0.11, 0.06]), timber, face)
    return Surface(colour, 0.3 + face * (0.3 - 0.05 * late_wood))


def moss(random: Generator, depth: Field) -> Surface:
    """Cushions of small tufts, yellower at their tops."""
    tufts: Field = 0.75 * noise(random, 0.7) + 0.65 * noise(random, 2)
    roots: Field = np.array([0.13, 0.24, 0.07])
    colour: Field = mix(roots, np.array([0.46, 0.58, 0.17]), step(-2, 2, tufts))
    return Surface(colour, 0.5 + 0.06 * depth + 0.06 * tufts)


def metal(random: Generator, depth: Field) -> Surface:
    """A riveted plate, flecked with rust."""
    rivet: Field = (1 - step(1, 3, np.hypot(X % 16 - 8, Y % 16 - 8))) * step(1, 4, depth)
    tone: Field = 0.04 * noise(random, 5) + 0.035 * noise(random, 5, 0.4) + 0.2 * rivet
    steel: Field = toned(np.array([0.45, 0.5, 0.56]), tone - 0.4 * (1 - step(0.5, 2.5, depth)))
    rust: Field = 0.75 * step(0.9, 1.9, clouds(random, 2) + 0.2 * (4 - depth))
    height: Field = 0.45 + 0.25 * step(0, 3, depth) + 0.28 * rivet
    return Surface(mix(steel, np.array([0.45, 0.27, 0.15]), rust), height)


def pair(random: Generator) -> tuple[Labels, Field]:
    """A map of labels, and its material as [y, x, (red, green, blue, height)]."""
    drawn: Cells | None = drawn_wall(random) if random.random() < 0.3 else None
    labels: Labels = np.full((SIZE, SIZE), random.choice([*Label, Label.BRICK, Label.WOOD]))
    if drawn:
        labels = np.where(drawn.edge > random.uniform(1.1, 2.6), Label.BRICK, Label.MORTAR)
    for _ in range(random.integers(3 if drawn else 4)):
        labels[shape(random)] = random.integers(Label.WOOD if drawn else 0, len(Label))

    depth: list[Field] = [depth_within(labels == label) for label in Label]
    # Moss lies over its neighbours, so it puts no edge on them.
    under_moss: Mask = labels == Label.MOSS
    solid: list[Field] = [depth_within((labels == label) | under_moss) for label in Label]
    surfaces: list[Surface] = [
        brick(random, solid[Label.BRICK], drawn),
        mortar(random),
        wood(random, solid[Label.WOOD]),
        moss(random, depth[Label.MOSS]),
        metal(random, solid[Label.METAL]),
    ]
    layers: list[Field] = [np.dstack([surface.colour, surface.height]) for surface in surfaces]
    material: Field = np.choose(labels[..., None], layers)

    # It also creeps a little beyond its label.
    outside: Field = depth_within(~under_moss)
    creep: Field = step(-0.6, 0.6, 1.6 + 1.2 * noise(random, 1) - outside) * (outside < 4)
    return labels, mix(material, layers[Label.MOSS], np.maximum(creep, under_moss)).clip(0, 1)
