"""The refusals of the services. Bad input is `solvers.errors.InputError`."""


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
