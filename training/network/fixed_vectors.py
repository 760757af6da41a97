"""Works out the exported network's outputs for some records. A test holds the product's runtime to them."""

import argparse
import json
from pathlib import Path

import torch

from network import PROFILES, Network, Texts, vectors_of

# The tagger reads the tokens that have a logit above this in any of the gate's outputs.
GATE_THRESHOLD = -3


@torch.no_grad()
def outputs(network: Network, levels: torch.Tensor, records: list[list[int]]) -> dict[str, object]:
    fields = torch.tensor(records)
    profiles = fields[:, :PROFILES]
    knowledge = (vectors_of(levels[profiles].float()) * (profiles > 0)[:, :, None]).flatten(1)
    texts = Texts(fields[:, PROFILES:], knowledge, torch.zeros(len(fields)))
    states, gate_logits = network.gate(texts)
    passed = (gate_logits > GATE_THRESHOLD).any(1).nonzero()[:, 0]
    logits = network.tag(texts, states, passed)
    return {
        "gate": [round(logit, 2) for logit in gate_logits.flatten().tolist()],
        "passed": passed.tolist(),
        "tagger": [round(logit, 2) for logit in logits.flatten().tolist()],
    }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    work = parser.parse_args().work
    exported, student = torch.load(work / "exported.pt"), Network().eval()
    student.load_state_dict(exported["network"])
    with (work / "fixed-vectors.jsonl").open("w", encoding="utf8") as file:
        for line in (work / "fixed-records.jsonl").open(encoding="utf8"):
            sample = json.loads(line)
            result = {"text": sample["text"], **outputs(student, exported["levels"], sample["records"])}
            file.write(json.dumps(result, ensure_ascii=False, separators=(",", ":")) + "\n")
