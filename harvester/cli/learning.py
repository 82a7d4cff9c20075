"""The commands that work on labelled data: train and evaluate."""

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from statistics import mean
from typing import Annotated

from typer import Argument, Option

from harvester.cli.options import Jobs, Json, open_toolkit
from harvester.cli.terminal import print_json, print_table, say
from harvester.results import Evaluation

Folders = Annotated[list[Path], Argument(help="Labelled data in our layout, WhoIsWho's or S2AND's.")]
Methods = Annotated[list[str] | None, Option("--method", metavar="NAME", help="May be repeated. By default, all.")]
_SCORES = {
    "b3_precision": "B3 P",
    "b3_recall": "B3 R",
    "b3_f1": "B3 F1",
    "pairwise_precision": "Pair P",
    "pairwise_recall": "Pair R",
    "pairwise_f1": "Pair F1",
}


def train(
    folders: Folders,
    methods: Methods = None,
    seed: Annotated[int, Option(min=0, max=2**31 - 1, help="The same seed and data give the same model.")] = 0,
    output: Annotated[Path | None, Option(help="Write the models here, and leave those in use as they are.")] = None,
) -> None:
    """Fit methods on labelled folders."""
    with open_toolkit() as toolkit:
        models = toolkit.train(*folders, methods=methods or (), seed=seed, output=output)
    for method, folder in models.items():
        say(f"Trained {method}: {folder}")
    if not output:
        say("`resolve --all` applies the new models to a store. Delete a model's folder to go back to the shipped one.")


def evaluate(
    folders: Folders,
    methods: Methods = None,
    facets: Annotated[bool, Option(help="Also list the scores by facet.")] = True,
    plot: Annotated[Path | None, Option(metavar="FILE", help="Also draw them, as .png, .svg or .pdf.")] = None,
    jobs: Jobs = 1,
    as_json: Json = False,
) -> None:
    """Score methods side by side on labelled folders."""
    if plot:
        from harvester.learn.plot import check_plot_path, plot_evaluation

        check_plot_path(plot)
    with open_toolkit() as toolkit:
        rows = toolkit.evaluate(*folders, methods=methods or (), jobs=jobs)
    overall = [row for row in rows if row.facet == "overall"]
    if as_json:
        print_json(rows if facets else overall)
    else:
        if facets:
            _print_facets(rows)
        _print_overall(overall)
    if plot:
        plot_evaluation(rows, plot)


def _print_facets(rows: Sequence[Evaluation]) -> None:
    for data, group in groupby((row for row in rows if row.facet != "overall"), lambda row: row.data):
        own = list(group)
        places = list(dict.fromkeys((row.facet, row.value) for row in own))
        own.sort(key=lambda row: places.index((row.facet, row.value)))
        say(data, "bold")
        lines = [(f"{row.facet}: {row.value}", row.method, row.mentions, *_scores([row])) for row in own]
        print_table(["Facet", "Method", "Mentions", *_SCORES.values()], lines)
        say("")


def _print_overall(rows: Sequence[Evaluation]) -> None:
    lines = [(row.data, row.method, row.mentions, *_scores([row])) for row in rows]
    for method in dict.fromkeys(row.method for row in rows):
        if len(own := [row for row in rows if row.method == method]) > 1:
            lines.append(("mean", method, sum(row.mentions for row in own), *_scores(own)))
    print_table(["Data", "Method", "Mentions", *_SCORES.values()], lines)


def _scores(rows: Sequence[Evaluation]) -> list[str]:
    return [f"{mean(getattr(row, name) for row in rows):.4f}" for name in _SCORES]
