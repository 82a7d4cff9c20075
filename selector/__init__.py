"""Picks a method for a block."""
