"""A worker's copy of a repository's objects.

It has no working tree, configuration or hooks, and it may be deleted at any time: all that a merge
needs of earlier syncs is in the database.
"""

import hashlib
import shutil
import stat
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

from django.conf import settings
from dulwich.client import GitClient
from dulwich.object_store import DiskObjectStore, ObjectStoreGraphWalker
from dulwich.objects import Blob, Commit, ObjectID, ShaFile, Tree
from dulwich.pack import pack_objects_to_data
from dulwich.refs import Ref
from dulwich.repo import Repo

from annotator.errors import InvalidError
from annotator.sync.addresses import Address
from annotator.sync.models import Repository
from treebank.limits import Limits

_HEADS = "refs/heads/"
# Each sync adds a pack. With this many, it is quicker to begin again.
_MOST_PACKS = 300


class BranchMovedError(Exception):
    """Someone else has pushed to the branch since it was fetched."""


def clones_folder() -> Path:
    return Path(settings.DATA_DIR) / "repositories"


def folder_of(repository: Repository) -> Path:
    named = f"{repository.treebank_id} {repository.treebank.created_at} {repository.remote}"
    return clones_folder() / hashlib.sha256(named.encode()).hexdigest()[:32]


class Clone:
    def __init__(self, folder: Path, client: GitClient, address: Address) -> None:
        self._client, self._address = client, address
        if len(list(folder.glob("pack/*.pack"))) > _MOST_PACKS:
            shutil.rmtree(folder)
        for name in ("pack", "info"):
            (folder / name).mkdir(parents=True, exist_ok=True)
        self.store = DiskObjectStore(str(folder), pack_compression_level=1)
        self._folder = folder
        # The remote's branches at the last fetch, and its default one.
        self.branches: dict[str, str] = {}
        self.default = ""

    def fetch(self, wanted: Iterable[str], on_progress: Callable[[], None]) -> None:
        """Get the history of these branches. A blank name is the default branch."""
        listed = self._client.get_refs(self._address.path.encode(), protocol_version=0)
        default = listed.symrefs.get(Ref(b"HEAD"), b"").decode(errors="replace")
        self._note(listed.refs)
        guesses = (default.removeprefix(_HEADS), "main", "master", *self.branches)
        self.default = next((n for n in guesses if n in self.branches), guesses[0] or "main")
        names, limits = [name or self.default for name in wanted], Limits.from_environment()

        def missing(refs: Mapping[Any, Any], depth: int | None = None) -> list[ObjectID]:
            self._note(refs)
            tips = {_id(self.branches[name]) for name in names if name in self.branches}
            return [tip for tip in tips if tip not in self.store]

        if not missing(listed.refs):
            return
        with TemporaryFile() as pack:

            def write(data: bytes) -> int:
                limits.check("upload_bytes", pack.tell(), file=self._address.shown)
                on_progress()
                return pack.write(data)

            walker = ObjectStoreGraphWalker(self._known_tips(), self._parents)
            self._client.fetch_pack(self._address.path, missing, walker, write, protocol_version=0)
            if pack.tell():
                pack.seek(0)
                self.store.add_thin_pack(pack.read, None)
        tips = (self.branches[name] for name in names if name in self.branches)
        (self._folder / "tips").write_text(" ".join(tips))

    def _note(self, refs: Mapping[Any, Any]) -> None:
        named = ((name.decode(errors="replace"), tip) for name, tip in refs.items() if tip)
        self.branches = {
            n.removeprefix(_HEADS): t.decode() for n, t in named if n.startswith(_HEADS)
        }
        if any(len(tip) != 40 for tip in self.branches.values()):
            raise InvalidError(
                "the repository names its objects by SHA-256, which is not supported"
            )

    def _known_tips(self) -> list[ObjectID]:
        file = self._folder / "tips"
        tips = map(_id, file.read_text().split() if file.exists() else ())
        return [tip for tip in tips if len(tip) == 40 and tip in self.store]

    def _parents(self, commit: ObjectID) -> list[ObjectID]:
        # A shallow repository names parents that it does not have.
        return [parent for parent in self._commit(commit).parents if parent in self.store]

    def _commit(self, commit: bytes) -> Commit:
        found = self.store[ObjectID(commit)]
        assert isinstance(found, Commit)
        return found

    def history(self, commit: str) -> Iterator[str]:
        """The commit and all its ancestors, the nearest first."""
        waiting, seen = [_id(commit)] * bool(commit), set[ObjectID]()
        for current in waiting:
            yield current.decode()
            parents = [parent for parent in self._parents(current) if parent not in seen]
            seen.update(parents)
            waiting += parents

    def tree_of(self, commit: str) -> bytes:
        return bytes(self._commit(commit.encode()).tree)

    def files(self, commit: str) -> dict[str, str]:
        """Each ordinary file with its blob. Symbolic links and submodules are passed over."""
        found, limits = {}, Limits.from_environment()
        waiting = [("", self.tree_of(commit))] if commit else []
        for folder, tree in waiting:
            limits.check("nesting_levels", folder.count("/"), file=self._address.shown)
            for name, mode, content in self._tree(tree).iteritems():
                if not (text := name.decode(errors="replace")).isprintable() or "\ufffd" in text:
                    continue
                if stat.S_ISDIR(mode):
                    waiting.append((f"{folder}{text}/", content))
                elif stat.S_ISREG(mode):
                    found[folder + text] = content.decode()
        return found

    def _tree(self, tree: bytes) -> Tree:
        found = self.store[ObjectID(tree)]
        assert isinstance(found, Tree)
        return found

    def read(self, blob: str) -> bytes:
        return self.store.get_raw(_id(blob))[1]

    def changed_tree(self, commit: str, contents: Mapping[str, bytes]) -> list[ShaFile]:
        """Return the new objects of a commit's tree with these files in it, the top one last."""
        objects: list[ShaFile] = []

        def write(old: bytes | None, files: Mapping[str, bytes]) -> ObjectID:
            tree = Tree()
            for name, mode, content in self._tree(old).iteritems() if old else ():
                tree.add(name, mode, content)
            for first in dict.fromkeys(path.partition("/")[0] for path in files):
                name, is_file = first.encode(), first in files
                mode = tree[name][0] if name in tree else 0o100644 if is_file else stat.S_IFDIR
                if not (stat.S_ISREG(mode) if is_file else stat.S_ISDIR(mode)):
                    raise InvalidError(f"{first} cannot be written: something else has that name")
                if is_file:
                    objects.append(Blob.from_string(files[first]))
                    tree.add(name, mode, objects[-1].id)
                else:
                    parts = ((path.partition("/"), content) for path, content in files.items())
                    inner = {part[2]: content for part, content in parts if part[0] == first}
                    tree.add(name, mode, write(tree[name][1] if name in tree else None, inner))
            objects.append(tree)
            return tree.id

        write(self.tree_of(commit) if commit else None, contents)
        return objects

    def push(self, branch: str, objects: list[ShaFile]) -> str:
        """Move a branch on to the last object, a commit that descends from its fetched tip.

        Returns the remote's reason if it refuses. Raises `BranchMovedError` if the tip is another.
        """
        ref, expected = Ref(f"{_HEADS}{branch}".encode()), self.branches.get(branch, "")
        self._refuse_if_checked_out(ref)

        def update(refs: dict[Ref, ObjectID]) -> dict[Ref, ObjectID]:
            if refs.get(ref, b"").decode() != expected:
                raise BranchMovedError
            return {ref: objects[-1].id}

        def pack(*_: Any, **__: Any) -> Any:
            return pack_objects_to_data(objects, deltify=False)

        result = self._client.send_pack(self._address.path.encode(), update, pack)
        if refusal := (result.ref_status or {}).get(ref):
            return refusal
        self.store.add_objects([(one, None) for one in objects])
        self.branches[branch] = objects[-1].id.decode()
        with (self._folder / "tips").open("a") as tips:
            tips.write(f" {self.branches[branch]}")
        return ""

    def _refuse_if_checked_out(self, ref: Ref) -> None:
        """As git does: the files in that folder would look like a change that undoes the push."""
        if self._address.scheme == "file":
            with Repo(self._address.path) as local:
                if not local.bare and ref in local.refs.follow(Ref(b"HEAD"))[0]:
                    raise InvalidError(
                        f"the branch is checked out in {self._address.path}; push to another"
                        " branch, or link a bare repository"
                    )


def _id(commit: str) -> ObjectID:
    return ObjectID(commit.encode())
