"""Tables as people keep them: from a file to sheets, from headings to keys, and from cells to values."""
