"""The product beside its peers. Run it with `make bench`; docs/performance.md has the results."""
