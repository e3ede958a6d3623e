"""The calculation document (耐震補強設計計算書): its content once, for the page and for Word."""
