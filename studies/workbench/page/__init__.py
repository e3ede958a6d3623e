"""The scripts and styles of the workbench's page."""
