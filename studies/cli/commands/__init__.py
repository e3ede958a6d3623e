"""One module a command or group of commands. Each imports what is heavy inside its function."""
