"""Depots and vehicles."""
