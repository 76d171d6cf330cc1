"""`make quick`: check what has changed since a commit, and run the nearest tests for 25 s."""

import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

BIN = Path(sys.executable).parent
TEST_SECONDS = 25
# These start servers or browsers.
SLOW = ("tests/browser", "tests/running", "tests/upgrades/test_upgrades", "fuzzing")


def changed_since(base):
    listings = (["diff", "--name-only", base], ["ls-files", "--others", "--exclude-standard"])
    names = "".join(subprocess.check_output(["git", *one], text=True) for one in listings).split()
    return [name for name in names if Path(name).is_file()]


def nearest_tests(changed, tests):
    """`tests` maps each file's name to its text. Changed ones come first, then those named like a
    changed module or its folder, then those that import one."""
    modules = [name.removesuffix(".py").split("/") for name in changed if name.endswith(".py")]
    words = {word for parts in modules for word in parts[1:]}
    imports = [re.compile(rf"\b{re.escape('.'.join(parts))}\b") for parts in modules]
    ranked = [
        *(name for name in tests if name in changed),
        *(name for name in tests if Path(name).stem.removeprefix("test_") in words),
        *(name for name, text in tests.items() if any(one.search(text) for one in imports)),
    ]
    return [name for name in dict.fromkeys(ranked) if not any(part in name for part in SLOW)]


def passes(command):
    run = subprocess.run(command, capture_output=True, text=True)
    passed = run.returncode == 0
    summary = run.stdout.strip().rpartition("\n")[2]
    print(f"{Path(command[0]).name}: {summary or 'passed'}" if passed else run.stdout + run.stderr)
    return passed


def main(base):
    changed = changed_since(base)
    python = [name for name in changed if name.endswith(".py")]
    tests = {str(path): path.read_text() for path in sorted(Path("tests").rglob("test_*.py"))}
    commands = []
    if nearest := nearest_tests(changed, tests):
        limit = f"--seconds={TEST_SECONDS}"
        commands.append([BIN / "pytest", "-qx", "-m", "not whole_corpus", limit, *nearest])
    if any(name.startswith("frontend/") for name in changed):
        npm = [sys.executable, "hatch_build.py"]
        commands += [[*npm, "check-types"], [*npm, "test", "--", "--changed", base]]
    if python:
        commands += [[BIN / "mypy"], [BIN / "lint-imports"]]
        commands += [[BIN / "ruff", "check", *python], [BIN / "ruff", "format", "--check", *python]]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return 0 if all(list(pool.map(passes, commands))) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
