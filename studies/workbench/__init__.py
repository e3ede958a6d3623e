"""The workbench: a local server and its page, for the whole job in a browser."""
