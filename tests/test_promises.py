"""Pins what programs may rely on. Lines may be added to `promises.txt`, and only grow optional arguments or fields.

`python -m tests.test_promises` writes the file anew; read its diff.
"""

import inspect
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

import msgspec
from typer.main import get_command

from harvester import Harvester
from harvester.cli.app import app
from harvester.results import workbench
from harvester.web.app import create_app

PINNED = Path(__file__).with_name("promises.txt")
MODULES = {
    "harvester": None,
    "harvester.results": None,
    "harvester.results.workbench": [
        name for name, value in vars(workbench).items() if getattr(value, "__module__", "") == workbench.__name__
    ],
    "harvester.sources": None,
    "harvester.decide": ["Decisions", "Seen"],
    "harvester.schedule": ["Schedules"],
    "harvester.demo": ["replies"],
    "harvester.errors": [name for name in vars(import_module("harvester.errors")) if name.endswith("Error")],
    "harvester.testing.methods": ["parametrize_with_checks"],
    "harvester.testing.sources": ["Case", "parametrize_with_checks"],
    "disambig.arrays": ["numbered"],
    "disambig.batch": ["Batch"],
    "disambig.method": [
        "AdjustableMethod",
        "Clustering",
        "ExplainingMethod",
        "Method",
        "MethodSpec",
        "TrainableMethod",
    ],
    "disambig.names": ["Agreement", "compare", "parse_name"],
    "disambig.works": ["Affiliation", "Claim", "Institution", "Mention", "Work", "WorkAuthor"],
}


def arguments(function):
    """Their names, order and kinds, and which are optional."""
    signature = inspect.signature(function)
    bare = [
        p.replace(annotation=p.empty, default=p.empty if p.default is p.empty else ...)
        for p in signature.parameters.values()
        if p.name not in ("self", "cls")
    ]
    return str(signature.replace(parameters=bare, return_annotation=signature.empty)).replace("=Ellipsis", "?")


def of_class(path, cls):
    own = [base for base in cls.__mro__ if base.__module__.startswith(("harvester", "disambig"))]
    is_made_by_users = any("__init__" in vars(base) or "_fields" in vars(base) for base in own)
    if issubclass(cls, msgspec.Struct) or (is_made_by_users and cls.__name__ not in ("Decisions", "Schedules", "Seen")):
        yield path + arguments(cls)
    else:
        yield path
    if cls.__name__ == "Case":  # Its methods serve the suite, and not the suite's users.
        return
    fields = {
        name for kind in ("__struct_fields__", "_fields", "__dataclass_fields__") for name in getattr(cls, kind, ())
    }
    members = {name for base in own for name in (*vars(base), *inspect.get_annotations(base))} - fields
    for name in sorted(name for name in members if not name.startswith(("_", "model_", "settings_"))):
        member = getattr(cls, name, None)
        yield f"{path}.{name}" + (arguments(member) if inspect.isroutine(member) and callable(member) else "")


def python_api():
    told = set()
    for module_name, names in MODULES.items():
        module = import_module(module_name)
        for name in names or module.__all__:
            path, value = f"{module_name}.{name}", getattr(module, name)
            if inspect.isclass(value) and value not in told:
                told.add(value)
                yield from of_class(path, value)
            else:
                yield path + (arguments(value) if inspect.isfunction(value) else "")


def commands(path, command):
    yield " ".join([path, *("/".join(parameter.opts) for parameter in command.params)])
    for name, inner in sorted(getattr(command, "commands", {}).items()):
        yield from commands(f"{path} {name}", inner)


def routes():
    with TemporaryDirectory() as folder, Harvester(Path(folder, "store.db")) as store:
        paths = create_app(store).openapi()["paths"]
    for path, methods in sorted(paths.items()):
        for method, operation in methods.items():
            asked = [p["name"] for p in operation.get("parameters", ()) if p["in"] == "query"]
            yield " ".join([method.upper(), path, *asked])


def promises():
    return [*python_api(), *commands("$ harvester", get_command(app)), *routes()]


def test_the_python_api_commands_and_routes_are_the_pinned_ones():
    assert promises() == PINNED.read_text().splitlines()


if __name__ == "__main__":
    PINNED.write_text("\n".join(promises()) + "\n")
