"""Users' decisions. Each is checked against the earlier ones, recorded, and shown in the profiles at once."""

from harvester.decide.decisions import Decisions

__all__ = ["Decisions"]
