"""The forms that prepare events, generated from the governing rulebook."""
