"""Sections, piles, frames, membranes and dynamics. A design rule reaches them only as an argument."""
