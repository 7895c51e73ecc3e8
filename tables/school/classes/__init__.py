"""A trainee's side of a class: joining it, and doing its assignments."""
