"""Backups of the whole database, made and restored while servers run."""
