"""The refusals of the services. Bad input is `solvers.errors.InputError`."""

UNFORESEEN = "Something went wrong. The server's log has more."


class AppError(Exception):
    status = 400
    code = "refused"

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.field = field


class NotFoundError(AppError):
    status = 404
    code = "not_found"


class ConflictError(AppError):
    """The request is sound, but not in the present state."""

    status = 409
    code = "conflict"


class StaleError(ConflictError):
    """Someone else changed the document first."""

    code = "stale"


class UpstreamError(AppError):
    """A service that we rely on has failed."""

    status = 502
    code = "upstream"


class QueueFullError(AppError):
    status = 429
    code = "queue_full"


class StorageError(AppError):
    """The database cannot do its work at present. The transaction was rolled back."""

    status = 503
    code = "storage_unavailable"


class LockedError(StorageError):
    code = "storage_locked"

    def __init__(self) -> None:
        super().__init__("The database is locked by other work, so nothing was saved. Try again.")


class DiskFullError(StorageError):
    status = 507
    code = "storage_full"

    def __init__(self, what: str = "is full") -> None:
        super().__init__(f"The disk {what}, so nothing was saved. Free some space and try again.")


class DamagedError(StorageError):
    code = "storage_damaged"

    def __init__(self, detail: str) -> None:
        super().__init__(f"The database cannot be opened ({detail}). Restore a backup.")
