"""Rulebooks, the formula language and its evaluator. Knows no licence and no database."""
