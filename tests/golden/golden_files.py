"""Reading and editing tables, without any of the program's code."""

import csv
import zlib

HEADER_LINES = 10


def rows_of(text):
    return list(csv.DictReader(line for line in text.splitlines() if not line.startswith("#")))


def entry(text, key):
    prefix = f"# {key}: "
    return next(line.removeprefix(prefix) for line in text.splitlines() if line.startswith(prefix))


def checksum_of(text):
    lines = text.splitlines(keepends=True)
    return f"{zlib.crc32(''.join(lines[:3] + lines[4:]).encode()):08x}"


def with_fresh_checksum(text):
    """What a faulty writer would give: wrong content under a checksum that fits it."""
    return text.replace(entry(text, "crc32"), checksum_of(text), 1)


def with_changed_digit(number):
    """Changes the last digit before any exponent."""
    mantissa, mark, exponent = number.partition("e")
    return f"{mantissa[:-1]}{(int(mantissa[-1]) + 1) % 10}{mark}{exponent}"
