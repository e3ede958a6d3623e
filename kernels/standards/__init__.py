"""The formulas and constants of each standard, once."""
