"""The store: records kept whole, and the works, mentions and profiles derived from them."""
