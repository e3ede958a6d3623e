"""Compiling, arrays and banded solvers. Nothing here knows of piers."""
