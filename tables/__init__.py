"""The Django app: the rules, the odds, the stored records, the live tables and their pages."""

from tables import compat

compat.install()
