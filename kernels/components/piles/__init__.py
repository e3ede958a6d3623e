"""One pile, bare or in a jacket, as a bent and a pile group both have it."""
