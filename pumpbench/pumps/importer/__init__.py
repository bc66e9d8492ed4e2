"""Pump curves from files as people save them.

Bytes become sheets of cells (`sheets`), sheets become tables of columns with a guessed meaning
(`layout`), and tables, perhaps corrected by the user, become curves (`assembly`).
"""
