"""Lesson 31's network. lessons/31_text_to_texture/network.rs is the same in Rust."""

import torch
import torch.nn.functional as F
from torch import Tensor, nn

MEANING: int = 128
"""How many numbers stand for the words and the noise level."""

FREQUENCIES: int = 8
"""How many sines, and as many cosines, spell out the noise level."""


def wrap(image: Tensor) -> Tensor:
    """Adds a border of one texel from the opposite edges, so that what is made tiles."""
    image = torch.cat([image[:, :, -1:], image, image[:, :, :1]], dim=2)
    return torch.cat([image[:, :, :, -1:], image, image[:, :, :, :1]], dim=3)


class Block(nn.Module):
    """Two convolutions, steered by the meaning, whose result is added to their input."""

    def __init__(self, channels: int) -> None:
        super().__init__()
        self.steer = nn.Linear(MEANING, 2 * channels)
        self.first = nn.Conv2d(channels, channels, 3)
        self.second = nn.Conv2d(channels, channels, 3)
        nn.init.zeros_(self.second.weight)

    def forward(self, image: Tensor, meaning: Tensor) -> Tensor:
        scale, shift = self.steer(meaning)[:, :, None, None].chunk(2, dim=1)
        normalised: Tensor = image * (image.square().mean(dim=1, keepdim=True) + 0.1).rsqrt()
        hidden: Tensor = self.first(wrap(normalised))
        return image + self.second(wrap(F.silu(hidden * (1 + scale) + shift)))


class TextNetwork(nn.Module):
    """A U-Net that says which way a noisy image moves as its noise grows."""

    def __init__(self, words: int) -> None:
        super().__init__()
        self.words = nn.Linear(words, MEANING)
        nn.init.normal_(self.words.weight, std=0.5)
        self.level = nn.Linear(2 * FREQUENCIES, MEANING)
        self.meaning = nn.Linear(MEANING, MEANING)
        self.to_32 = nn.Conv2d(3, 32, 2, stride=2)
        self.down_32 = Block(32)
        self.to_16 = nn.Conv2d(32, 96, 2, stride=2)
        self.down_16 = Block(96)
        self.to_8 = nn.Conv2d(96, 128, 2, stride=2)
        self.middle = nn.ModuleList(Block(128) for _ in range(4))
        self.from_8 = nn.Conv2d(128, 4 * 96, 1)
        self.up_16 = nn.ModuleList(Block(96) for _ in range(2))
        self.from_16 = nn.Conv2d(96, 4 * 32, 1)
        self.up_32 = Block(32)
        self.from_32 = nn.Conv2d(32, 4 * 3, 1)

    def forward(self, noisy: Tensor, level: Tensor, words: Tensor) -> Tensor:
        """`level` is from 0 (clean) to 1 (all noise). `words` has a 1 for each word present."""
        angles: Tensor = level[:, None] * 1.6 ** torch.arange(FREQUENCIES)
        spelled: Tensor = torch.cat([angles.sin(), angles.cos()], dim=1)
        meaning: Tensor = F.silu(self.meaning(F.silu(self.words(words) + self.level(spelled))))

        at_32: Tensor = self.down_32(self.to_32(noisy), meaning)
        at_16: Tensor = self.down_16(self.to_16(at_32), meaning)
        at_8: Tensor = self.to_8(at_16)
        for block in self.middle:
            at_8 = block(at_8, meaning)
        at_16 = at_16 + F.pixel_shuffle(self.from_8(at_8), 2)
        for block in self.up_16:
            at_16 = block(at_16, meaning)
        at_32 = self.up_32(at_32 + F.pixel_shuffle(self.from_16(at_16), 2), meaning)
        return F.pixel_shuffle(self.from_32(at_32), 2)
