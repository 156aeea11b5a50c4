"""Tournee's planners as a library: no web, no database, no printing."""
