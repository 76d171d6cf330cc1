"""The Python names that a release offers, with their parameters. Run it to list today's."""

import ast
from pathlib import Path

PACKAGES = ("treebank", "conversion", "parsing", "treewright")


def listed(root):
    """Lines such as `treebank.sentence Sentence.metadata self,key`."""
    for path in sorted(path for name in PACKAGES for path in (root / name).rglob("*.py")):
        parts = path.relative_to(root).with_suffix("").parts
        if parts[-1] != "__main__":
            module = ".".join(parts).removesuffix(".__init__")
            yield from (f"{module} {name}" for name in _names(ast.parse(path.read_text()).body))


def _names(body):
    for node in body:
        if isinstance(node, ast.Assign | ast.AnnAssign):
            for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
                names = (n.id for n in ast.walk(target) if isinstance(n, ast.Name))
                yield from (name for name in names if name[0] != "_")
        elif isinstance(node, ast.ClassDef) and node.name[0] != "_":
            yield node.name
            yield from (f"{node.name}.{name}" for name in _names(node.body))
        elif isinstance(node, ast.FunctionDef) and (node.name[0] != "_" or node.name == "__init__"):
            keywords = (f"{one.arg}=" for one in node.args.kwonlyargs)
            parameters = [*(one.arg for one in node.args.args), *keywords]
            yield f"{node.name} {','.join(parameters)}".strip()


if __name__ == "__main__":
    print(*listed(Path(__file__).parents[2]), sep="\n")
