"""What follows from the events at a point of view."""
