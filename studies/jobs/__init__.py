"""Check, optimize, sweep and spectra as one kind of job, and running one into its store."""
