"""A trainee's progress: their record in each skill, and what to practise next."""
