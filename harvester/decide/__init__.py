"""Users' decisions. Each is checked against the earlier ones, recorded, and shown in the profiles at once."""

from harvester.decide.decisions import Decisions
from harvester.decide.seeing import Seen

__all__ = ["Decisions", "Seen"]
