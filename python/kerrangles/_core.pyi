from collections.abc import Sequence
from typing import Any, Callable

version: str

def names(words: Sequence[str], /) -> tuple[list[str], list[str]]:
    """The inputs, optional ones last, and the outputs of a computation."""

def compute(
    words: Sequence[str],
    columns: list[Any],
    rows: int,
    digits: int,
    max_bits: int,
    threads: int,
    keeps_values: bool,
    skips_failures: bool,
    /,
) -> tuple[Exception | None, Any]:
    """Each column is a float64 array or a list of floats and texts, of length `rows` or 1.

    Returns an exception and its row, or else None and the results, by output and then by row: a bytearray of
    doubles, or a list of None and (text, is_decided, nearest double or None, ball).
    """

def ball_text(ball: str, digits: int, /) -> str: ...
def ball_contains(ball: str, number: str, /) -> bool: ...
def check(words: list[bytes], make_candidate: Callable[[list[str]], Any], /) -> int: ...
