"""The network that ships: a small gate reads every token, and a wide tagger reads those that the gate passes."""

from dataclasses import dataclass

import torch
from torch import Tensor, nn
from torch.nn import functional

# The layout of a record, as in src/detect/model/record.ts.
PROFILES, GATE_ROWS, WORD_ROW, RECORD_LENGTH = 4, 4, 7, 20
SPELLING_ROWS = 2048 + 26_000
TABLE_ROWS = SPELLING_ROWS + 2**15

VECTOR_SIZE, GATE_WIDTH, EMBEDDING_WIDTH, TAGGER_WIDTH = 16, 16, 64, 128
GATE_DILATIONS = (1, 2, 4)
TAGGER_DILATIONS = (1, 2, 4, 8, 1)
# The tagger's first layer reads this many tokens on each side.
REACH = 3
# The gate has an output for people, one for addresses, and one for places and organisations.
GATES = 3
# The tagger has one for no label, one for each label, and last one for whether a span begins here.
LABELS = 5
# A table's numbers are stored as bytes with this step.
TABLE_STEP = 1 / 32
DROPOUT = 0.2


def rounded(values: Tensor) -> Tensor:
    """Rounds, but lets gradients through as if it did not."""
    return values + (values.round() - values).detach()


class WordEncoder(nn.Module):
    """Presses all that is known of a word into 16 levels of four bits. Only its results ship."""

    def __init__(self, embedding_size: int, fact_count: int) -> None:
        super().__init__()
        self.from_embedding = nn.Linear(embedding_size, 96, bias=False)
        self.from_facts = nn.Linear(fact_count, 96)
        self.output = nn.Sequential(nn.ReLU(), nn.Linear(96, 64), nn.ReLU(), nn.Linear(64, VECTOR_SIZE), nn.Tanh())

    def forward(self, embeddings: Tensor, facts: Tensor) -> Tensor:
        with torch.autocast("cpu", torch.bfloat16):
            hidden = self.from_embedding(embeddings) + self.from_facts(facts)
        return rounded((self.output(hidden.float()) + 1) * 7.5)


def vectors_of(levels: Tensor) -> Tensor:
    return (2 * levels - 15) / 16


@dataclass
class Texts:
    """Several texts, one after the other."""

    rows: Tensor
    knowledge: Tensor
    # For each token, the number of its text.
    text: Tensor

    def neighbours(self, positions: Tensor, offsets: list[int]) -> Tensor:
        """The position of each token's neighbours. One that lies outside the text gets the position after the last."""
        count = len(self.text)
        others = positions[:, None] + torch.tensor(offsets)
        inside = (
            (others >= 0) & (others < count) & (self.text[others.clamp(0, count - 1)] == self.text[positions, None])
        )
        return torch.where(inside, others, count)


def read(states: Tensor, indexes: Tensor) -> Tensor:
    """Joins the states at each row of `indexes`. The index after the last gives zeros."""
    padded = functional.pad(states, (0, 0, 0, 1))
    return padded.index_select(0, indexes.flatten()).view(len(indexes), indexes.shape[1] * states.shape[1])


def places_among(chosen: Tensor, count: int) -> Tensor:
    """For each position, and the one after the last, its place among the chosen; or their number."""
    places = torch.full((count + 1,), len(chosen))
    places[chosen] = torch.arange(len(chosen))
    return places


def table(rows: int, width: int) -> nn.Parameter:
    weights = nn.Parameter(torch.zeros(rows, width))
    weights.grad = torch.zeros(rows, width)
    return weights


def sum_rows(rows: Tensor, weights: Tensor) -> Tensor:
    """Adds its gradient straight into the table's, since making a new one of that size at each step is slow."""
    tokens, fields = rows.nonzero(as_tuple=True)
    used, counts = rows[tokens, fields].long(), (rows > 0).sum(1)
    sums = functional.embedding_bag(used, weights.detach(), counts.cumsum(0) - counts, mode="sum")

    def add_gradient(gradient: Tensor) -> None:
        if weights.grad is not None:
            weights.grad.index_add_(0, used, gradient.index_select(0, tokens))

    sums.requires_grad_().register_hook(add_gradient)
    return sums


class Network(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.gate_table = table(SPELLING_ROWS, GATE_WIDTH)
        self.gate_input = nn.Linear(PROFILES * VECTOR_SIZE, GATE_WIDTH)
        self.gate_layers = nn.ModuleList(nn.Linear(3 * GATE_WIDTH, GATE_WIDTH) for _ in GATE_DILATIONS)
        self.gate_output = nn.Linear(GATE_WIDTH, GATES)
        self.table = table(TABLE_ROWS, EMBEDDING_WIDTH)
        self.embedding = nn.Linear(PROFILES * VECTOR_SIZE + GATE_WIDTH, EMBEDDING_WIDTH)
        self.tagger_input = nn.Linear((2 * REACH + 1) * EMBEDDING_WIDTH, TAGGER_WIDTH)
        self.tagger_layers = nn.ModuleList(nn.Linear(3 * TAGGER_WIDTH, TAGGER_WIDTH) for _ in TAGGER_DILATIONS)
        self.tagger_output = nn.Linear(TAGGER_WIDTH, LABELS + 1)

    def gate(self, texts: Texts) -> tuple[Tensor, Tensor]:
        """Each token's state and logits."""
        everywhere = torch.arange(len(texts.text))
        states = sum_rows(texts.rows[:, :GATE_ROWS], self.gate_table) + self.gate_input(texts.knowledge).relu()
        for layer, step in zip(self.gate_layers, GATE_DILATIONS, strict=True):
            states = states + layer(read(states, texts.neighbours(everywhere, [-step, 0, step]))).relu()
        return states, self.gate_output(states)

    def tag(self, texts: Texts, gate_states: Tensor, passed: Tensor) -> Tensor:
        """Logits for the tokens at the positions `passed`. Past the first layer, every other token's state is zero."""
        count = len(texts.text)
        around = texts.neighbours(passed, list(range(-REACH, REACH + 1)))
        near = torch.bincount(around.flatten(), minlength=count + 1)[:count].nonzero()[:, 0]
        known = torch.cat([texts.knowledge, gate_states], 1).index_select(0, near)
        spelled = sum_rows(texts.rows[near], self.table)
        places = places_among(passed, count)
        with torch.autocast("cpu", torch.bfloat16, enabled=self.training):
            embedded = self.dropped(spelled + self.embedding(known).relu())
            states = self.tagger_input(read(embedded, places_among(near, count)[around])).relu()
            for layer, step in zip(self.tagger_layers, TAGGER_DILATIONS, strict=True):
                inputs = read(self.dropped(states), places[texts.neighbours(passed, [-step, 0, step])])
                states = states + layer(inputs).relu()
        logits: Tensor = self.tagger_output(states.float())
        return logits

    def dropped(self, states: Tensor) -> Tensor:
        """Dropout. Drawing a mask for every token would cost as much as a layer, so tokens share 256 masks."""
        if not self.training:
            return states
        masks = (torch.rand(256, states.shape[1]) > DROPOUT).bfloat16() / (1 - DROPOUT)
        return states.bfloat16() * masks[torch.randint(256, (len(states),))]
