"""What is known of each of the lexicon's profiles, as the word encoder's input."""

from pathlib import Path

import numpy as np
import torch
from torch import Tensor


class Profiles:
    def __init__(self, work: Path) -> None:
        self.lines = torch.from_numpy(np.fromfile(work / "profile-embeddings.bin", np.int32))
        self.facts = torch.from_numpy(np.fromfile(work / "profile-facts.bin", np.uint8).reshape(len(self.lines), -1))
        self.fact_scales = 1 / self.facts.amax(0).clamp(min=1)
        # Line 0 stands for a word that has no embedding.
        self.embeddings = torch.from_numpy(np.pad(np.load(work / "embeddings.npy"), ((1, 0), (0, 0))))

    def inputs(self, profiles: Tensor) -> tuple[Tensor, Tensor]:
        facts = self.facts.index_select(0, profiles)
        embeddings = self.embeddings.index_select(0, self.lines[profiles]).bfloat16().mul_(1 / 64)
        # That a source knows a word at all says more than how well.
        return embeddings, torch.where(facts > 0, 1 + 2 * facts * self.fact_scales, 0)
