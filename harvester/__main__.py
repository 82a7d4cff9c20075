"""Lets `python -m harvester` stand for the command."""

from harvester.cli import main

main()
