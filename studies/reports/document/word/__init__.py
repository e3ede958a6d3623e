"""Typesets a document for Word, with python-docx."""
