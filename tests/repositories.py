"""Git repositories of the tests' own, worked on with git itself."""

import os
import subprocess
from collections.abc import Mapping
from pathlib import Path

ENVIRONMENT = {
    "PATH": os.environ["PATH"],
    "GIT_CONFIG_GLOBAL": os.devnull,
    "GIT_CONFIG_NOSYSTEM": "1",
    **{f"GIT_{who}_NAME": "Outsider" for who in ("AUTHOR", "COMMITTER")},
    **{f"GIT_{who}_EMAIL": "outsider@example.org" for who in ("AUTHOR", "COMMITTER")},
}


class Remote:
    """A bare repository, and a colleague's clone of it."""

    def __init__(self, folder: Path, files: Mapping[str, str | bytes | None] | None = None) -> None:
        self.bare, self.clone = folder / "bank.git", folder / "colleague"
        self.clone.mkdir(parents=True)
        self.git("init", "-q", "--bare", "-b", "main", self.bare)
        self.git("init", "-q", "-b", "main")
        self.git("remote", "add", "origin", self.bare)
        if files:
            self.commit(files)

    def git(self, *arguments: object, bare: bool = False) -> str:
        folder = self.bare if bare else self.clone
        command = ["git", *map(str, arguments)]
        done = subprocess.run(command, cwd=folder, env=ENVIRONMENT, capture_output=True)
        assert done.returncode == 0, done.stderr
        return done.stdout.decode()

    def head(self, branch: str = "main") -> str:
        return self.git(
            "for-each-ref", "--format=%(objectname)", f"refs/heads/{branch}", bare=True
        ).strip()

    def read(self, path: str, branch: str = "main") -> str:
        return self.git("show", f"{branch}:{path}", bare=True)

    def update(self) -> None:
        if self.head():
            self.git("fetch", "-q")
            self.git("reset", "-q", "--hard", "origin/main")

    def commit(self, files: Mapping[str, str | bytes | None]) -> None:
        """None deletes a file."""
        self.update()
        for name, content in files.items():
            path = self.clone / name
            path.parent.mkdir(parents=True, exist_ok=True)
            if content is None:
                path.unlink()
            else:
                path.write_bytes(content if isinstance(content, bytes) else content.encode())
        self.git("add", "-A")
        self.git("commit", "-q", "--allow-empty", "-m", "A colleague's change")
        self.git("push", "-q", "origin", "main")

    def replace(self, path: str, old: str, new: str) -> None:
        text = self.read(path)
        assert old in text
        self.commit({path: text.replace(old, new, 1)})

    def changed_lines(self, since: str = "main^", until: str = "main") -> list[str]:
        diff = self.git("diff", "-U0", since, until, bare=True).split("\n")
        return [x for x in diff if x[:1] in ("+", "-") and not x.startswith(("+++", "---"))]
