"""Pickles that later releases can read."""

from __future__ import annotations

from typing import Any, ClassVar

from ._errors import InputError


class Stored:
    """Pickles as (format version, the fields named in `_stored`), under the public name of its class.

    To change the fields of a class, raise its `_version`, and have its __setstate__ read the older ones too.
    """

    __slots__ = ()
    _version: ClassVar[int] = 1
    _stored: ClassVar[tuple[str, ...]]

    def __getstate__(self) -> tuple[Any, ...]:
        return (self._version, *(getattr(self, name) for name in self._stored))

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        if state[0] != self._version:
            raise InputError(f"this pickled {type(self).__name__} needs a later release of kerrangles")
        for name, value in zip(self._stored, state[1:]):
            setattr(self, name, value)
