"""The shipped models and statistics, as data: one folder each. `make models` rebuilds them all."""

from pathlib import Path

SHIPPED = Path(__file__).parent
