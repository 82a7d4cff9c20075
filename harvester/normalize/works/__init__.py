"""Joins cleaned records into works. See docs/works.md."""

from harvester.normalize.works.grouping import group_records
from harvester.normalize.works.keys import join_keys_of
from harvester.normalize.works.merging import MergedWork, merge_records

__all__ = ["MergedWork", "group_records", "join_keys_of", "merge_records"]
