"""The ground round piles: its layers, how it liquefies and flows, and its springs. Depth is below design ground."""
