"""Brings records from files and sites into the store, and keeps the works in step with them."""
