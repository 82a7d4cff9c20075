"""Puts the commands together."""

from importlib.metadata import version
from typing import Annotated

from typer import Context, Exit, Option, Typer

from harvester.cli import (
    affiliations,
    auditing,
    collecting,
    copying,
    deciding_people,
    deciding_records,
    demo,
    explaining,
    exports,
    files,
    history,
    learning,
    listings,
    profiles,
    schedules,
    serving,
)
from harvester.cli.options import Db

app = Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)


def _print_version(asked: bool) -> None:
    if asked:
        print(version("author-harvester"))
        raise Exit


@app.callback()
def harvester(
    context: Context,
    db: Db = None,
    _: Annotated[bool, Option("--version", callback=_print_version, is_eager=True, help="Print the version.")] = False,
) -> None:
    """Collects papers, patents and reports, and builds author profiles from them. Start with `harvester demo`."""
    from harvester.settings import warn_of_missing_file

    warn_of_missing_file()
    context.obj = db


app.command()(demo.demo)
app.command()(collecting.harvest)
app.command("import")(collecting.import_files)
app.command()(collecting.resolve)
app.command()(serving.serve)
app.command()(profiles.authors)
app.command()(profiles.show)
app.command()(explaining.explain)
app.command()(auditing.audit)
for command in (*deciding_people.COMMANDS, *deciding_records.COMMANDS, *history.COMMANDS):
    app.command(rich_help_panel="Decisions")(command)
app.add_typer(exports.commands, name="export")
app.add_typer(schedules.commands, name="schedule")
app.command()(files.convert)
app.command()(files.cluster)
app.add_typer(affiliations.commands, name="affiliations")
app.command()(learning.train)
app.command()(learning.evaluate)
app.command()(listings.sources)
app.command()(listings.methods)
app.command()(listings.status)
app.command()(copying.backup)
app.command()(copying.copy)
