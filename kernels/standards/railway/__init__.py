"""The railway standards, and the side-member thesis that builds on them."""
