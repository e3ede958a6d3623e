"""The road bridge specification, and the manuals and papers that build on it."""
