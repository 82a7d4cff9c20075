"""Lets `python -m harvester` stand for the command."""

from harvester.cli import main

try:
    main()
finally:
    # After an interrupt within `exec`, as when a dataclass is made, `python -m` ends by SIGINT whatever the status.
    # The next `exec` makes it forget.
    exec("")
