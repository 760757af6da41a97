"""Writes the model in the format that src/detect/model/model-file.ts reads."""

import json
from pathlib import Path
from typing import Any

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from network import GATE_DILATIONS, REACH, TABLE_STEP, TAGGER_DILATIONS, Network, WordEncoder
from profiles import Profiles

MAX_BYTES = 20_000_000
# Bits after the point, and the units that the kernel works on at a time, as in wasm/kernels.ts.
ACTIVATION_BITS, WEIGHT_BITS, BLOCK = 8, 11, 16


def packed_layer(layer: nn.Linear) -> bytes:
    padding = -layer.out_features % BLOCK
    weights = (functional.pad(layer.weight, (0, 0, 0, padding)) * 2**WEIGHT_BITS).round()
    if weights.abs().max() >= 2**15:
        raise ValueError("A weight is too large for 16 bits")
    # The kernel cuts off the lowest bits, so half a step is added here to make that round.
    biases = functional.pad(layer.bias, (0, padding)) * 2 ** (WEIGHT_BITS + ACTIVATION_BITS) + 2 ** (WEIGHT_BITS - 1)
    return b"".join(
        bias.round().int().numpy().tobytes()
        + block.view(BLOCK, -1, 2).transpose(0, 1).short().contiguous().numpy().tobytes()
        for bias, block in zip(biases.split(BLOCK), weights.split(BLOCK), strict=True)
    )


def packed_table(table: Tensor) -> bytes:
    table.copy_((table / TABLE_STEP).round() * TABLE_STEP)
    return (table / TABLE_STEP).to(torch.int8).numpy().tobytes()


def described_layers(network: Network) -> dict[str, list[dict[str, Any]]]:
    """Each layer by stage: the buffer that it writes, those that it reads, and the one that it adds to."""

    def layer(name: str, weights: nn.Module, taps: list[tuple[str, int]], addend: str | None = None) -> dict[str, Any]:
        return {"name": name, "weights": weights, "taps": taps, "addend": addend, "isLinear": name.endswith("Logits")}

    def convolutions(stage: str, layers: nn.ModuleList, dilations: tuple[int, ...]) -> list[dict[str, Any]]:
        return [
            layer(
                f"{stage}{depth + 1}",
                weights,
                [(f"{stage}{depth}", offset) for offset in (-step, 0, step)],
                f"{stage}{depth}",
            )
            for depth, (weights, step) in enumerate(zip(layers, dilations, strict=True))
        ]

    gate_state, tagger_state = (f"gate{len(GATE_DILATIONS)}", 0), (f"tagger{len(TAGGER_DILATIONS)}", 0)
    return {
        "gate": [
            layer("gate0", network.gate_input, [("knowledge", 0)], "gateRows"),
            *convolutions("gate", network.gate_layers, GATE_DILATIONS),
            layer("gateLogits", network.gate_output, [gate_state]),
        ],
        "embedding": [layer("embedding", network.embedding, [("knowledge", 0), gate_state], "rows")],
        "tagger": [
            layer("tagger0", network.tagger_input, [("embedding", offset) for offset in range(-REACH, REACH + 1)]),
            *convolutions("tagger", network.tagger_layers, TAGGER_DILATIONS),
            layer("taggerLogits", network.tagger_output, [tagger_state]),
        ],
    }


@torch.no_grad()
def export(network: Network, encoder: WordEncoder, profiles: Profiles, work: Path) -> None:
    """Also saves the rounded network and the profiles' levels, from which the fixed vectors are worked out."""
    sections = {name: (work / f"{name}.bin").read_bytes() for name in ("bucketSizes", "keys", "traits")}
    shipped = torch.arange(len(sections["traits"]))
    levels = torch.cat([encoder(*profiles.inputs(some)) for some in shipped.split(50_000)]).round().to(torch.uint8)
    sections["vectors"] = (levels[:, :8] | levels[:, 8:] << 4).numpy().tobytes()
    sections["gateRows"], sections["rows"] = packed_table(network.gate_table), packed_table(network.table)
    stages = described_layers(network)
    for layer in (layer for layers in stages.values() for layer in layers):
        weights = layer.pop("weights")
        sections[layer["name"]] = packed_layer(weights)
        layer["units"] = weights.out_features + -weights.out_features % BLOCK
    header = json.dumps(
        {"sections": {name: len(content) for name, content in sections.items()}, "stages": stages}
    ).encode()
    parts = [np.uint32(len(header)).tobytes() + header, *sections.values()]
    model = b"".join(part + bytes(-len(part) % 16) for part in parts)
    print(f"The model has {len(model):,} bytes")
    if len(model) > MAX_BYTES:
        raise ValueError(f"The model may have {MAX_BYTES:,} bytes at most")
    torch.save({"network": network.state_dict(), "levels": levels}, work / "exported.pt")
    (work / "entities.model").write_bytes(model)
