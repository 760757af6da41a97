"""Fine-tunes a multilingual encoder on the labelled corpora, then has it label the texts that lack labels."""

import argparse
import json
import random
import re
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import torch
from torch import Tensor, nn
from transformers import AutoModel, AutoTokenizer

from checkpoint import load_checkpoint, save_checkpoint

ENCODER = "FacebookAI/xlm-roberta-base"
# The middle layers know as much about names as the top ones, and the lowest need no tuning. This halves the cost.
LAYERS, FROZEN_LAYERS = 8, 3
LABELS = ["NONE", "PERSON", "LOCATION", "ORGANIZATION"]
MAX_PIECES = 126
BATCH_PIECES = 900
STEPS = 1900
LEARNING_RATE = 1.2e-4
MIN_PROBABILITY = 0.1

Example = tuple[list[int], list[list[bool]]]


def in_code_units(text: str) -> str:
    """Spans count UTF-16 code units, so a character that takes two becomes two."""
    return re.sub("[\U00010000-\U0010ffff\ud800-\udfff]", lambda found: "**" if found[0] > "\uffff" else "*", text)


class Teacher(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.tokenizer = AutoTokenizer.from_pretrained(ENCODER)
        self.encoder = AutoModel.from_pretrained(
            ENCODER,
            num_hidden_layers=LAYERS,
            add_pooling_layer=False,
            hidden_dropout_prob=0.0,
            attention_probs_dropout_prob=0.0,
        )
        for frozen in [self.encoder.embeddings, *self.encoder.encoder.layer[:FROZEN_LAYERS]]:
            frozen.requires_grad_(False)
        self.head = nn.Linear(self.encoder.config.hidden_size, len(LABELS))

    def forward(self, batch: list[list[int]]) -> Tensor:
        """Log probabilities of the labels, for each piece."""
        rows = [torch.tensor([self.tokenizer.bos_token_id, *ids, self.tokenizer.eos_token_id]) for ids in batch]
        ids = nn.utils.rnn.pad_sequence(rows, batch_first=True, padding_value=self.tokenizer.pad_token_id)
        with torch.autocast("cpu", torch.bfloat16):
            states = self.encoder(ids, attention_mask=ids != self.tokenizer.pad_token_id).last_hidden_state
        logits: Tensor = self.head(states[:, 1:-1].float())
        return logits.log_softmax(-1)

    def pieces(self, text: str) -> tuple[list[int], list[tuple[int, int]]]:
        encoded = self.tokenizer(
            in_code_units(text), add_special_tokens=False, return_offsets_mapping=True, verbose=False
        )
        return encoded["input_ids"], encoded["offset_mapping"]


def allowed_labels(label: str | None, labels_only_people: bool) -> list[bool]:
    label = "LOCATION" if label == "STREET_ADDRESS" else label
    if label in LABELS:
        return [label == other for other in LABELS]
    return [True, label == "UNSURE", *[labels_only_people or label == "UNSURE"] * 2]


def draw_example(teacher: Teacher, corpus: dict[str, Any], chance: random.Random) -> Example:
    document = chance.choice(corpus["documents"])
    if not document["spans"]:
        document = chance.choice(corpus["documents"])
    ids, offsets = teacher.pieces(document["text"])
    first = chance.randrange(max(1, len(ids) - MAX_PIECES))
    allowed = []
    for start, end in offsets[first : first + MAX_PIECES]:
        label = next((span["type"] for span in document["spans"] if span["start"] < end and start < span["end"]), None)
        allowed.append(allowed_labels(label, corpus["labelsOnlyPeople"]))
    return ids[first : first + MAX_PIECES], allowed


def in_batches(lengths: list[int], pieces: int) -> Iterator[list[int]]:
    """Groups indexes of like length, so that little of a batch is padding."""
    batch: list[int] = []
    for index in sorted(range(len(lengths)), key=lambda index: lengths[index]):
        if batch and (len(batch) + 1) * (lengths[index] + 2) > pieces:
            yield batch
            batch = []
        if lengths[index]:
            batch.append(index)
    if batch:
        yield batch


def lessons(teacher: Teacher, corpora: list[dict[str, Any]], seed: int) -> Iterator[list[Example]]:
    """Batches without end, in which each language counts about the same."""
    chance = random.Random(seed)
    totals: Counter[str] = Counter()
    for corpus in corpora:
        totals[corpus["language"]] += corpus["weight"]
    weights = [corpus["weight"] / totals[corpus["language"]] ** 0.7 for corpus in corpora]
    while True:
        examples = [draw_example(teacher, corpus, chance) for corpus in chance.choices(corpora, weights, k=600)]
        batches = list(in_batches([len(ids) for ids, _ in examples], BATCH_PIECES))
        chance.shuffle(batches)
        yield from ([examples[index] for index in batch] for batch in batches)


def train(teacher: Teacher, work: Path, seed: int) -> None:
    tuned = {name: value for name, value in teacher.named_parameters() if value.requires_grad}
    optimizer = torch.optim.AdamW(tuned.values(), LEARNING_RATE, betas=(0.9, 0.98), fused=True)
    done = load_checkpoint(work / "teacher.pt", tuned, [optimizer])
    if done == STEPS:
        return
    corpora = [json.loads(line) for line in (work / "teacher-lessons.jsonl").open(encoding="utf8")]
    started, mean_loss = time.time(), 0.0
    for step, batch in zip(range(1, STEPS + 1), lessons(teacher, corpora, seed), strict=False):
        if step <= done:
            continue
        optimizer.param_groups[0]["lr"] = LEARNING_RATE * min(step / 60, 1.02 - step / STEPS)
        rows = [torch.tensor(allowed) for _, allowed in batch]
        allowed = nn.utils.rnn.pad_sequence(rows, batch_first=True, padding_value=True)
        loss = -teacher([ids for ids, _ in batch]).masked_fill(~allowed, -1e4).logsumexp(-1).sum() / BATCH_PIECES
        optimizer.zero_grad()
        loss.backward()
        nn.utils.clip_grad_norm_(tuned.values(), 1.0)
        optimizer.step()
        mean_loss += loss.item() / 100
        if step % 100 == 0:
            print(f"Teacher: step {step} of {STEPS}, loss {mean_loss:.3f}, {time.time() - started:.0f} s", flush=True)
            save_checkpoint(work / "teacher.pt", step, tuned, [optimizer])
            mean_loss = 0.0


def spans_of(text: str, offsets: list[tuple[int, int]], probabilities: Tensor) -> list[dict[str, Any]]:
    """Joins neighbouring pieces of one label. A span's probability is the mean of its pieces'."""
    runs: list[tuple[int, int, int, list[float]]] = []
    best, labels = probabilities[:, 1:].max(-1)
    for (start, end), probability, label in zip(offsets, best.tolist(), (labels + 1).tolist(), strict=True):
        start = end - len(text[start:end].lstrip())
        if probability < MIN_PROBABILITY or start == end:
            continue
        if runs:
            first, last, last_label, seen = runs[-1]
            is_one_word = start < last or (
                start == last and re.fullmatch("[^\\W\u2e80-\ud7ff]{2}", text[start - 1 : start + 1])
            )
            if is_one_word or (
                label == last_label and text[last:start] in ("", " ") and abs(seen[-1] - probability) < 0.5
            ):
                runs[-1] = (first, end, last_label, [*seen, probability])
                continue
        runs.append((start, end, label, [probability]))
    return [
        {"start": start, "end": end, "type": LABELS[label], "probability": round(sum(seen) / len(seen), 2)}
        for start, end, label, seen in runs
    ]


@torch.inference_mode()
def label(teacher: Teacher, texts: list[str]) -> list[list[dict[str, Any]]]:
    encoded = [teacher.pieces(text) for text in texts]
    windows = [(index, at) for index, (ids, _) in enumerate(encoded) for at in range(0, len(ids), MAX_PIECES)]
    ids = [encoded[index][0][at : at + MAX_PIECES] for index, at in windows]
    probabilities = [torch.zeros(len(pieces), len(LABELS)) for pieces, _ in encoded]
    for batch in in_batches([len(window) for window in ids], 2 * BATCH_PIECES):
        for window, rows in zip(batch, teacher([ids[window] for window in batch]).exp(), strict=True):
            index, at = windows[window]
            probabilities[index][at : at + MAX_PIECES] = rows[: len(ids[window])]
    return [
        spans_of(in_code_units(text), offsets, rows)
        for text, (_, offsets), rows in zip(texts, encoded, probabilities, strict=True)
    ]


def answer(teacher: Teacher, work: Path) -> None:
    """Appends a line for each corpus, so that a run that was stopped goes on with the next."""
    answers = work / "teacher-answers.jsonl"
    done = {json.loads(line)["name"] for line in answers.open(encoding="utf8")} if answers.exists() else set()
    teacher.encoder.bfloat16().eval()
    for line in (work / "teacher-questions.jsonl").open(encoding="utf8"):
        corpus = json.loads(line)
        if corpus["name"] not in done:
            spans = label(teacher, corpus["texts"])
            with answers.open("a", encoding="utf8") as file:
                file.write(json.dumps({"name": corpus["name"], "spans": spans}) + "\n")
            print(f"Teacher: labelled {corpus['name']}", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument("seed", type=int)
    arguments = parser.parse_args()
    torch.manual_seed(arguments.seed)
    model = Teacher()
    train(model, arguments.work, arguments.seed)
    answer(model, arguments.work)
