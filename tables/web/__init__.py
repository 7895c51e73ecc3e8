"""What the lobby, the school and the pit share: identity, amounts, charts, downloads, decoding."""
