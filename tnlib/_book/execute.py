"""Runs several notebooks at once, into the cache in which myst-nb then finds them."""

import asyncio
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import nbformat
from jupyter_cache import get_cache
from jupyter_cache.base import CacheBundleIn
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from sphinx.errors import SphinxError
from sphinx.util import logging

from .._threads import thread_count
from . import FAILURE, NEWS

_MOST_AT_ONCE = 4  # a chapter can take a gigabyte
_log = logging.getLogger(__name__)


def run_notebooks(app: Any, env: Any, names: list[str]) -> None:
    """A notebook with settings that are not followed here is left to myst-nb."""
    config = env.mystnb_config
    if config.execution_mode != "cache" or config.execution_in_temp or config.kernel_rgx_aliases:
        return
    cache, waiting = get_cache(config.execution_cache_path), {}
    for path in (Path(env.doc2path(name)) for name in names):
        if path.suffix != ".ipynb" or any(map(path.match, config.execution_excludepatterns)):
            continue
        with suppress(ValueError):  # myst-nb will say what is wrong with the file
            notebook = nbformat.read(path, 4)
            if _is_cached(cache, notebook):
                _log.info(f"{NEWS}{path.stem}: using cached notebook")
            elif not notebook.metadata.keys() & {"execution", config.metadata_key}:
                waiting[path] = notebook
    if waiting:
        asyncio.run(_run_all(waiting, cache, config))
    _log.info(f"{NEWS}Writing the pages")


def _is_cached(cache: Any, notebook: Any) -> bool:
    with suppress(KeyError):
        return bool(cache.match_cache_notebook(notebook))
    return False


async def _run_all(notebooks: dict[Path, Any], cache: Any, config: Any) -> None:
    turns = asyncio.Semaphore(min(_MOST_AT_ONCE, thread_count("threads", None)))

    async def run(number: int, path: Path) -> None:
        async with turns:
            _log.info(f"{NEWS}{path.stem}: running, {number} of {len(notebooks)}")
            seconds = await _run(notebooks[path], path, config)
        bundle = CacheBundleIn(notebooks[path], str(path), data={"execution_seconds": seconds})
        cache.cache_notebook_bundle(bundle, check_validity=False, overwrite=True)
        _log.info(f"{NEWS}{path.stem}: executed notebook in {seconds:.1f} seconds")

    await asyncio.gather(*(run(number, path) for number, path in enumerate(notebooks, 1)))


async def _run(notebook: Any, path: Path, config: Any) -> float:
    client = NotebookClient(
        notebook,
        timeout=config.execution_timeout,
        allow_errors=config.execution_allow_errors,
        record_timing=False,
        resources={"metadata": {"path": path.parent}},
    )
    began = time.perf_counter()
    try:
        await client.async_execute()
    except (CellExecutionError, CellTimeoutError, DeadKernelError) as error:
        is_raised = isinstance(error, CellExecutionError)
        cause = f"{error.ename}: {error.evalue}" if is_raised else str(error)  # type: ignore[union-attr]
        _log.info(f"{FAILURE}{path.name}: {cause}\n{error}")
        raise SphinxError(f"{path.name} failed") from None
    return time.perf_counter() - began
