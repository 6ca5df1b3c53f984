"""What can go wrong."""


class InputError(ValueError):
    """The job or the folder was refused, and nothing was computed."""

    __module__ = "anisodot"


class SolveError(RuntimeError):
    """The computation gave no level at all."""

    __module__ = "anisodot"


class AnisodotWarning(UserWarning):
    """A reason to distrust or to complete a result."""

    __module__ = "anisodot"
