"""Trains lesson 31's network by flow matching. Run it again to carry on from its checkpoint."""

import argparse
from pathlib import Path

import numpy as np
import torch
import torch.nn.functional as F
from torch import Tensor

from materials import WORDS, describe, picture
from text_network import TextNetwork
from trainer import LESSONS, Learner, steps

SEED: int = 31
POOL: int = 16_000
BATCH: int = 16
STEPS: int = 13_000

SPREAD: float = 4.0
"""The network sees a colour c, from 0 to 1, as (c - 0.5) * SPREAD."""


def make_pool() -> tuple[Tensor, Tensor]:
    """The training pictures, as bytes, and for each a row with a 1 for each of its words."""
    random = np.random.default_rng(SEED)
    pictures: Tensor = torch.empty(POOL, 64, 64, 3, dtype=torch.uint8)
    prompts: Tensor = torch.zeros(POOL, len(WORDS))
    for index in range(POOL):
        words: list[str] = describe(random)
        pictures[index] = torch.from_numpy(picture(random, words) * 255).round()
        prompts[index, [WORDS.index(word) for word in words]] = 1
    return pictures, prompts


def make_batch(pictures: Tensor, prompts: Tensor) -> tuple[Tensor, Tensor]:
    """Some pictures, each rolled round, with their words, of which some are left out."""
    chosen: Tensor = torch.randint(POOL, (BATCH,))
    # Whole multiples of 8 keep the joints in step with the network's coarsest grid.
    shifts: list[list[int]] = (8 * torch.randint(8, (BATCH, 2))).tolist()
    rolled: list[Tensor] = [one.roll(by, (0, 1)) for one, by in zip(pictures[chosen], shifts)]
    # Single words go so that part of a prompt works; whole prompts go so that guidance does.
    word_kept: Tensor = torch.rand(BATCH, len(WORDS)) > 0.07
    prompt_kept: Tensor = torch.rand(BATCH, 1) > 0.1
    images: Tensor = (torch.stack(rolled).permute(0, 3, 1, 2) / 255 - 0.5) * SPREAD
    return images, prompts[chosen] * word_kept * prompt_kept


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkpoints", type=Path, help="a folder for the checkpoint")
    checkpoint: Path = parser.parse_args().checkpoints / "text.pt"

    torch.set_num_threads(1)
    torch.manual_seed(SEED)
    pictures, prompts = make_pool()
    learner = Learner(TextNetwork(len(WORDS)), rate=0.01, warm_up=160)
    network = torch.compile(learner.network)

    for step in steps(STEPS, learner, checkpoint):
        images, words = make_batch(pictures, prompts)
        noise: Tensor = torch.randn_like(images)
        # One level from each sixteenth of the range, which steadies the gradient.
        level: Tensor = (torch.arange(BATCH) + torch.rand(BATCH)) / BATCH
        noisy: Tensor = images.lerp(noise, level[:, None, None, None])
        with torch.autocast("cpu", torch.bfloat16):
            velocity: Tensor = network(noisy, level, words)
        F.mse_loss(velocity.float(), noise - images).backward()
        learner.learn(step, STEPS)
    learner.save(LESSONS / "31_text_to_texture" / "weights.safetensors")


if __name__ == "__main__":
    main()
