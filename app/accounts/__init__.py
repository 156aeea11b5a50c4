"""Accounts, and the passwords, sign-ins and API tokens that prove who holds one."""
