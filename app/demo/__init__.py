"""A synthetic week of the feed mill of the thesis (section 4.2)."""
