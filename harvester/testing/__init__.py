"""Contract suites that a plugin runs from its own tests."""
