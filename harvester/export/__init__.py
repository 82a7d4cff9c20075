"""Writes profiles and works as tables and bibliographies. See docs/exports.md."""
