"""Mechanics and design checks: arrays in, arrays out. Internal; programs use ``pierfit.studies``."""

__all__: list[str] = []
