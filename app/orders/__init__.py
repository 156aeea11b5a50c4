"""Orders by date, and the routing problem of a day."""
