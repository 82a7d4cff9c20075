"""HAC on the learned vectors."""

from collections.abc import Sequence

import numpy as np
import torch
from scipy.spatial.distance import squareform

from disambig.arrays import Ints
from disambig.batch import Batch
from disambig.hac import cluster_rows
from disambig.methods.gcn.graph import build_graph
from disambig.methods.gcn.network import Network


@torch.no_grad()
def cluster(batch: Batch, network: Network, cuts: Sequence[float]) -> Ints:
    """Cuts by mentions."""
    vectors = network(build_graph(batch))
    labels = np.zeros((len(cuts), len(batch)), np.int64)
    for rows in batch.namesakes():
        distances = torch.sigmoid_(network.log_odds(vectors[rows]).neg_()).numpy()
        labels[:, rows] = cluster_rows(batch, rows, squareform(distances, checks=False), "average", cuts)
    return labels
