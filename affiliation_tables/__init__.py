"""Plain tables of institutions, aliases and abbreviations."""
