"""The site's template filters."""

from django.template import Library

from tables.games.money import dollars
from tables.web.addresses import shared_origin

register = Library()
register.filter(dollars)
register.filter(shared_origin)
