"""A page's meta tags, by name."""

from harvester.sources import meta_tags


class MetaTags:
    def __init__(self, body: bytes, content_type: str = "") -> None:
        self.in_order = [(_name(name), content) for name, content in meta_tags(body, content_type)]

    def every(self, *names: str) -> list[str]:
        """The contents that are not empty, name by name."""
        return [content for name in names for tag, content in self.in_order if tag == name and content]

    def first(self, *names: str) -> str:
        return next(iter(self.every(*names)), "")


def _name(written: str) -> str:
    return written.strip().lower().removeprefix("bepress_")
