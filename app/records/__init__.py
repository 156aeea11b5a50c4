"""What customers, depots, vehicles and orders have in common."""
