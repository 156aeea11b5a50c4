"""Drivers: the vehicle types that each may drive, their hours and their absences."""
