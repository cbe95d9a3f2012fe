"""Files as people save them, turned into events and readings."""
