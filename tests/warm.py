"""Commands in forks of an interpreter that has already imported the large libraries.

That saves several seconds for each. loadpath itself is still imported afresh. A test of imports,
of a process's end or of hash seeds needs `tests.small.python`, which starts a new interpreter.
"""

import multiprocessing
import os
import runpy
import sys
from pathlib import Path
from subprocess import CompletedProcess
from tempfile import TemporaryDirectory

LIBRARIES = """cadquery jinja2 matplotlib.figure netgen.meshing pint pydantic Pynite rich.table
    reportlab.pdfgen.canvas scipy.cluster.hierarchy scipy.sparse.linalg shapely trimesh"""


def warm_python(*arguments, cwd, env=None):
    """As `python SCRIPT ...` or `python -m MODULE ...`."""
    server = multiprocessing.get_context("forkserver" if sys.platform == "linux" else "spawn")
    server.set_forkserver_preload(LIBRARIES.split())
    words = list(map(str, arguments))
    with TemporaryDirectory() as folder:
        outputs = Path(folder, "out"), Path(folder, "error")
        process = server.Process(target=_run, args=(words, cwd, dict(env or os.environ), outputs))
        process.start()
        process.join()
        return CompletedProcess(words, process.exitcode, *(p.read_text("utf-8") for p in outputs))


def _run(words, cwd, env, outputs):
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(env)
    for number, path in enumerate(outputs, start=1):
        os.dup2(os.open(path, os.O_WRONLY | os.O_CREAT), number)
    is_module, repository = words[0] == "-m", Path(__file__).parents[1]
    home = Path.cwd() if is_module else Path(words[0]).resolve().parent
    sys.path[:] = [str(home), *(folder for folder in sys.path if Path(folder) != repository)]
    sys.argv[:] = words[is_module:]
    if is_module:
        runpy.run_module(sys.argv[0], run_name="__main__", alter_sys=True)
    else:
        runpy.run_path(os.path.abspath(sys.argv[0]), run_name="__main__")
