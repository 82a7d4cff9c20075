"""The commands that work on labelled data: train and evaluate."""

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from statistics import mean
from typing import Annotated

from typer import Argument, Context, Option

from harvester.cli.options import Db, Jobs, Json, existing_store, open_toolkit
from harvester.cli.skipping import watching_bad_rows
from harvester.cli.terminal import print_json, print_table, say
from harvester.errors import UsageError
from harvester.results import Evaluation, ProfileEvaluation

_FOLDERS_HELP = "Labelled data in our layout, WhoIsWho's or S2AND's."
Folders = Annotated[list[Path], Argument(help=_FOLDERS_HELP)]
Methods = Annotated[list[str] | None, Option("--method", metavar="NAME", help="May be repeated. By default, all.")]
_SCORES = {
    "b3_precision": "B3 P",
    "b3_recall": "B3 R",
    "b3_f1": "B3 F1",
    "pairwise_precision": "Pair P",
    "pairwise_recall": "Pair R",
    "pairwise_f1": "Pair F1",
}
_TASK_SCORES = {
    "weighted_f1": "Placing: weighted F1",
    "newcomers_kept_apart": "Newcomers kept apart",
    "auc": "Audit: AUC",
    "map": "MAP",
}


@watching_bad_rows()
def train(
    context: Context,
    folders: Annotated[list[Path] | None, Argument(help=_FOLDERS_HELP)] = None,
    from_store: Annotated[bool, Option("--from-store", help="Learn from the store's decisions and ORCIDs.")] = False,
    methods: Methods = None,
    seed: Annotated[
        int, Option(min=0, max=2**31 - 1, metavar="N", help="The same seed and data give the same model.")
    ] = 0,
    output: Annotated[
        Path | None, Option(metavar="FOLDER", help="Write the models here, and leave those in use as they are.")
    ] = None,
    db: Db = None,
) -> None:
    """Fit the methods and the selector (`auto`) on labelled folders, or on your own store."""
    if bool(folders) == from_store:
        raise UsageError("name folders of labelled data, or else give --from-store")
    if folders:
        with open_toolkit() as toolkit:
            models = toolkit.train(*folders, methods=methods or (), seed=seed, output=output)
    else:
        with existing_store(context, db) as store:
            models = store.train_from_store(methods=methods or (), seed=seed, output=output)
    for method, folder in models.items():
        say(f"Trained {method}: {folder}")
    if not models:
        say("No new model did better than the one in use, so nothing has changed.")
    elif not output:
        say("`resolve --all` applies the new models to a store. Delete a model's folder to go back to the shipped one.")


@watching_bad_rows()
def evaluate(
    folders: Folders,
    methods: Methods = None,
    facets: Annotated[bool, Option(help="Also list the scores by facet.")] = True,
    plot: Annotated[Path | None, Option(metavar="FILE", help="Also draw them, as .png, .svg or .pdf.")] = None,
    profiles: Annotated[bool, Option(help="Also score the placing of new mentions, and the audit.")] = True,
    jobs: Jobs = 1,
    as_json: Json = False,
) -> None:
    """Score methods side by side on labelled folders."""
    if plot:
        from harvester.learn.plot import check_plot_path, plot_evaluation

        check_plot_path(plot)
    with open_toolkit() as toolkit:
        rows = toolkit.evaluate(*folders, methods=methods or (), jobs=jobs)
        tasks = toolkit.evaluate_profiles(*folders) if profiles else []
    overall = [row for row in rows if row.facet == "overall"]
    if as_json:
        print_json({"clustering": rows if facets else overall, "profiles": tasks})
    else:
        if facets:
            _print_facets(rows)
        _print_overall(overall)
        if tasks:
            _print_tasks(tasks)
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


def _print_tasks(tasks: Sequence[ProfileEvaluation]) -> None:
    def line(label: str, rows: Sequence[ProfileEvaluation]) -> list[str]:
        columns = ([value for row in rows if (value := getattr(row, name)) is not None] for name in _TASK_SCORES)
        return [label, *(f"{mean(values):.4f}" if values else "" for values in columns)]

    say("")
    lines = [line(row.data, [row]) for row in tasks] + [line("mean", tasks)] * (len(tasks) > 1)
    print_table(["Data", *_TASK_SCORES.values()], lines)


def _scores(rows: Sequence[Evaluation]) -> list[str]:
    return [f"{mean(getattr(row, name) for row in rows):.4f}" for name in _SCORES]
