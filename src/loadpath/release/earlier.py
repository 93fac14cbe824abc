"""A run that the cache holds whole: its results and its files, while all it read is unchanged."""

import hashlib
import json
import sys
from pathlib import Path
from typing import Any

from loadpath.cache import watch
from loadpath.cost.rates import Rates
from loadpath.model.machine import Machine
from loadpath.model.parameters import Parameters
from loadpath.project import DESIGN_FOLDERS, project_folder
from loadpath.release.manifest import files_in
from loadpath.release.placing import place
from loadpath.runtime.store import Store


class _Evicted(Exception):
    pass


class EarlierRun:
    def __init__(
        self, store: Store, machine: Machine[Any], variant: str, values: Parameters, rates: Rates
    ) -> None:
        self._store, self._digests = store, dict[str, str]()
        project, script = project_folder(), Path(sys.argv[0]).resolve()
        # A new module may take the place of one that the run found elsewhere.
        modules = sorted(
            str(path) for name in DESIGN_FOLDERS for path in (project / name).rglob("*.py")
        )
        loaded = sorted(name for name in sys.modules if name.startswith("assemblies."))
        origin = project, Path.cwd(), script, sys.path, modules, loaded
        self._key = ascii(("run", machine.name, variant, values.model_dump(), rates, origin))

    def recall(self, out: Path | None) -> tuple[dict[str, Any], Path | None] | None:
        """Its results, and its folder in `out` if that is asked for."""
        content = self._store.get(self._key)
        record = json.loads(content) if content else None
        if not record or not watch.are_met(record["needs"]) or (out and not record["files"]):
            return None
        data, files = record["results"], record["files"]

        def write(folder: Path) -> None:
            for name, digest in files.items():
                if (stored := self._store.get(f"file{digest}")) is None:
                    raise _Evicted
                (folder / name).parent.mkdir(exist_ok=True)
                (folder / name).write_bytes(stored)

        try:
            return data, out and place(data["machine"], data["passed"], out, write, files)
        except _Evicted:
            return None

    def keep_files(self, folder: Path) -> None:
        for name in files_in(folder):
            content = (folder / name).read_bytes()
            self._digests[name] = hashlib.sha256(content).hexdigest()
            self._store.put(f"file{self._digests[name]}", content)

    def keep(self, data: dict[str, Any]) -> None:
        """An error may come from a time limit or a full disk, and be gone the next time."""
        faulty = data["cost"]["error"] or any(check["error"] for check in data["checks"])
        if not faulty and (needs := watch.needs()) is not None:
            record = {"needs": needs, "results": data, "files": self._digests}
            self._store.put(self._key, json.dumps(record).encode())
