"""Sorts mentions into blocks.

A mention has one key, taken from its name. Links join the keys under which one person may stand.
Both are plain strings that depend on the mention alone, so a store can keep and extend them.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from disambig.names import Name, join_keys, link_tokens, parse_name
from disambig.works import Mention, WorkAuthor

Block = list[Mention]


class Link(NamedTuple):
    """Keys that share a token belong in one block. A firm link holds even between crowded keys."""

    token: str
    key: str
    firm: bool


def name_of(author: WorkAuthor) -> Name | None:
    """None for an organisation, "et al." and whatever else is no person."""
    return None if author.is_organization else parse_name(author.name)


def names_of(author: WorkAuthor) -> list[Name]:
    """The author's name, then the other spellings that sources gave."""
    if author.is_organization or not (name := parse_name(author.name)):
        return []
    return [name, *filter(None, map(parse_name, author.other_names))] if author.other_names else [name]


def links_of(author: WorkAuthor) -> Iterator[Link]:
    names = names_of(author)
    for name in names:
        key = names[0].key
        for token in link_tokens(name):
            yield Link(token, key, False)
        if author.orcid:
            # A changed name keeps one of its parts; a misplaced ORCID seldom does.
            for part in (name.family, *name.given[:1]):
                yield Link(f"{author.orcid} {part}", key, True)


def blocks_of_keys(links: Iterable[Link]) -> dict[str, str]:
    """The block of each key that is joined to another. Any other key is a block of its own."""
    loose: list[tuple[str, str]] = []
    firm: list[tuple[str, str]] = []
    for token, key, is_firm in links:
        (firm if is_firm else loose).append((token, key))
    return join_keys(loose, firm)


def make_blocks(mentions: Iterable[Mention]) -> dict[str, Block]:
    """Mentions that are no person are left out."""
    people = [(name.key, mention) for mention in mentions if (name := name_of(mention.author))]
    authors = {(a.name, a.other_names, a.orcid): a for a in (mention.author for _, mention in people)}
    joined = blocks_of_keys({link for author in authors.values() for link in links_of(author)})
    blocks: dict[str, Block] = defaultdict(list)
    for key, mention in people:
        blocks[joined.get(key, key)].append(mention)
    return dict(blocks)
