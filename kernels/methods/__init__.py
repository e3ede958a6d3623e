"""One module or folder a retrofit method, each with ``METHODS``. The registry finds them."""
