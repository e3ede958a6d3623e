"""The mechanics of cross-sections."""
