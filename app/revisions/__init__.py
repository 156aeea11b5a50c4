"""Undo, redo, history and the check against two editors, for any JSON document."""
