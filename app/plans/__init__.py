"""Stored plans: how they are made, edited, compared and handed out."""
