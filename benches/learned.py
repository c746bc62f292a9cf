"""PyTorch's half of learned.rs. It takes the work's name, a file of inputs, the runs and the threads."""

import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import torch
import torch.nn.functional as F
from safetensors.torch import load_file, save_file
from torch import Tensor, nn

ROOT: Path = Path(__file__).parent.parent
sys.path.append(str(ROOT / "training"))

from image_network import Generator, guides  # noqa: E402
from text_network import TextNetwork  # noqa: E402

name, file, runs, threads = sys.argv[1:]
torch.set_num_threads(int(threads))
given: dict[str, Tensor] = load_file(file)


def random_features(picture: Tensor) -> Iterator[Tensor]:
    for level in range(5):
        yield F.conv2d(picture, given[f"weight.{level}"], given[f"bias.{level}"], padding=3).relu()
        picture = F.avg_pool2d(picture, 2)


def vgg_features(picture: Tensor) -> Iterator[Tensor]:
    stack: Tensor = (picture - torch.tensor([0.485, 0.456, 0.406]).view(1, 3, 1, 1)) / 0.226
    for number in (0, 2, 5, 7, 10, 12, 14, 17, 19, 21, 24):
        if number in (5, 10, 17, 24):
            stack = F.avg_pool2d(stack, 2)
        weight, bias = (given[f"features.{number}.{part}"] for part in ("weight", "bias"))
        stack = F.conv2d(stack, weight, bias, padding=1).relu_()
        if number in (0, 5, 10, 17, 24):
            yield stack


def style_gradient(features: Callable[[Tensor], Iterator[Tensor]]) -> Tensor:
    picture: Tensor = given["picture"].clone().requires_grad_()
    loss = 0
    for level, stack in enumerate(features(picture)):
        rows: Tensor = stack[0].flatten(1)
        wanted: Tensor = given[f"gram.{level}"]
        loss += (rows @ rows.T / rows.shape[1] - wanted).square().sum() / wanted.square().sum()
    return torch.autograd.grad(loss, picture)[0]


def trained(network: nn.Module, weights: str) -> nn.Module:
    network.load_state_dict(load_file(ROOT / "lessons" / weights))
    return network.requires_grad_(False)


def work() -> Callable[[], Tensor]:
    if name == "image":
        generator = trained(Generator(), "30_image_to_image/adversarial.safetensors")
        labels: Tensor = given["labels"].argmax(dim=1)
        return lambda: generator(guides(labels), given["noise"])
    if name == "text":
        words: Tensor = given["words"]
        network = trained(TextNetwork(words.shape[1]), "31_text_to_texture/weights.safetensors")
        return lambda: network(given["noisy"], torch.tensor([0.5]), words)
    return lambda: style_gradient({"random": random_features, "vgg": vgg_features}[name])


run = work()
result: Tensor = run().contiguous()
times: list[float] = []
for _ in range(int(runs)):
    start: float = time.perf_counter()
    run()
    times.append(time.perf_counter() - start)
save_file({"result": result, "seconds": torch.tensor(min(times))}, Path(file).with_suffix(".out"))
