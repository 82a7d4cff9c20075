"""Trains methods on labelled folders, and scores them."""
