"""Positions for addresses: from a locality list, or from a geocoder."""
