"""Turns mentions into profiles."""
