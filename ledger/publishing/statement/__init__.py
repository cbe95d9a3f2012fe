"""The statement: what it says, as data, and the document that shows it."""
