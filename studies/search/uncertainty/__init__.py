"""What uncertain inputs and prices do to a design."""
