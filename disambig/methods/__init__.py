"""The built-in methods, registered just as an outside package registers its own."""

from collections.abc import Callable

import pluggy

from disambig.method import MethodSpec

hookimpl = pluggy.HookimplMarker("harvester")
_NEURAL_HINT = "Install the extra `neural`: pip install '.[neural]' in the project's folder."

METHODS = (
    MethodSpec("gbdt", "Groups merged in rounds by a gradient-boosted model", "disambig.methods.gbdt:Gbdt", rank=50),
    MethodSpec(
        "gcn",
        "A graph convolutional network after Choi et al., clustered by HAC",
        "disambig.methods.gcn:Gcn",
        requires=("torch", "torch_geometric"),
        install_hint=_NEURAL_HINT,
        rank=40,
        cost=3,
    ),
    MethodSpec(
        "neural",
        "One neural classifier for each name, after WhoIs",
        "disambig.methods.neural:Neural",
        requires=("torch",),
        install_hint=_NEURAL_HINT,
        rank=30,
        cost=10,
    ),
    MethodSpec("rules", "Weighted rules after Choi et al., clustered by HAC", "disambig.methods.rules:Rules", rank=20),
    MethodSpec(
        "walks",
        "Word2vec and meta-path walks with DBSCAN, after SND-all",
        "disambig.methods.walks:Walks",
        rank=10,
        cost=6,
    ),
)


@hookimpl
def register_methods(register: Callable[[MethodSpec], None]) -> None:
    for spec in METHODS:
        register(spec)
