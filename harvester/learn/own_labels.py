"""A store's decisions and trusted ORCIDs as labelled data."""

from collections.abc import Iterator

import numpy as np
from msgspec.structs import replace
from sqlalchemy import Connection

from disambig.arrays import numbered
from disambig.blocking import Block, make_blocks
from disambig.features.orcids import judge_orcids
from disambig.labelled import LabelledSet
from disambig.works import Mention
from harvester.resolve.loading import claimed_mentions, load_claims
from harvester.store import scans
from harvester.store.blocks import load_mentions
from harvester.store.bulk import chunks
from harvester.store.works import load_works

KEYS_AT_ONCE = 500


def labels_of_store(connection: Connection) -> LabelledSet:
    """The labels are hidden from the features: no mention keeps its ORCID or its claim."""
    mentions = []
    for keys in chunks(scans.name_keys(connection), KEYS_AT_ONCE):
        rows = load_mentions(connection, keys)
        works = load_works(connection, {row.work_id for row in rows})
        claimed = claimed_mentions(rows, works, load_claims(connection, keys))
        mentions += [mention for mention in claimed if mention.author.claim or mention.author.orcid]
    labels = [label for name, block in sorted(make_blocks(mentions).items()) for label in _labels(name, block)]
    names, people = numbered([name for _, name, _ in labels]), numbered([person for _, _, person in labels])
    labelled = LabelledSet("the store", [_hidden(mention) for mention, _, _ in labels], names, people)
    return labelled.subset(np.bincount(names)[names] > 1)


def _labels(name: str, block: Block) -> Iterator[tuple[Mention, str, str]]:
    """A key and an ORCID may or may not be one person, so the two kinds of label are never compared."""
    for mention, orcid in zip(block, judge_orcids([block]).trusted, strict=True):
        if (claim := mention.author.claim) and claim.tie:
            yield mention, f"{name} decided", f"{name} {claim.tie}"
        elif orcid:
            yield mention, f"{name} ORCID", f"{name} {orcid}"


def _hidden(mention: Mention) -> Mention:
    """Sites derive their own author ids from ORCIDs, so those go too."""
    authors = tuple(replace(author, orcid="", ids=(), claim=None) for author in mention.work.authors)
    return Mention(replace(mention.work, authors=authors), mention.position)
