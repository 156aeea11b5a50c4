"""What every request passes before it reaches a route: where it comes from, and who sends it."""
