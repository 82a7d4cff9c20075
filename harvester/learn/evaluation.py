"""Scores a method on labelled data. The method sees neither the label blocks nor the people."""

from collections.abc import Iterator

from disambig.facets import facets
from disambig.labelled import LabelledSet
from disambig.method import AuditingMethod, PlacingMethod
from disambig.metrics import Comparison
from disambig.profile_tasks import score_audit, score_placing
from harvester.progress import Progress
from harvester.resolve.running import ChosenMethod
from harvester.resolve.unstored import place_mentions
from harvester.results import Evaluation, ProfileEvaluation


def compare(labelled: LabelledSet, method: ChosenMethod, jobs: int, progress: Progress) -> Comparison:
    placed = place_mentions(labelled.mentions, method, jobs, progress)
    guesses = labelled.guesses({key: placement.person for key, placement in placed.items()})
    return Comparison(labelled.label_blocks, labelled.people, guesses)


def evaluate_method(labelled: LabelledSet, method: ChosenMethod, jobs: int, progress: Progress) -> Iterator[Evaluation]:
    comparison = compare(labelled, method, jobs, progress)
    for facet, value, rows in facets(labelled, comparison.true_size):
        if (scores := comparison.scores(rows)).mentions:
            figures = {name: round(figure, 4) for name, figure in scores._asdict().items()}
            yield Evaluation(data=labelled.name, method=method.spec.name, facet=facet, value=value, **figures)


def evaluate_profile_tasks(labelled: LabelledSet, method: ChosenMethod) -> ProfileEvaluation:
    assignment = score_placing(labelled, method.able_to(PlacingMethod)[1])
    audit = score_audit(labelled, method.able_to(AuditingMethod)[1])
    figures = assignment._asdict() | audit._asdict()
    return ProfileEvaluation(data=labelled.name, **{name: value and round(value, 4) for name, value in figures.items()})
