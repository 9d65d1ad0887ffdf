"""A Python function in the shape that the grader asks for."""

from __future__ import annotations

import inspect
from collections.abc import Sequence
from typing import Any, Callable

import numpy as np

from ._errors import InputError
from ._exact import exact
from ._values import Value


def _cell(value: Any) -> str:
    if value is None or (isinstance(value, Value) and not value.exists):
        return ""
    if isinstance(value, np.ndarray) and value.size == 1:
        value = value.flat[0]
    try:
        return str(value if isinstance(value, Value) else exact(value, "an answer"))
    except (TypeError, InputError):
        return ascii(value)


class Candidate:
    def __init__(
        self,
        function: Callable[..., Any],
        outputs: list[str],
        order: Sequence[str] | None,
        read: Callable[[str], Any],
        vectorized: bool,
    ) -> None:
        """`order` names the answers of a function that returns no names. `read` converts each input."""
        self._function, self._outputs, self._read, self._vectorized = function, outputs, read, vectorized
        self._order = list(order or outputs)
        self._quantities = list(order) if order else None

    def name(self) -> str:
        name = getattr(self._function, "__qualname__", None) or type(self._function).__name__
        return ascii(name)[1:-1]

    def quantities(self) -> list[str]:
        return self._quantities or self._outputs

    def answer(self, rows: list[list[str]]) -> list[list[str] | str]:
        """For each row its cells, or what the function raised."""
        if not rows:
            return []
        self._require_arity(len(rows[0]))
        numbers = [[self._read(text) for text in row] for row in rows]
        replies = self._ask_together(numbers) if self._vectorized else list(map(self._ask, numbers))
        if self._quantities is None:
            given = {name for reply in replies if isinstance(reply, dict) for name in reply}
            self._quantities = [name for name in self._outputs if name in given] or self._outputs
        return [
            reply if isinstance(reply, str) else [_cell(reply.get(name)) for name in self._quantities]
            for reply in replies
        ]

    def _require_arity(self, count: int) -> None:
        try:
            inspect.signature(self._function).bind(*range(count))
        except ValueError:
            return  # Compiled functions often have no signature.
        except TypeError as error:
            names = {3: "a, e, x", 4: "a, p, e, x"}.get(count, "a, p, e, x and the three angles")
            raise TypeError(f"{self.name()} must take {count} arguments, {names}: {error}") from None

    def _ask(self, arguments: Sequence[Any]) -> dict[str, Any] | str:
        try:
            answer = self._function(*arguments)
        except Exception as error:
            return " ".join(ascii(error).split())
        return self._named(answer)

    def _ask_together(self, rows: list[list[Any]]) -> list[dict[str, Any] | str]:
        reply = self._ask([np.array(column) for column in zip(*rows)])
        if isinstance(reply, str):
            # Halving finds the rows at fault.
            half = len(rows) // 2
            return self._ask_together(rows[:half]) + self._ask_together(rows[half:]) if half else [reply]
        try:
            columns = {name: np.broadcast_to(column, len(rows)) for name, column in reply.items()}
        except ValueError:
            raise InputError(f"{self.name()} must return arrays of the length of its arguments") from None
        return [{name: column[index] for name, column in columns.items()} for index in range(len(rows))]

    def _named(self, answer: Any) -> dict[str, Any]:
        if answer is None:
            return {}
        if hasattr(answer, "_asdict") and set(answer._fields) <= set(self._outputs):
            answer = answer._asdict()
        if hasattr(answer, "keys"):
            named = {name: value for name, value in dict(answer).items() if name in self._outputs}
            if len(answer) and not named:
                raise InputError(f"{self.name()} returned none of the names {', '.join(self._outputs)}")
            return named
        is_lone = isinstance(answer, str) or not np.iterable(answer)
        is_column = self._vectorized and len(self._order) == 1 and np.ndim(answer) == 1
        values = [answer] if is_lone or is_column else list(answer)
        if len(values) != len(self._order):
            raise InputError(
                f"{self.name()} returned {len(values)} answers for the {len(self._order)} quantities "
                f"{', '.join(self._order)}; return a dict, or name its answers with quantities=[...]"
            )
        return dict(zip(self._order, values))
