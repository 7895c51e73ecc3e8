"""The site's template filters."""

from django.template import Library

from tables.games.money import dollars

register = Library()
register.filter(dollars)
