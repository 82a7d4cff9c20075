"""One name's classifier: which of its known people wrote a work, or is it someone new?"""

from copy import deepcopy

import torch
from torch import Tensor, nn
from torch.nn.functional import cross_entropy

from disambig.methods.neural.inputs import Inputs

HIDDEN_SIZE = 64
SAMPLES_PER_STEP = 128
LEARNING_RATE = 0.01
MOST_EPOCHS, LEAST_STEPS_PER_EPOCH, PATIENCE = 6, 4, 1
VALIDATION_EVERY = 8
VOTES_AT_ONCE = 2000
# The inputs have length 1, and would learn slowly without this.
SCALE = 4.0


class Classifier(nn.Module):
    def __init__(self, inputs: Inputs, classes: int) -> None:
        super().__init__()
        self.names = nn.Linear(2 * inputs.names.shape[1], HIDDEN_SIZE)
        self.texts = nn.Linear(inputs.texts.shape[1], HIDDEN_SIZE)
        self.output = nn.Sequential(nn.ReLU(), nn.Dropout(0.5), nn.Linear(2 * HIDDEN_SIZE, classes))

    def forward(self, names: Tensor, texts: Tensor) -> Tensor:
        logits: Tensor = self.output(torch.cat([self.names(names), self.texts(texts)], 1) * SCALE)
        return logits


def fit(inputs: Inputs, classes: Tensor) -> Classifier:
    """`classes` has a number for each row of the inputs; -1 where the row is not to be learned from."""
    rows = torch.nonzero(classes >= 0)[:, 0]
    sizes = torch.bincount(classes[rows])
    validating = (torch.arange(len(rows)) % VALIDATION_EVERY == 0) & (sizes[classes[rows]] > 3)
    training, validation = rows[~validating], rows[validating]
    # Class weights: a person of few works counts for more than those works do.
    chances = sizes[classes[training]] ** -0.5
    checked = inputs.draw(validation)

    model = Classifier(inputs, len(sizes))
    optimiser = torch.optim.Adam(model.parameters(), LEARNING_RATE, fused=True)
    best, least_loss, best_epoch = model.state_dict(), torch.inf, 0
    steps = max(len(training) // SAMPLES_PER_STEP, LEAST_STEPS_PER_EPOCH)
    for epoch in range(MOST_EPOCHS):
        model.train()
        for drawn in training[torch.multinomial(chances, steps * SAMPLES_PER_STEP, True)].view(steps, -1):
            optimiser.zero_grad()
            torch.autograd.backward(cross_entropy(model(*inputs.draw(drawn)), classes[drawn]))
            optimiser.step()
        model.eval()
        with torch.no_grad():
            loss = float(cross_entropy(model(*checked), classes[validation]))
        if loss < least_loss:
            best, least_loss, best_epoch = deepcopy(model.state_dict()), loss, epoch
        elif epoch - best_epoch >= PATIENCE:
            break
    model.load_state_dict(best)
    return model


@torch.no_grad()
def votes(model: Classifier, inputs: Inputs, own_classes: Tensor) -> Tensor:
    """Mentions by classes: the probabilities, summed over the pairs of co-authors and scaled to add up to 1.

    A mention's own class gets none, so that its votes tell whom else it resembles.
    """
    found = []
    for rows in torch.split(torch.arange(len(own_classes)), VOTES_AT_ONCE):
        row, first, second = inputs.pairs(rows)
        logits = model(*inputs.sample(row, first, second, torch.zeros_like(row)))
        logits[own_classes[row, None] == torch.arange(logits.shape[1])] = -torch.inf
        found.append(torch.zeros(len(rows), logits.shape[1]).index_add(0, row - rows[0], logits.softmax(1)))
    sums = torch.cat(found)
    return sums / sums.sum(1, keepdim=True)
