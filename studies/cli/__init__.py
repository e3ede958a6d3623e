"""The command line: thin calls of the functions in ``pierfit.studies``."""
