"""Keywords, by the core's own table of options."""

from __future__ import annotations

import difflib
import numbers
import os
import textwrap
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from . import _arrays
from ._core import ABOUT, Error


class Option(NamedTuple):
    form: str  # such as X,Y,Z; empty for a switch
    help: str
    choices: list[str]
    repeats: bool


TABLE: dict[str, dict[str, Option]] = {"scene": {}, "info": {}, "compare": {}}
for _call, _name, *_rest in ABOUT["options"]:
    TABLE[_call][_name.replace("-", "_")] = Option(*_rest)


def _is_list(value: object) -> bool:
    return isinstance(value, (list, tuple)) or (isinstance(value, np.ndarray) and value.ndim > 0)


def _text(name: str, form: str, value: Any) -> str:
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    if _is_list(value) and form.endswith("COLOUR"):
        return "#" + bytes(_arrays.colours(value, 1)[0, :3]).hex()
    if _is_list(value):
        return ("x" if form == "WxH" else ",").join(_text(name, form, each) for each in value)
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise Error(f"{name} must be {form}, not {value!r}")
    if name == "far" and float(value) == np.inf:
        return "infinite"
    return repr(float(value)).removesuffix(".0").replace("nan", "NaN")


def _texts(name: str, option: Option, value: Any) -> list[str | None]:
    if value is None:
        return [None]
    if not option.form:
        if not isinstance(value, (bool, np.bool_, int)):
            raise Error(f"{name} must be True or False, not {value!r}")
        return ["true" if value else "false"]
    if option.repeats and isinstance(value, Mapping):
        sign = ":" if ":" in option.form else "="
        value = [f"{key}{sign}{_text(name, option.form, each)}" for key, each in value.items()]
    several = option.repeats and _is_list(value) and all(isinstance(each, str) or _is_list(each) for each in value)
    return [_text(name, option.form, each) for each in (value if several else [value])] or [None]


def request(call: str, options: Mapping[str, object]) -> list[tuple[str, bytes | None]]:
    pairs = []
    for name, value in options.items():
        if name not in TABLE[call]:
            near = difflib.get_close_matches(name, TABLE[call], 1, 0.7)
            raise Error(f"unknown option {name}; " + (f"did you mean {near[0]}?" if near else "help() lists them"))
        for text in _texts(name, TABLE[call][name], value):
            pairs.append((name, None if text is None else os.fsencode(text)))
    return pairs


def document(**owners: Any) -> None:
    """Ends each one's docstring with its options."""
    for call, owner in owners.items():
        lines = [textwrap.fill(f"{name}={option.form or 'True'}: {option.help}", 110, initial_indent=" " * 4,
                               subsequent_indent=" " * 8) for name, option in TABLE[call].items()]
        owner.__doc__ = "\n".join([(owner.__doc__ or "").rstrip(), "", "    Options:", *lines])
