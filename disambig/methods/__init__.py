"""The built-in methods, registered just as an outside package registers its own."""

from collections.abc import Callable

import pluggy

from disambig.method import MethodSpec

hookimpl = pluggy.HookimplMarker("harvester")


@hookimpl
def register_methods(register: Callable[[MethodSpec], None]) -> None:
    register(
        MethodSpec(
            "gbdt",
            "Groups merged in rounds by a gradient-boosted model",
            "disambig.methods.gbdt:Gbdt",
            rank=50,
        )
    )
    register(
        MethodSpec(
            "rules",
            "Weighted rules after Choi et al., clustered by HAC",
            "disambig.methods.rules:Rules",
            rank=10,
        )
    )
