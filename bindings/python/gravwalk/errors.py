"""What the library's statuses and warnings become."""


class GravwalkError(Exception):
    """Any failure of the library. `status` is its number in gravwalk.h."""

    status = 0


class ArgumentError(GravwalkError, ValueError):
    """Bad input, or a file whose content is wrong."""


class UnsupportedError(GravwalkError, NotImplementedError):
    """This method, back end or build cannot do what was asked."""


class FileError(GravwalkError, OSError):
    """A file cannot be opened or read."""


class OutOfMemoryError(GravwalkError, MemoryError):
    """The library could not get the memory that it needs."""


class CancelledError(GravwalkError):
    """The progress function asked to stop."""


class GravwalkWarning(UserWarning):
    """Something about the input or the result that may be a mistake."""


class ToleranceWarning(GravwalkWarning):
    """The tolerance was not reached. The results are returned, with their true standard errors."""
