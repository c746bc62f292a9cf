"""Writes what tests/learned compares the lessons with. Run it after any training."""

from pathlib import Path

import numpy as np
import torch
from PIL import Image
from safetensors.torch import load_file, save_file
from torch import Tensor, nn

from image_network import NOISES, Generator, guides
from layouts import pair
from materials import MATERIALS, WORDS, picture
from patterns import Field
from text_network import TextNetwork
from trainer import LESSONS

FIXTURES: Path = LESSONS.parent / "tests" / "learned" / "fixtures"

SEED: int = 1000
"""No training picture came from this seed."""


def trained(network: nn.Module, file: str) -> nn.Module:
    """The network with a lesson's weights, widened to 32 bits."""
    network.load_state_dict(load_file(LESSONS / file))
    return network.requires_grad_(False)


def save_picture(values: Field, file: str) -> None:
    """Writes values from 0 to 1 as a PNG file."""
    Image.fromarray((values * 255).round().astype(np.uint8)).save(FIXTURES / file, optimize=True)


def image_outputs() -> None:
    """Both of lesson 30's generators on one input."""
    labels: Tensor = torch.randint(5, (1, 4, 4)).repeat_interleave(8, 1).repeat_interleave(8, 2)
    noise: Tensor = torch.randn(1, NOISES, 32, 32)
    tensors: dict[str, Tensor] = {"labels": labels.float(), "noise": noise}
    for loss in ("l1", "adversarial"):
        generator: nn.Module = trained(Generator(), f"30_image_to_image/{loss}.safetensors")
        tensors[loss] = generator(guides(labels), noise).contiguous()
    save_file(tensors, FIXTURES / "30_pytorch.safetensors")


def text_output() -> None:
    """Lesson 31's network on one input, and each word's place in its vocabulary."""
    network: nn.Module = trained(TextNetwork(len(WORDS)), "31_text_to_texture/weights.safetensors")
    noisy: Tensor = torch.randn(1, 3, 32, 32)
    words: Tensor = torch.tensor([[float(word in ("mossy", "red", "brick")) for word in WORDS]])
    velocity: Tensor = network(noisy, torch.tensor([0.7]), words).contiguous()
    places = {word: torch.tensor([float(place)]) for place, word in enumerate(WORDS)}
    save_file({"noisy": noisy, "velocity": velocity, **places}, FIXTURES / "31_pytorch.safetensors")


def held_out_pairs() -> None:
    """Four new maps of labels in a square, with their colours and heights."""
    random = np.random.default_rng(SEED)
    pairs: list[Field] = []
    while len(pairs) < 4:
        labels, material = pair(random)
        if len(np.unique(labels)) >= 4:
            pairs.append(np.dstack([material, labels / 4]))
    square: Field = np.vstack([np.hstack(pairs[:2]), np.hstack(pairs[2:])])
    save_picture(square[..., :3], "30_colours.png")
    save_picture(square[..., 3], "30_heights.png")
    save_picture(square[..., 4], "30_labels.png")


def material_examples() -> None:
    """A row with one grey picture of each material."""
    random = np.random.default_rng(SEED)
    row: Field = np.hstack([picture(random, [material, "grey"]) for material in MATERIALS])
    save_picture(row.mean(axis=2), "31_materials.png")


if __name__ == "__main__":
    FIXTURES.mkdir(exist_ok=True)
    torch.manual_seed(SEED)
    image_outputs()
    text_output()
    held_out_pairs()
    material_examples()
