"""The web pages and the JSON API. They use nothing but the public API of a store."""
