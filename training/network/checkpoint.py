"""Lets a run that was stopped go on from where it was."""

from pathlib import Path

import torch
from torch import nn
from torch.optim import Optimizer


def save_checkpoint(file: Path, step: int, parameters: dict[str, nn.Parameter], optimizers: list[Optimizer]) -> None:
    state = {
        "step": step,
        "parameters": {name: value.data for name, value in parameters.items()},
        "optimizers": [optimizer.state_dict() for optimizer in optimizers],
    }
    unfinished = file.with_suffix(".part")
    torch.save(state, unfinished)
    unfinished.replace(file)


def load_checkpoint(file: Path, parameters: dict[str, nn.Parameter], optimizers: list[Optimizer]) -> int:
    """Returns the number of steps that are done, which is zero without a checkpoint."""
    if not file.exists():
        return 0
    state = torch.load(file)
    for name, value in parameters.items():
        value.data.copy_(state["parameters"][name])
    for optimizer, saved in zip(optimizers, state["optimizers"], strict=False):
        optimizer.load_state_dict(saved)
    return int(state["step"])
