"""Turns records, as the sources gave them, into comparable works."""
