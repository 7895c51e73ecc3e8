"""The benchmark of the live tables: the servers that it measures, and the crowd that loads them."""
