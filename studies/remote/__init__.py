"""Studies as jobs on a cluster that shares no disk with the user."""
