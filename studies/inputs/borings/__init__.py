"""Boring logs, and the soil layers that a pile bent takes from one."""
