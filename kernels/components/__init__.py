"""Keys, checks and steps that several pier types share."""
