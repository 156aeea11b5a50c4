"""A task and its result as bytes. The budgets in a task travel as readings, there and back."""

import io
import pickle
from collections.abc import Callable
from typing import Any

from solvers.budget import Budget, Reading


class Parcel:
    """A task on the master's side."""

    def __init__(self, work: Callable[..., Any], task: tuple[Any, ...]) -> None:
        packer = _Packer(content := io.BytesIO())
        packer.dump((work, task))
        self.content, self.budgets = content.getvalue(), packer.budgets

    @property
    def is_due(self) -> bool:
        return any(budget.exhausted for budget in self.budgets)

    def readings(self) -> list[Reading]:
        return [budget.reading() for budget in self.budgets]

    def settle(self, reply: bytes) -> Any:
        """The result, after doing to each budget what the task did to its copy."""
        result, uses = pickle.loads(reply)
        for budget, (iterations, ended) in zip(self.budgets, uses, strict=True):
            budget.count(iterations)
            if ended:
                budget.stop()
        return result


def carry_out(
    shared: object, content: bytes, readings: list[Reading], should_stop: Callable[[], bool]
) -> bytes:
    """The worker's side: the reply to a parcel."""
    budgets = [Budget.resume(reading, should_stop) for reading in readings]
    work, task = _Unpacker(content, budgets).load()
    result = work(shared, *task)
    uses = [
        (budget.iterations - before.iterations, budget.reading().ended)
        for budget, before in zip(budgets, readings, strict=True)
    ]
    return pickle.dumps((result, uses))


class _Packer(pickle.Pickler):
    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file)
        self.budgets: list[Budget] = []

    def persistent_id(self, part: object) -> int | None:
        if not isinstance(part, Budget):
            return None
        if part not in self.budgets:
            self.budgets.append(part)
        return self.budgets.index(part)


class _Unpacker(pickle.Unpickler):
    def __init__(self, content: bytes, budgets: list[Budget]) -> None:
        super().__init__(io.BytesIO(content))
        self._budgets = budgets

    def persistent_load(self, number: int) -> Budget:
        return self._budgets[number]
