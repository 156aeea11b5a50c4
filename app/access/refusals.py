from app.errors import AppError


class ForeignHostError(AppError):
    code = "foreign_host"


class UnauthorizedError(AppError):
    status = 401
    code = "unauthorized"
    headers = {"WWW-Authenticate": "Bearer"}  # noqa: RUF012


class ForbiddenError(AppError):
    status = 403
    code = "forbidden"


class ThrottledError(AppError):
    status = 429
    code = "throttled"

    def __init__(self, message: str, seconds: int) -> None:
        super().__init__(message)
        self.headers = {"Retry-After": str(seconds)}
