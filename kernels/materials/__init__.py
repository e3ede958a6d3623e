"""Concrete, bars, steel plate and carbon sheet."""
