"""The commands that fill the store: harvest, import and resolve."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Context, Exit, Option

from harvester.cli import query_options as asked
from harvester.cli.options import Db, Jobs, Json, Method, open_store, read_store
from harvester.cli.reports import exit_status, print_report, print_resolution, print_troubles
from harvester.cli.terminal import print_json, say
from harvester.results import Report


def harvest(
    context: Context,
    words: asked.Words = None,
    author: asked.AuthorName = "",
    institution: asked.Institution = "",
    orcid: asked.Orcid = "",
    dois: asked.Dois = None,
    doi_file: asked.DoiFile = None,
    urls: asked.Urls = None,
    kinds: asked.Kinds = None,
    from_year: asked.FromYear = None,
    to_year: asked.ToYear = None,
    since: asked.Since = "",
    limit: asked.Limit = None,
    sources: asked.Sources = None,
    restart: Annotated[bool, Option("--restart", help="Start anew, even if this query was left unfinished.")] = False,
    method: Method = "auto",
    jobs: Jobs = 1,
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Collect records from sites and update the profiles."""
    query = asked.make_query(
        words, author, institution, orcid, dois, doi_file, urls, kinds, from_year, to_year, since, limit
    )
    with open_store(context, db) as store:
        report = store.harvest(query, sources or (), restart=restart, method=method, jobs=jobs)
    _finish(report, as_json)


def import_files(
    context: Context,
    files: Annotated[list[Path], Argument(help="The format of each is detected from its content.", readable=False)],
    method: Method = "auto",
    jobs: Jobs = 1,
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Read records from files and update the profiles."""
    with open_store(context, db) as store:
        report = store.import_files(*files, method=method, jobs=jobs)
    _finish(report, as_json)


def resolve(
    context: Context,
    everything: Annotated[bool, Option("--all", help="Also the blocks that have not changed.")] = False,
    method: Method = "auto",
    jobs: Jobs = 1,
    scheduler: Annotated[str, Option(metavar="ADDRESS", help="Resolve on this Dask cluster: tcp://HOST:8786.")] = "",
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Bring the blocks that have changed up to date."""
    with read_store(context, db) as store:
        resolution = store.resolve(everything=everything, method=method, jobs=jobs, scheduler=scheduler)
    if as_json:
        print_json(resolution)
    elif resolution.blocks or resolution.updated or everything:
        print_resolution(resolution)
    else:
        say("No block has changed. `resolve --all` clusters every block again.")


def _finish(report: Report, as_json: bool) -> None:
    (print_json if as_json else print_report)(report)
    print_troubles(report)
    raise Exit(exit_status([report]))
