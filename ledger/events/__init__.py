"""What can be recorded: immutable, validated values."""
