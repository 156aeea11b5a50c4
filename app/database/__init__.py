"""The database, which is SQLite or PostgreSQL, and holds everything that users store."""

from app.database.base import Base, Instant, now
from app.database.sessions import Database, open_database

__all__ = ["Base", "Database", "Instant", "now", "open_database"]
