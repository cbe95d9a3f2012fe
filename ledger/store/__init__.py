"""The sealed, append-only tables."""
