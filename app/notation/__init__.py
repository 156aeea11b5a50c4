"""How people write numbers, times, dates and names. Sheets, forms and the API all read with it.

Each reader raises `ValueError` with the cause; its caller knows the place.
"""
