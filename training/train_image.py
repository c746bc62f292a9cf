"""Trains one of lesson 30's generators. Run it again to carry on from its checkpoint."""

import argparse
from pathlib import Path

import numpy as np
import torch
import torch.nn.functional as F
from torch import Tensor, nn

from image_network import NOISES, Discriminator, Generator, guides
from layouts import pair
from trainer import LESSONS, Learner, steps

SEED: int = 30
POOL: int = 4_000
BATCH: int = 8
STEPS: dict[str, int] = {"l1": 3_000, "adversarial": 10_000}

L1_WEIGHT: float = 4.0
"""How much the L1 loss counts beside the adversarial loss."""


def make_pool() -> tuple[Tensor, Tensor]:
    """The maps of labels and their materials, both as bytes."""
    random = np.random.default_rng(SEED)
    labels: Tensor = torch.empty(POOL, 64, 64, dtype=torch.uint8)
    materials: Tensor = torch.empty(POOL, 64, 64, 4, dtype=torch.uint8)
    for index in range(POOL):
        layout, material = pair(random)
        labels[index] = torch.from_numpy(layout)
        materials[index] = torch.from_numpy(material * 255).round()
    return labels, materials


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("loss", choices=STEPS, help="L1 alone, or L1 and the discriminator")
    parser.add_argument("checkpoints", type=Path, help="a folder for the checkpoint")
    options = parser.parse_args()
    count: int = STEPS[options.loss]

    torch.set_num_threads(1)
    torch.manual_seed(SEED)
    labels, materials = make_pool()
    generator = Learner(Generator(), rate=0.004, warm_up=120)
    discriminator = Learner(Discriminator(), rate=0.008, warm_up=120)
    in_bf16 = torch.autocast("cpu", torch.bfloat16)
    generate = torch.compile(in_bf16(generator.network.forward))
    judge = torch.compile(in_bf16(discriminator.network.forward))

    both = nn.ModuleList([generator, discriminator])
    for step in steps(count, both, options.checkpoints / f"{options.loss}.pt"):
        chosen: Tensor = torch.randint(POOL, (BATCH,))
        wanted: Tensor = guides(labels[chosen].long())
        real: Tensor = materials[chosen].permute(0, 3, 1, 2) / 127.5 - 1
        noise: Tensor = torch.randn(BATCH, 64, 64, NOISES).permute(0, 3, 1, 2)
        made: Tensor = generate(wanted, noise).float()
        loss: Tensor = L1_WEIGHT * F.l1_loss(made, real)

        if options.loss == "adversarial":
            # The discriminator learns to score real patches high, and generated ones low.
            sum(F.softplus(-scores).mean() for scores in judge(wanted, real)).backward()
            sum(F.softplus(scores).mean() for scores in judge(wanted, made.detach())).backward()
            discriminator.learn(step, count, momentum=0.5)
            # The generator learns to raise the scores of its own.
            loss = loss + sum(F.softplus(-scores).mean() for scores in judge(wanted, made))

        loss.backward(inputs=list(generator.network.parameters()))
        generator.learn(step, count, momentum=0.5)
    generator.save(LESSONS / "30_image_to_image" / f"{options.loss}.safetensors")


if __name__ == "__main__":
    main()
