"""What a study and its answers are, as plain data."""
