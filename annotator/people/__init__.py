"""Letting people in: invitations, roles and forgotten passwords. All of these send e-mail."""
