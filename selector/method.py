"""`auto`: runs on each block the method and strictness that the policy expects to do best."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import numpy as np

from disambig.batch import Batch
from disambig.clustering import run_method
from disambig.errors import DisambigError, describe_failure
from disambig.interrupts import heeding_interrupts
from disambig.method import Choice, Clustering, Method, MethodSpec
from disambig.models import SHIPPED
from selector import AUTO, by_rank
from selector.description import Description
from selector.policy import Option, Policy, rank_options

# A method that is due on this share of the mentions runs on the whole batch, whose features are computed already.
MOST_OF_A_BATCH = 0.7


class Selector(Method):
    """A method that is absent, or fails on a block, gives way to the next best."""

    def __init__(
        self, model_folder: Path | None, specs: Sequence[MethodSpec], load: Callable[[MethodSpec], Method]
    ) -> None:
        super().__init__(model_folder)
        self._policy = Policy.load(model_folder or SHIPPED / AUTO)
        self._specs = {spec.name: spec for spec in specs}
        self._load = load
        self._last_resorts = [Option(spec.name) for spec in by_rank(specs)]

    def cluster(self, batch: Batch) -> Clustering:
        description = Description(batch)
        queues, reasons = zip(*self._plans(description), strict=True)
        labels, confidence = np.zeros(len(batch), np.int64), np.full(len(batch), np.nan)
        spans, warnings = list(batch.spans()), [""] * len(batch.blocks)
        waiting = list(range(len(batch.blocks)))
        while waiting:
            due, waiting = _by_method({block: queues[block][0] for block in waiting}), []
            for name, strictnesses in due.items():
                for block, result in self._run(name, batch, strictnesses):
                    if isinstance(result, Clustering):
                        labels[spans[block]] = result.labels
                        confidence[spans[block]] = np.nan if result.confidence is None else result.confidence
                        continue
                    warnings[block] = warnings[block] or f"the method {name} {result}"
                    queues[block][:] = [option for option in queues[block] if option.method != name]
                    if not queues[block]:
                        raise DisambigError(f"no method is left for a block, as {warnings[block]}")
                    waiting.append(block)
        choices = [
            Choice(str(queue[0]), f"the next best, as {warning}" if warning else why, warning)
            for queue, why, warning in zip(queues, reasons, warnings, strict=True)
        ]
        return Clustering(labels, confidence, choices)

    def _plans(self, description: Description) -> Iterator[tuple[list[Option], str]]:
        """Each block's options, and why the first is first."""
        policy, facts = self._policy, description.fact_matrix
        policy.check_facts(list(description.facts))
        scores = policy.scores(facts, description.vectors if policy.scaling.axes else None)
        unlike = policy.is_unlike_training(facts).tolist()
        for block, ranked in enumerate(rank_options(scores, policy.margin).tolist()):
            if unlike[block]:
                unseen = next(fact for fact in policy.unseen if description.facts[fact][block])
                why = f"the best on average, as the selector was trained on no blocks with {unseen}"
            elif ranked[0]:
                why = f"expected to beat {policy.options[0]} on {description.in_words(block)}"
            else:
                why = f"the best on average, and nothing is expected to beat it on {description.in_words(block)}"
            yield [*map(policy.options.__getitem__, ranked), *self._last_resorts], why

    def _run(self, name: str, batch: Batch, strictnesses: dict[int, int]) -> list[tuple[int, Clustering | str]]:
        """For each of the blocks, its result or what went wrong."""
        spec = self._specs.get(name)
        if not spec or spec.missing_modules():
            cause = f"is not installed. {spec.install_hint}".strip(". ") if spec else "is not installed"
            return [(block, cause) for block in strictnesses]
        try:
            with heeding_interrupts():
                method = self._load(spec)
        except Exception as error:
            return [(block, f"failed to load: {describe_failure(error)}") for block in strictnesses]
        return _run_on_blocks(method, batch, strictnesses)


def _run_on_blocks(method: Method, batch: Batch, strictnesses: dict[int, int]) -> list[tuple[int, Clustering | str]]:
    blocks = list(strictnesses)
    is_most = sum(len(batch.blocks[block]) for block in blocks) >= MOST_OF_A_BATCH * len(batch)
    attempts = [range(len(batch.blocks)) if is_most else blocks]
    results: list[tuple[int, Clustering | str]] = []
    while attempts:
        included = attempts.pop()
        own = batch if len(included) == len(batch.blocks) else Batch(batch.blocks[block] for block in included)
        wanted = sorted({strictnesses[block] for block in included if block in strictnesses})
        try:
            with heeding_interrupts():
                found = dict(zip(wanted, run_method(method, own, wanted), strict=True))
        except Exception as error:
            if len(included) > 1:
                attempts += ([block] for block in blocks)
            else:
                results.append((included[0], f"failed: {describe_failure(error)}"))
            continue
        spans = zip(included, own.spans(), strict=True)
        results += ((block, _part(found[strictnesses[block]], span)) for block, span in spans if block in strictnesses)
    return results


def _part(whole: Clustering, span: slice) -> Clustering:
    return Clustering(whole.labels[span], None if whole.confidence is None else whole.confidence[span])


def _by_method(options: dict[int, Option]) -> dict[str, dict[int, int]]:
    """For each method, the strictness of each of its blocks."""
    due: dict[str, dict[int, int]] = defaultdict(dict)
    for block, (method, strictness) in options.items():
        due[method][block] = strictness
    return due
