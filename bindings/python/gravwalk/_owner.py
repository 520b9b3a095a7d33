"""What the classes that hold one of the library's objects share."""

from typing import NoReturn, TypeVar

from ._library import Handle

Self = TypeVar("Self", bound="Owner")


class Owner:
    handle: Handle

    def _copy_handle(self) -> Handle:
        raise NotImplementedError

    def copy(self: Self) -> Self:
        """An independent copy."""
        other = object.__new__(type(self))
        other.__dict__.update(self.__dict__, handle=self._copy_handle())
        return other

    def __copy__(self: Self) -> Self:
        return self.copy()

    def __deepcopy__(self: Self, memo: object) -> Self:
        return self.copy()

    def __reduce__(self) -> NoReturn:
        raise TypeError(
            f"a gravwalk {type(self).__name__} cannot be pickled, since the library holds its "
            "content; pickle the arrays that it was made from"
        )

    def close(self) -> None:
        """Frees its memory now, and not when it is collected."""
        self.handle.close()
