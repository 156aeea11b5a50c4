"""The pages of a day and of a week, and the first steps of an empty install."""
