"""Draws an evaluation: a panel for each facet, with the methods' B3 F1 side by side."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from harvester.errors import UsageError
from harvester.results import Evaluation

FORMATS = (".png", ".svg", ".pdf")
_MARKERS = "osD^vP"


def check_plot_path(path: Path) -> None:
    if path.suffix.lower() not in FORMATS:
        raise UsageError(f"{path}: a plot's name must end in {', '.join(FORMATS)}")


def plot_evaluation(rows: Sequence[Evaluation], path: Path) -> None:
    """A row of panels for each labelled folder."""
    folders, facets = _distinct(rows, "data"), _distinct(rows, "facet")
    figure = Figure(figsize=(2.9 * len(facets), 0.6 + 2.3 * len(folders)), layout="constrained")
    panels = figure.subplots(len(folders), len(facets), squeeze=False, sharex="row")
    for folder, row_of_panels in zip(folders, panels, strict=True):
        row_of_panels[0].set_ylabel(folder, fontweight="bold", parse_math=False)
        for facet, panel in zip(facets, row_of_panels, strict=True):
            _draw(panel, [row for row in rows if (row.data, row.facet) == (folder, facet)])
            panel.set_title(facet if folder == folders[0] else "")
    figure.supxlabel("B3 F1 (mentions in brackets)")
    figure.legend(*panels[0][0].get_legend_handles_labels(), loc="outside upper center", ncols=8, frameon=False)
    figure.savefig(path, dpi=110)


def _draw(panel: Axes, rows: Sequence[Evaluation]) -> None:
    sizes = {row.value: row.mentions for row in rows}
    for number, method in enumerate(_distinct(rows, "method")):
        scores = [row.b3_f1 for row in rows if row.method == method]
        panel.plot(scores, np.arange(len(sizes)), _MARKERS[number % len(_MARKERS)], label=method, alpha=0.8)
    panel.set_yticks(range(len(sizes)), [f"{value} ({size:,})" for value, size in sizes.items()], fontsize=8)
    panel.set_ylim(len(sizes) - 0.4, -0.6)
    panel.grid(color="0.92")
    panel.spines[["top", "right"]].set_visible(False)


def _distinct(rows: Sequence[Evaluation], field: str) -> list[str]:
    return list(dict.fromkeys(getattr(row, field) for row in rows))
