"""The workshop, where an operator writes a sheet in a form, checks it and publishes it."""
