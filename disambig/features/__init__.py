"""The feature layer that all methods share."""
