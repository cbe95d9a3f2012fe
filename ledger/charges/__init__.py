"""Use-of-system tariffs and bills."""
