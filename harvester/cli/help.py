"""Keeps Python's types, such as `<bool>` and `<list[Path]>`, out of `--help`."""

from typer.core import TyperArgument, TyperOption


def hide_types() -> None:
    """Typer has no setting for it. An option that takes a value names it with `metavar`."""
    TyperOption.display_type_rich = lambda self, ctx: self.metavar  # type: ignore[method-assign]
    TyperArgument.display_type_rich = lambda self, ctx: None  # type: ignore[method-assign]
