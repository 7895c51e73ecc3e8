"""What the lobby, the school and the pit share: identity, forms, amounts, charts and files."""
