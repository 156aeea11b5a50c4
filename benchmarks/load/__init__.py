"""A server under load: many clients during a run, and many runs."""
