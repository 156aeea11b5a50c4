"""Labs, and the schedules of their robots."""
