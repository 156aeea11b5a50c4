"""Customers: where they are, when they are open, and which vehicles can reach them."""
