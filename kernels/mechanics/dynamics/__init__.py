"""Earthquake time histories: one Newmark rule, the hysteresis laws, and the models and motions built on them."""
