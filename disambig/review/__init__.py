"""Measures for a person who reviews namesakes, after Shen et al. (NameClarifier) and Choi et al. (2024)."""
