import datetime as dt
import re
import unicodedata
from typing import Annotated

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, StringConstraints

from app.access.visitor import Role
from solvers.documents import Document

SHORTEST_PASSWORD, LONGEST_PASSWORD = 10, 200

_NAME = re.compile(r"\w[\w.@+-]{0,63}")


def plain_name(typed: str) -> str:
    return unicodedata.normalize("NFKC", typed).strip().lower()


def _check_name(typed: str) -> str:
    if not _NAME.fullmatch(name := plain_name(typed)):
        raise ValueError("must be one word of up to 64 letters, digits and . _ - + @")
    return name


# Lengths are checked here and not by `Field`, whose message would quote the password.
def _check_new_password(password: str) -> str:
    if not SHORTEST_PASSWORD <= len(password) <= LONGEST_PASSWORD:
        raise ValueError(f"must have {SHORTEST_PASSWORD} to {LONGEST_PASSWORD} characters")
    return password


def _check_typed(text: str) -> str:
    if len(text) > LONGEST_PASSWORD:
        raise ValueError(f"must have at most {LONGEST_PASSWORD} characters")
    return text


Name = Annotated[str, AfterValidator(_check_name)]
NewPassword = Annotated[str, AfterValidator(_check_new_password), Field(repr=False)]
Typed = Annotated[str, AfterValidator(_check_typed)]


class Credentials(Document):
    name: Typed
    password: Typed = Field(repr=False)


class NewAccount(Document):
    name: Name
    password: NewPassword
    role: Role | None = Field(None, description="Admin for the first account, else dispatcher.")


class AccountChange(Document):
    role: Role | None = None
    password: Annotated[str, AfterValidator(_check_new_password)] | None = Field(None, repr=False)


class PasswordChange(Document):
    current: Typed = Field(repr=False)
    password: NewPassword


class AccountView(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    name: str
    role: Role
    created_at: dt.datetime


class Me(BaseModel):
    name: str | None = Field(description="Null on a server without accounts.")
    role: Role | None


class NewToken(Document):
    label: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=80)]
    account: Name | None = Field(None, description="Your own, unless an admin names another.")


class TokenView(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    id: int
    account: str
    label: str
    created_at: dt.datetime


class IssuedToken(TokenView):
    token: str = Field(description="Shown only this once.")
