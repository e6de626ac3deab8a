"""The two ways in which the command fails: its exit statuses 1 and 2."""


class Error(RuntimeError):
    """The fit could not be made. What was simulated is saved."""

    __module__ = "krabc"


class InputError(Error, ValueError):
    """The data, a prior or a setting is wrong."""

    __module__ = "krabc"
