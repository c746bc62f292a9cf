"""Lesson 30's networks. lessons/30_image_to_image/network.rs is the generator in Rust."""

from itertools import pairwise

import torch
import torch.nn.functional as F
from torch import Tensor, nn

from text_network import wrap

LABELS: int = 5

GUIDES: int = LABELS + 4
"""The planes that say what is wanted, and where."""

NOISES: int = 2

PERIOD: int = 32
"""The bond of the bricks, the planks and the rivets all repeat after this many texels."""


def guides(labels: Tensor) -> Tensor:
    """From [batch, y, x] labels: a plane for each label, then a sine and cosine of x and of y."""
    angles: Tensor = torch.arange(labels.shape[1]) * 2 * torch.pi / PERIOD
    y, x = torch.meshgrid(angles, angles, indexing="ij")
    waves: Tensor = torch.stack([x.sin(), x.cos(), y.sin(), y.cos()], dim=2)
    planes: Tensor = F.one_hot(labels, LABELS).float()
    return torch.cat([planes, waves.expand(len(labels), -1, -1, -1)], dim=3).permute(0, 3, 1, 2)


class Block(nn.Module):
    """Two convolutions, whose result is added to their input."""

    def __init__(self, channels: int) -> None:
        super().__init__()
        self.first = nn.Conv2d(channels, channels, 3)
        self.second = nn.Conv2d(channels, channels, 3)

    def forward(self, image: Tensor) -> Tensor:
        return image + self.second(wrap(F.relu(self.first(wrap(image)))))


class Generator(nn.Module):
    """A U-Net from guides and noise to red, green, blue and height, each from -1 to 1."""

    def __init__(self) -> None:
        super().__init__()
        self.to_half = nn.Conv2d(GUIDES + NOISES, 32, 2, stride=2)
        self.down_half = Block(32)
        self.to_quarter = nn.Conv2d(32, 64, 2, stride=2)
        self.down_quarter = Block(64)
        self.to_eighth = nn.Conv2d(64, 96, 2, stride=2)
        self.middle = nn.Sequential(Block(96), Block(96))
        self.from_eighth = nn.Conv2d(96, 4 * 64, 1)
        self.up_quarter = Block(64)
        self.from_quarter = nn.Conv2d(64, 4 * 32, 1)
        self.up_half = Block(32)
        self.from_half = nn.Conv2d(32, 4 * 4, 1)

    def forward(self, guides: Tensor, noise: Tensor) -> Tensor:
        half: Tensor = self.down_half(self.to_half(torch.cat([guides, noise], dim=1)))
        quarter: Tensor = self.down_quarter(self.to_quarter(half))
        eighth: Tensor = self.middle(self.to_eighth(quarter))
        quarter = self.up_quarter(quarter + F.pixel_shuffle(self.from_eighth(eighth), 2))
        half = self.up_half(half + F.pixel_shuffle(self.from_quarter(quarter), 2))
        return F.pixel_shuffle(self.from_half(half), 2)


class Discriminator(nn.Module):
    """Scores patches of a material, at three sizes: above 0 for real, and below for generated."""

    def __init__(self) -> None:
        super().__init__()
        widths: list[int] = [GUIDES + 4, 32, 64, 96]
        self.layers = nn.ModuleList(nn.Conv2d(*pair, 4, stride=2) for pair in pairwise(widths))
        self.scores = nn.ModuleList(nn.Conv2d(width, LABELS, 1) for width in widths[1:])

    def forward(self, guides: Tensor, material: Tensor) -> list[Tensor]:
        # Fine detail is faint beside the differences between materials, so it is made louder.
        detail: Tensor = material - F.avg_pool2d(wrap(material), 3, stride=1)
        features: Tensor = torch.cat([guides, 2 * material + 6 * detail], dim=1)
        shares: Tensor = guides[:, :LABELS]
        scores: list[Tensor] = []
        for layer, score in zip(self.layers, self.scores):
            features = F.leaky_relu(layer(wrap(features)), 0.2)
            # A patch gets a score as each material, and those that it should be are counted.
            shares = F.avg_pool2d(shares, 2)
            scores.append((score(features) * shares).sum(dim=1))
        return scores
