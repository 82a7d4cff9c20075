"""The parts that words play in an affiliation. The tables' README explains each."""


class Kind:
    """Plain strings, since looking up an enum's members took a good share of the time of matching."""

    INSTITUTION = "institution"
    INSTITUTE = "institute"
    UNIT = "unit"
    MODIFIER = "modifier"
    SUBJECT = "subject"
    ADDRESS = "address"
    LINK = "link"
    FILLER = "filler"
    ARTICLE = "article"
    LEGAL = "legal"
    ARM = "arm"
    PROPER = "proper"
    NUMBER = "number"
    BREAK = "break"


HEADS = (Kind.INSTITUTION, Kind.INSTITUTE, Kind.UNIT)
JOINING = (Kind.LINK, Kind.FILLER, Kind.ARTICLE)
SILENT = (*JOINING, Kind.LEGAL)
"""Names are compared without these."""
TABLE_KINDS = (*HEADS, Kind.MODIFIER, Kind.SUBJECT, Kind.ADDRESS, *SILENT, Kind.ARM, Kind.PROPER)
