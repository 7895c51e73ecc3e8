"""Lists the public names of a checkout, in the form that `released-names.txt` keeps them.

After a release, run `python -m tests.compat.listing CHECKOUT` and add the new lines to that file.
"""

import ast
import sys
from pathlib import Path


def modules(checkout):
    for package in ("casino", "tables"):
        for path in sorted((checkout / package).rglob("*.py")):
            name = ".".join(path.relative_to(checkout).with_suffix("").parts)
            yield name.removesuffix(".__init__"), ast.parse(path.read_text(encoding="utf-8"))


def names(body, owner=""):
    """Each function as `name(arguments)`, and each class, member and constant by its name."""
    for node in body:
        match node:
            case ast.FunctionDef() | ast.AsyncFunctionDef() if _public(node.name):
                arguments = [a.arg for a in node.args.args + node.args.kwonlyargs]
                listed = ",".join(a for a in arguments if a not in ("self", "cls"))
                yield f"{owner}{node.name}" + (f"({listed})" if listed else "")
            case ast.ClassDef() if _public(node.name) and not owner:
                yield node.name
                yield from names(node.body, f"{node.name}.")
            case ast.Assign(targets=[ast.Name(name)]) | ast.AnnAssign(target=ast.Name(name)):
                if _public(name):
                    yield f"{owner}{name}"


def _public(name):
    return name == "__init__" or not name.startswith("_")


if __name__ == "__main__":
    for module, tree in modules(Path(sys.argv[1])):
        print(module, *names(tree.body))
