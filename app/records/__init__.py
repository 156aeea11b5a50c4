"""What customers, depots, vehicles, drivers and orders have in common."""
