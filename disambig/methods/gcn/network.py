"""The network that turns a graph into a vector for each mention. The product of two gives the odds of one person."""

from pathlib import Path
from typing import Self

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn.functional import normalize
from torch_geometric.nn import APPNP, GCNConv

from disambig.methods.gcn.graph import LINK_FACTS, NODE_FACTS, SIGNED_FIELDS, Graph

TEXT_SIZE = 64
HIDDEN_SIZE = 32
PRIOR_SIZE = 4
HOPS = 4
# The signed fields, the mention's own mark, two spellings of its name, and its text before and after the convolutions.
_CHANNELS = len(SIGNED_FIELDS) + 5
_FILE = "weights.npz"


class Network(nn.Module):
    cut: Tensor
    """Where HAC stops."""

    def __init__(self) -> None:
        super().__init__()
        self.projection = nn.Linear(TEXT_SIZE, TEXT_SIZE, bias=False)
        nn.init.eye_(self.projection.weight)
        self.link_weight = _two_layers(LINK_FACTS + 1, 1)
        self.convolutions = nn.ModuleList(GCNConv(TEXT_SIZE, TEXT_SIZE, bias=False) for _ in range(2))
        # A signature's coordinates mean nothing, so it is spread along the links with no weights of its own.
        self.spread = APPNP(HOPS, alpha=0.05)
        self.gates = _two_layers(NODE_FACTS + 2, _CHANNELS + PRIOR_SIZE)
        self.bias = nn.Parameter(torch.tensor(-3.0))
        self.register_buffer("cut", torch.tensor(0.5))

    def project(self, text: Tensor) -> Tensor:
        return normalize(self.projection(text))

    def forward(self, graph: Graph) -> Tensor:
        text = self.project(graph.text)
        a, b = graph.links
        likeness = (text[a] * text[b]).sum(1, keepdim=True)
        weights = torch.sigmoid(self.link_weight(torch.cat([graph.link_facts, likeness], 1))[:, 0] * 4).repeat(2)
        links = torch.cat([graph.links, graph.links.flip(0)], 1)

        convolved = self.convolutions[0](text, links, weights)
        convolved = self.convolutions[1](torch.tanh(convolved) + text, links, weights)
        spread = [self.spread(channel, links, weights) for channel in graph.signatures.unbind(1)]
        channels = [text, convolved, *spread, *graph.names.unbind(1)]

        # How much each channel says depends on the mention: a rare name says more, and so does a close-knit circle.
        degree = torch.zeros(len(text)).index_add(0, links[0], weights)
        circle = spread[-1].norm(dim=1)
        gates = self.gates(torch.column_stack([graph.node_facts, torch.log1p(degree) / 2, circle]))
        gated = [normalize(channel, eps=0.05) * (1 + gates[:, [number]]) for number, channel in enumerate(channels)]
        return torch.cat([*gated, gates[:, _CHANNELS:]], 1)

    def log_odds(self, vectors: Tensor) -> Tensor:
        return vectors @ vectors.T + self.bias

    @classmethod
    def load(cls, folder: Path) -> Self:
        network = cls()
        with np.load(folder / _FILE) as saved:
            network.load_state_dict({name: torch.from_numpy(values) for name, values in saved.items()})
        return network

    def save(self, folder: Path) -> None:
        arrays = {name: values.numpy() for name, values in self.state_dict().items()}
        np.savez_compressed(folder / _FILE, allow_pickle=False, **arrays)


def _two_layers(inputs: int, outputs: int) -> nn.Module:
    return nn.Sequential(nn.Linear(inputs, HIDDEN_SIZE), nn.ReLU(), nn.Linear(HIDDEN_SIZE, outputs))
