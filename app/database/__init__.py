"""The database, which is SQLite or PostgreSQL, and holds everything that users store."""

from app.database.base import Base, Instant, now
from app.database.rows import insert_if_new
from app.database.sessions import Database, open_database

__all__ = ["Base", "Database", "Instant", "insert_if_new", "now", "open_database"]
