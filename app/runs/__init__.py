"""Long jobs, each a row in the database, executed by a worker process."""
