"""Who is asking."""

from dataclasses import dataclass
from typing import Literal, get_args

from app.access.refusals import ForbiddenError, UnauthorizedError

Role = Literal["viewer", "dispatcher", "admin"]
ROLES: tuple[Role, ...] = get_args(Role)
"""Each may do all that the one before it may."""


@dataclass(frozen=True)
class Visitor:
    role: Role | None
    name: str | None = None

    def has(self, role: Role) -> bool:
        return self.role is not None and ROLES.index(self.role) >= ROLES.index(role)

    def require(self, role: Role, field: str | None = None) -> None:
        if self.role is None:
            raise UnauthorizedError("Sign in, or send an API token as Authorization: Bearer.")
        if not self.has(role):
            who = "an admin" if role == "admin" else "a dispatcher or an admin"
            message = f"Only {who} may do this, and you are signed in as a {self.role}."
            raise ForbiddenError(message, field)


STRANGER = Visitor(None)
OWNER = Visitor("admin")
"""Whoever sits at a machine whose server has no accounts."""
