"""The files that ``pierfit init`` copies."""
