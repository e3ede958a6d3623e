"""Finding the cheapest passing design of a pier."""
