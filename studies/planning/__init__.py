"""What to retrofit when, on a budget."""
