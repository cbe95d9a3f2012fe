"""Canonical bytes, Merkle trees, signed notes and keys. Knows no database."""
