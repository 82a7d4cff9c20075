"""All that the workbench shows of one profile and its namesakes."""

from harvester.workbench.loading import load_workbench

__all__ = ["load_workbench"]
