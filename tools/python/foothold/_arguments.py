"""Checks single arguments, so that an error names the parameter. `_arrays` does so for arrays."""

import operator
import os
import reprlib
from collections.abc import Iterable, Mapping
from math import inf
from typing import Any, TypeAlias, TypeVar, get_args

import numpy as np

Value = TypeVar("Value")
Path: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes]

LARGEST_INDEX = 2**31 - 1
_NOT_REAL = (str, bytes, bytearray, np.complexfloating)  # Though float() takes them.


def wrong_type(value: object, name: str, expected: str) -> TypeError:
    return TypeError(f"{name} must be {expected}, not {reprlib.repr(value)}")


def real(value: Any, name: str, default: float | None = None) -> float:
    """None is an error unless there is a default."""
    if type(value) is float:
        return value
    if value is None and default is not None:
        return default
    try:
        if not isinstance(value, _NOT_REAL):
            return float(value)
    except TypeError:
        pass
    except (OverflowError, ValueError) as error:
        raise ValueError(f"invalid {name}: {error}") from None
    raise wrong_type(value, name, "a number")


def bounds(lower: object, upper: object) -> tuple[float, float]:
    """None is no bound."""
    return real(lower, "lower", -inf), real(upper, "upper", inf)


def index(value: Any, name: str, kind: str = "column") -> int:
    """One that the extension can take. Whether the model has it is checked there."""
    try:
        number = operator.index(value)
    except TypeError:
        raise wrong_type(value, name, f"the index of a {kind}") from None
    if abs(number) > LARGEST_INDEX:
        raise ValueError(f"invalid {name.removeprefix('a ')}: there is no {kind} {number}")
    return number


def count(value: object, name: str, most: int) -> int:
    """A whole number of at least 0, also as a float. Anything above `most` counts as that."""
    number = real(value, name)
    if not number >= 0 or (number < most and number != int(number)):
        raise ValueError(f"{name} must be a whole number of at least 0, not {value!r}")
    return most if number >= most else int(number)


def flag(value: Any, name: str, default: bool | None = None) -> bool:
    """Stricter than bool(), which would take "no" or "minimize" for true."""
    if value is True or value is False:
        return value
    if value is None and default is not None:
        return default
    try:
        number = real(value, name)
    except TypeError:
        raise wrong_type(value, name, "true or false") from None
    if number not in (0, 1):
        raise ValueError(f"{name} must be true or false, not {value!r}")
    return number == 1


def text(value: object, name: str) -> str:
    """None is the empty string."""
    if value is not None and not isinstance(value, str):
        raise wrong_type(value, name, "a str")
    return value or ""


def listed(values: Iterable[Value], name: str, expected: str) -> list[Value]:
    try:
        items = iter(values)
    except TypeError:
        raise wrong_type(values, name, expected) from None
    return list(items)


def mapping(value: Mapping[str, Value] | None, name: str) -> Mapping[str, Value]:
    """One whose keys are strings. None is the empty one."""
    if value is None:
        return {}
    if not isinstance(value, Mapping) or not all(isinstance(key, str) for key in value):
        raise wrong_type(value, name, "a dict with keys of type str")
    return value


def check_callback(value: object, name: str) -> None:
    if value is not None and not callable(value):
        raise wrong_type(value, name, "callable")


def place_of(word: object, choices: object, name: str, default: str = "auto") -> int:
    """The index of a word in a Literal."""
    words = get_args(choices)
    if word is None:
        word = default
    if not isinstance(word, str) or word not in words:
        raise ValueError(f"{name} must be one of {', '.join(words)}, not {word!r}")
    return words.index(word)


def encoded_path(path: Path, name: str = "path") -> bytes:
    if not isinstance(path, str | bytes | os.PathLike):
        raise wrong_type(path, name, "a str, bytes or os.PathLike")
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise ValueError(f"invalid {name}: embedded null byte")
    return b"./-" if encoded == b"-" else encoded  # The library would take it for a stream.


def goes_on(answer: object, name: str) -> bool:
    """What a callback returns: None, like True, goes on."""
    if answer is None or isinstance(answer, bool | np.bool_):
        return answer is None or bool(answer)
    raise TypeError(f"{name} must return True, False or None, not {reprlib.repr(answer)}")
