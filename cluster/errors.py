"""Trouble that is neither the input's fault nor the program's."""


class RunError(RuntimeError):
    """A cluster, a disk or a network stopped the run. The message says what happened and what to do."""
