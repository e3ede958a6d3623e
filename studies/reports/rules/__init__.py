"""The rule book as a list, as a workbook to fill in, and as a chapter of a report."""
