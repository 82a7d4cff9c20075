"""Makes sure that one Ctrl-C, or a service manager's SIGTERM, is enough."""

import os
import signal
import sys
from threading import Event, Timer


def stop_on_signals() -> Event:
    """SIGTERM then interrupts as Ctrl-C does. Both also set the event, in case a plugin swallows the interrupt."""
    stop = Event()

    def interrupt(*_: object) -> None:
        stop.set()
        raise KeyboardInterrupt

    signal.signal(signal.SIGTERM, interrupt)
    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, interrupt)
    return stop


def repeat_lost_interrupts() -> None:
    """One that strikes in a finaliser would only be printed, and the command would go on."""

    def repeat(lost: "sys.UnraisableHookArgs") -> None:
        if not isinstance(lost.exc_value, KeyboardInterrupt):
            sys.__unraisablehook__(lost)
            return
        later = Timer(0.1, os.kill, [os.getpid(), signal.SIGINT])  # At once, it would strike in this hook.
        later.daemon = True
        later.start()

    sys.unraisablehook = repeat
