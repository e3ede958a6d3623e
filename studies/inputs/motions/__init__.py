"""Ground motions: what a study asks for, and the files that hold them."""
