"""Cracked reinforced concrete in plane stress. Units: N, mm, MPa. As in its theory, tension is positive inside."""
