"""Finds profiles and describes them."""
