"""Person names: parsing, graded agreement, rarity and blocking. See docs/names.md."""

from disambig.names.agreement import Agreement
from disambig.names.blocking import join_keys, link_tokens
from disambig.names.comparing import compare, compatibility
from disambig.names.frequency import family_rarity, key_rarity, rarity, write_name_counts
from disambig.names.matrix import agreement_matrix
from disambig.names.name import Name, is_east_asian
from disambig.names.parsing import parse_name

__all__ = [
    "Agreement",
    "Name",
    "agreement_matrix",
    "compare",
    "compatibility",
    "family_rarity",
    "is_east_asian",
    "join_keys",
    "key_rarity",
    "link_tokens",
    "parse_name",
    "rarity",
    "write_name_counts",
]
