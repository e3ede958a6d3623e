"""The commands. Each calls its function of ``pierfit.studies``, which is imported only then."""
