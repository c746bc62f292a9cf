"""What both training programs need: an optimiser, an average, checkpoints and the weights' file."""

import copy
import time
from collections.abc import Iterator
from pathlib import Path

import torch
from safetensors.torch import save_file
from torch import Tensor, nn

LESSONS: Path = Path(__file__).resolve().parent.parent / "lessons"

CHECKPOINT_EVERY: int = 250
"""Steps between checkpoints."""


class Learner(nn.Module):
    """A network, its optimisers, and a running average of its weights, which is what is kept.

    The wide convolutions learn by Muon, which needs fewer steps than Adam; the rest by Adam.
    """

    def __init__(self, network: nn.Module, rate: float, warm_up: int) -> None:
        super().__init__()
        self.network = network.to(memory_format=torch.channels_last)
        self.average = copy.deepcopy(network).requires_grad_(False)
        self.rate = rate
        self.warm_up = warm_up
        weights: list[Tensor] = list(network.parameters())
        self.wide: list[Tensor] = [weight for weight in weights if is_wide(weight)]
        self.momenta: list[Tensor] = [torch.zeros_like(weight) for weight in self.wide]
        rest: list[Tensor] = [weight for weight in weights if not is_wide(weight)]
        self.adam = torch.optim.Adam(rest, betas=(0.8, 0.99), fused=True)

    @torch.no_grad()
    def learn(self, step: int, count: int, momentum: float = 0.9) -> None:
        """Takes one of `count` steps down the gradients, and clears them."""
        # The rate climbs during the warm-up, holds, and falls to 0 over the last 70%.
        rate: float = self.rate * min(step / self.warm_up, 1, (1 - step / count) / 0.7)
        nn.utils.clip_grad_norm_(self.network.parameters(), 1.0)
        self.adam.param_groups[0]["lr"] = rate / 4
        self.adam.step()
        for weight, velocity in zip(self.wide, self.momenta):
            velocity.lerp_(weight.grad, 1 - momentum)
            rows: Tensor = weight.grad.lerp(velocity, momentum).permute(0, 2, 3, 1)
            direction: Tensor = orthogonalised(rows.flatten(1)).view(rows.shape)
            weight.mul_(1 - 0.02 * rate).sub_(direction.permute(0, 3, 1, 2), alpha=rate)
        for average, weight in zip(self.average.parameters(), self.network.parameters()):
            average.lerp_(weight, 0.01)
        self.network.zero_grad()

    def get_extra_state(self) -> dict:
        return {"adam": self.adam.state_dict(), "momenta": self.momenta}

    def set_extra_state(self, state: dict) -> None:
        self.adam.load_state_dict(state["adam"])
        self.momenta = state["momenta"]

    def save(self, path: Path) -> None:
        """Writes the averaged weights, as 16-bit floats."""
        weights: dict[str, Tensor] = self.average.state_dict()
        path.parent.mkdir(parents=True, exist_ok=True)
        save_file({name: weight.half().contiguous() for name, weight in weights.items()}, path)


def is_wide(weight: Tensor) -> bool:
    """Whether this is a convolution between two hidden layers."""
    return weight.dim() == 4 and min(weight.shape[:2]) > 16


def orthogonalised(matrix: Tensor) -> Tensor:
    """The matrix with all its singular values near 1, by Newton-Schulz iteration (Muon)."""
    if matrix.shape[0] > matrix.shape[1]:
        return orthogonalised(matrix.T).T.contiguous()
    result: Tensor = (matrix / (matrix.norm() + 1e-12)).bfloat16()
    for _ in range(5):
        gram: Tensor = result @ result.T
        result = 3.4445 * result + (2.0315 * gram @ gram - 4.775 * gram) @ result
    return result


def steps(count: int, state: nn.Module, checkpoint: Path) -> Iterator[int]:
    """Counts from 1 to `count`, saving `state` on the way, or carries on from the checkpoint.

    Each step seeds PyTorch by its number, so a resumed run sees the same batches.
    """
    done: int = 0
    if checkpoint.exists():
        saved: dict = torch.load(checkpoint)
        state.load_state_dict(saved["state"])
        done = saved["step"]
    checkpoint.parent.mkdir(parents=True, exist_ok=True)
    for step in range(done + 1, count + 1):
        torch.manual_seed(step)
        yield step
        if step % CHECKPOINT_EVERY == 0 or step == count:
            unfinished: Path = checkpoint.with_suffix(".part")
            torch.save({"state": state.state_dict(), "step": step}, unfinished)
            unfinished.replace(checkpoint)
            print(f"step {step} of {count}, {time.process_time() / 60:.1f} CPU-minutes", flush=True)
