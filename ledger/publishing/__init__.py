"""Statements, signatures, workbooks and bundles."""
