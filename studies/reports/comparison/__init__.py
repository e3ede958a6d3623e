"""What changed between two stores of ``optimize``, and with what."""
