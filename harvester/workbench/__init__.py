"""All that the workbench shows of one profile and its namesakes."""

from harvester.workbench.loading import load_workbench
from harvester.workbench.results import Workbench

__all__ = ["Workbench", "load_workbench"]
