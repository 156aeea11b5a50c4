"""Secrets in the form in which they are stored."""

import hashlib
import threading
import unicodedata

from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError

_hasher = PasswordHasher()
# A hash takes 64 MB, which a rush of sign-ins must not multiply.
_turn = threading.Semaphore(2)


def hash_password(password: str) -> str:
    with _turn:
        return _hasher.hash(_encoded(password))


def is_password(stored: str | None, password: str) -> bool:
    """As slow without a stored hash as with one, so that timing gives no name away."""
    if stored is None:
        hash_password(password)
        return False
    try:
        with _turn:
            return _hasher.verify(stored, _encoded(password))
    except (VerificationError, InvalidHashError):
        return False


def digest(secret: str) -> str:
    """For random secrets, which are too long to guess and so need no slow hash."""
    return hashlib.sha256(_encoded(secret)).hexdigest()


def _encoded(text: str) -> bytes:
    """Keyboards differ in how they compose an accent."""
    return unicodedata.normalize("NFKC", text).encode(errors="surrogatepass")
