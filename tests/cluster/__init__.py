"""Tests of several servers on PostgreSQL and Redis, and the harness that injects faults."""
