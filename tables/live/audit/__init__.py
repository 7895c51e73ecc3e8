"""The audit, which checks that the stored chips add up and that stored rounds were paid rightly."""
