"""Spreadsheets in and out.

An import goes: `reading` (bytes to cells), `layout` (header and rows), `headers` (columns),
`entries` (values), `staging` (what would change), and `service`, which stores it.
"""
