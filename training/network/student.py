"""Trains the network on the shards in the work folder, then writes the model."""

import argparse
import time
from pathlib import Path
from typing import Any

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from checkpoint import load_checkpoint, save_checkpoint
from export import export
from network import (
    GATES,
    LABELS,
    PROFILES,
    RECORD_LENGTH,
    TABLE_STEP,
    WORD_ROW,
    Network,
    Texts,
    WordEncoder,
    vectors_of,
)
from profiles import Profiles

BATCH_TOKENS = 8192
LEARNING_RATE = 4e-3
WEIGHT_DECAY, TABLE_DECAY = 0.05, 0.25
WARM_UP = 0.02
# A word's own row is dropped at random, so that the network also learns from spelling and setting. The
# rate is the same for every label: if names lost their rows more often, having one would count against a name.
DROPPED_WORD_ROWS = 0.15
# A target's bits above those of the labels, as in training/shards.ts.
BEGINS, CONTINUES, OPENS_TEXT = 32, 64, 128
# The labels that each of the gate's outputs stands for, and how much more a miss costs than a needless pass.
GATE_LABELS = torch.tensor([2, 4, 8 | 16])
GATE_MISS_WEIGHT = 10.0
# The product may set the gate's threshold anywhere in this range, and ask for any of these sets of outputs.
GATE_THRESHOLDS = (-5.0, -2.0)
GATE_SETS = torch.tensor([[True, True, False]] * 6 + [[False, True, False]] + [[True, True, True]] * 2)


def batches(shard: Path) -> list[Tensor]:
    rows = torch.from_numpy(np.fromfile(shard, np.int32).reshape(-1, RECORD_LENGTH + 1))
    return list(rows.split(BATCH_TOKENS))


def texts_of(batch: Tensor, encoder: WordEncoder, profiles: Profiles) -> Texts:
    targets = batch[:, RECORD_LENGTH]
    rows = batch[:, PROFILES:RECORD_LENGTH].clone()
    rows[torch.rand(len(batch)) < DROPPED_WORD_ROWS, WORD_ROW - PROFILES] = 0
    distinct, places = np.unique(batch[:, :PROFILES].numpy(), return_inverse=True)
    seen = torch.from_numpy(distinct)
    vectors = vectors_of(encoder(*profiles.inputs(seen))) * (seen > 0)[:, None]
    knowledge = vectors.index_select(0, torch.from_numpy(places).flatten()).view(len(batch), -1)
    return Texts(rows, knowledge, (targets & OPENS_TEXT > 0).cumsum(0))


def gate_loss(logits: Tensor, targets: Tensor) -> Tensor:
    """A token whose target leaves the answer open counts neither way."""
    allowed = targets[:, None] & (2**LABELS - 1)
    is_wanted, is_unwanted = allowed & ~GATE_LABELS == 0, allowed & GATE_LABELS == 0
    weights = (GATE_MISS_WEIGHT * is_wanted + is_unwanted) * torch.tensor([1, 0.7, 0.15])
    return functional.binary_cross_entropy_with_logits(logits, is_wanted.float(), weights, reduction="sum")


def tagger_loss(logits: Tensor, targets: Tensor) -> Tensor:
    allowed = targets[:, None] >> torch.arange(LABELS) & 1 > 0
    labelling = -logits[:, :LABELS].log_softmax(1).masked_fill(~allowed, -1e4).logsumexp(1).sum()
    is_known = (targets & (BEGINS | CONTINUES) > 0).float()
    begins = (targets & BEGINS > 0).float()
    return labelling + 0.5 * functional.binary_cross_entropy_with_logits(
        logits[:, LABELS], begins, is_known, reduction="sum"
    )


def passed_tokens(texts: Texts, gate_logits: Tensor) -> Tensor:
    text_count = int(texts.text[-1]) + 1
    thresholds = torch.empty(text_count).uniform_(*GATE_THRESHOLDS)[texts.text]
    asked = GATE_SETS[torch.randint(len(GATE_SETS), (text_count,))][texts.text]
    return ((gate_logits[:, :GATES] > thresholds[:, None]) & asked).any(1).nonzero()[:, 0]


def train(network: Network, encoder: WordEncoder, profiles: Profiles, work: Path, shard_count: int, seed: int) -> None:
    parameters = dict(nn.ModuleList([network, encoder]).named_parameters())
    tables = [network.table, network.gate_table]
    others = [value for name, value in parameters.items() if not name.endswith("table")]
    # Muon learns the layers' weights from less text than AdamW does, but suits only matrices that are not thin.
    matrices = [value for value in others if value.ndim == 2 and min(value.shape) >= 16]
    thin = [value for value in others if not any(value is matrix for matrix in matrices)]
    groups: list[dict[str, Any]] = [{"params": thin}, {"params": tables, "weight_decay": TABLE_DECAY, "eps": 1e-5}]
    optimizers = [
        torch.optim.AdamW(groups, betas=(0.9, 0.99), weight_decay=WEIGHT_DECAY, fused=True),
        torch.optim.Muon(matrices, weight_decay=WEIGHT_DECAY, adjust_lr_fn="match_rms_adamw"),
    ]
    for shard in range(load_checkpoint(work / "student.pt", parameters, optimizers), shard_count):
        torch.manual_seed(seed * 1000 + shard)
        started, totals = time.time(), torch.zeros(3)
        shard_batches = batches(work / f"shard-{shard}.bin")
        for step, batch in enumerate(shard_batches):
            progress = (shard + (step + 1) / len(shard_batches)) / shard_count
            for group in (group for optimizer in optimizers for group in optimizer.param_groups):
                group["lr"] = LEARNING_RATE * min(progress / WARM_UP, 1.01 - progress)
            texts, targets = texts_of(batch, encoder, profiles), batch[:, RECORD_LENGTH]
            states, gate_logits = network.gate(texts)
            passed = passed_tokens(texts, gate_logits)
            losses = gate_loss(gate_logits, targets), tagger_loss(network.tag(texts, states, passed), targets[passed])
            ((0.3 * losses[0] + losses[1]) / BATCH_TOKENS).backward()
            nn.utils.clip_grad_norm_(others, 0.5)
            for optimizer in optimizers:
                optimizer.step()
                optimizer.zero_grad(set_to_none=False)
            totals += (
                torch.tensor([losses[0].item(), losses[1].item(), len(passed)]) / BATCH_TOKENS / len(shard_batches)
            )
        for weights in tables:
            weights.data.clamp_(-127 * TABLE_STEP, 127 * TABLE_STEP)
        save_checkpoint(work / "student.pt", shard + 1, parameters, optimizers)
        gate, tagger, share = totals.tolist()
        figures = f"gate loss {gate:.4f}, tagger loss {tagger:.4f}, {share:.0%} passed, {time.time() - started:.0f} s"
        print(f"Network: shard {shard + 1} of {shard_count}, {figures}", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument("seed", type=int)
    parser.add_argument("shards", type=int)
    arguments = parser.parse_args()
    torch.manual_seed(arguments.seed)
    torch.set_flush_denormal(True)
    known = Profiles(arguments.work)
    student, word_encoder = Network(), WordEncoder(known.embeddings.shape[1], known.facts.shape[1])
    train(student, word_encoder, known, arguments.work, arguments.shards, arguments.seed)
    export(student, word_encoder, known, arguments.work)
