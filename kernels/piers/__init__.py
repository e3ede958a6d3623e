"""One module or folder a pier type, each with a ``PIER_TYPE``. The registry finds them."""
