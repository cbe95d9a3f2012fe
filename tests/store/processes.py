"""Real processes, forked so that they need not import the package again.

SQLite's locks do not survive a fork, so the parent must have no ledger open when it starts one.
"""

import multiprocessing
import os
import traceback

from tests.store.server import NOBODY

FORK = multiprocessing.get_context("fork")
PATIENCE = 120


class Child:
    def __init__(self, function, *arguments):
        self._answers, answer = FORK.Pipe(duplex=False)
        self.process = FORK.Process(target=_answer, args=(answer, function, arguments), daemon=True)
        self.process.start()
        answer.close()

    def result(self):
        assert self._answers.poll(PATIENCE)
        failure, value = self._answers.recv()
        self.process.join()
        assert failure is None, failure
        return value


def _answer(answer, function, arguments):
    try:
        answer.send((None, function(*arguments)))
    except BaseException:
        answer.send((traceback.format_exc(), None))


def drop_privileges():
    """Root ignores file modes. What the child runs must be imported already: it may lose sight of the library."""
    if os.geteuid() == 0:
        os.setgroups([])
        os.setgid(NOBODY.pw_gid)
        os.setuid(NOBODY.pw_uid)
