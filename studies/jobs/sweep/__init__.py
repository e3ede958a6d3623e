"""Every combination of a design space, cut into chunks."""
