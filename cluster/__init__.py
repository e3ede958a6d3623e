"""Runs batches of work on Ray. It knows nothing of piers, and imports Ray only when Ray is used. Internal."""

__all__: list[str] = []
