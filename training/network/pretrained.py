"""Takes word knowledge from pretrained encoders: which words they know, and a reduced embedding for each word."""

import argparse
import json
from pathlib import Path

import numpy as np
import torch
from huggingface_hub import hf_hub_download
from safetensors import safe_open
from tokenizers import Tokenizer
from torch import Tensor

XLM_ROBERTA = "FacebookAI/xlm-roberta-base"
MULTILINGUAL_BERT = "google-bert/bert-base-multilingual-cased"
# How many principal components stand for a word with a capital, and for the same word without.
CAPITALISED_SIZE, LOWER_CASE_SIZE = 128, 32
GLOVE_SIZE = 100


def write_pieces(work: Path) -> None:
    """Lists each word piece, whether it opens a word, and its log probability where the encoder has one."""
    scored = json.loads(Path(hf_hub_download(XLM_ROBERTA, "tokenizer.json")).read_text("utf8"))["model"]["vocab"]
    unscored = Tokenizer.from_pretrained(MULTILINGUAL_BERT).get_vocab()
    pieces = [(piece.removeprefix("▁"), piece.startswith("▁"), score) for piece, score in scored]
    pieces += [(piece.removeprefix("##"), not piece.startswith("##"), None) for piece in sorted(unscored)]
    (work / "pieces.json").write_text(json.dumps(pieces), "utf8")


def principal_components(encoder: str) -> Tensor:
    with safe_open(hf_hub_download(encoder, "model.safetensors"), "pt") as weights:
        names: list[str] = weights.keys()
        table: Tensor = weights.get_tensor(next(name for name in names if "word_embeddings" in name))
    table = torch.nn.functional.normalize(table - table.mean(0))
    variances, directions = torch.linalg.eigh(table.T @ table / len(table))
    # Half whitened: the first components mostly tell scripts apart, and would drown the rest.
    reduced: Tensor = table @ (directions / variances.clamp(min=1e-9) ** 0.25).flip(1)[:, :CAPITALISED_SIZE]
    return reduced / reduced.std()


def embed(tokenizer: Tokenizer, table: Tensor, words: list[str]) -> Tensor:
    """The mean of each word's pieces, and last a measure of how few they are."""
    space = tokenizer.token_to_id("▁")
    encoded = tokenizer.encode_batch_fast(words, add_special_tokens=False)
    pieces = [[piece for piece in encoding.ids if piece != space] for encoding in encoded]
    counts = torch.tensor([len(word) for word in pieces])
    flat = torch.tensor([piece for word in pieces for piece in word])
    means = torch.nn.functional.embedding_bag(flat, table, counts.cumsum(0) - counts, mode="mean")
    return torch.cat([means, 3 / counts.clamp(min=1)[:, None]], 1)


def write_embeddings(work: Path) -> None:
    """Writes a row of bytes for each line of `embedded-words.txt`: GloVe's numbers, then each encoder's."""
    words = (work / "embedded-words.txt").read_text("utf8").split("\n")
    columns = [np.fromfile(work / "glove.bin", np.int8).reshape(len(words), GLOVE_SIZE)]
    for encoder in (XLM_ROBERTA, MULTILINGUAL_BERT):
        tokenizer, table = Tokenizer.from_pretrained(encoder), principal_components(encoder)
        for spell, size in ((str.capitalize, CAPITALISED_SIZE), (str.lower, LOWER_CASE_SIZE)):
            rows = embed(tokenizer, table[:, :size].contiguous(), [spell(word) for word in words])
            columns.append((rows * 24).round().clamp(-127, 127).to(torch.int8).numpy())
    np.save(work / "embeddings.npy", np.concatenate(columns, 1))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("step", choices=["pieces", "embeddings"])
    parser.add_argument("work", type=Path)
    arguments = parser.parse_args()
    (write_pieces if arguments.step == "pieces" else write_embeddings)(arguments.work)
