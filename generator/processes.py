"""What every worker process needs."""

import multiprocessing
import os
from collections.abc import Callable
from threading import Thread


def end_with_parent(clear_up: Callable[[], None] = lambda: None) -> None:
    """End this process when the one that started it ends, even if that is killed."""
    parent = multiprocessing.parent_process()
    assert parent is not None

    def watch() -> None:
        parent.join()
        clear_up()
        os._exit(1)

    Thread(target=watch, daemon=True).start()
