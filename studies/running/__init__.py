"""Running a study, batch by batch, into its store."""
