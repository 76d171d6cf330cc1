"""A project's annotation scheme, the checks that follow from it, and their waivers."""
