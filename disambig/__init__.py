"""A library for telling people apart: names, blocks, features, methods and metrics."""
