"""The pages, rendered on the server. Small scripts in `static/` send the decisions."""
