"""From the files that users keep to a validated study."""
