"""The job of ``spectra``."""
