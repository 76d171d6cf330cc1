"""Backups of a whole site or of one project, in a form that any database can take."""
