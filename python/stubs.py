"""Prints the type stubs of the built module: its own source, with every option spelled out as a keyword."""

import ast
import inspect

import frusta
from frusta._options import TABLE, Option

WORDS = {"NAME", "HOW", "KIND", "AXIS", "SIZE"}
TEXTS = WORDS | {"PART", "TEXT", "JSON", "1:N", "MODEL:OPTION[=VALUE]"}


def type_of(option: Option) -> str:
    form = option.form
    if not form:
        return "bool"
    if option.choices and form in WORDS:
        return f"Literal{option.choices}"
    one = ("str | os.PathLike[str]" if "FILE" in form else "str" if form in TEXTS or "=" in form
           else "ArrayLike" if "," in form or form in ("WxH", "COLOUR") else "float | str")
    if not option.repeats:
        return one
    return f"{one} | Sequence[{one}]" + (" | Mapping[str, ArrayLike]" if "=" in form else "")


def is_public(node: ast.stmt) -> bool:
    if isinstance(node, ast.FunctionDef):
        return not node.name.startswith("_") or node.name.endswith("_")
    return not isinstance(node, ast.Expr) or isinstance(node.value, ast.Constant)


def strip(owner: ast.Module | ast.ClassDef) -> None:
    owner.body = list(filter(is_public, owner.body))
    for node in owner.body:
        if isinstance(node, ast.ClassDef):
            strip(node)
        if isinstance(node, ast.FunctionDef):
            node.body = node.body[:1] if ast.get_docstring(node) else [ast.Expr(ast.Constant(...))]
        if isinstance(node, ast.FunctionDef) and node.args.kwarg:
            node.args.kwarg = None
            for name, option in TABLE.get(node.name, TABLE["scene"]).items():
                node.args.kwonlyargs.append(ast.arg(name, ast.parse(type_of(option) + " | None", mode="eval").body))
                node.args.kw_defaults.append(ast.Constant(...))
        if isinstance(node, ast.AnnAssign):
            node.value = None
        if isinstance(node, (ast.ClassDef, ast.FunctionDef)) and node.name in ("Scene", "info", "compare"):
            node.body[0] = ast.Expr(ast.Constant(getattr(frusta, node.name).__doc__))


module = ast.parse(inspect.getsource(frusta))
strip(module)
module.body[2:2] = ast.parse("from collections.abc import Sequence\nfrom typing import Literal").body
print(ast.unparse(module))
