"""What this process counts, for Prometheus."""

from prometheus_client import Counter, Gauge, Histogram

SOCKETS = Gauge("thirdcard_sockets", "Open sockets to tables")
COMMANDS = Counter("thirdcard_commands", "Commands answered", ["answer"])
ACKED, REFUSED = COMMANDS.labels("ack"), COMMANDS.labels("refused")
DROPPED = Counter("thirdcard_sockets_dropped", "Sockets dropped at a limit", ["reason"])
BATCH_SIZE = Histogram(
    "thirdcard_batch_size", "Jobs in a transaction", buckets=(1, 2, 5, 10, 20, 50, 100, 200, 500)
)
COMMIT_SECONDS = Histogram(
    "thirdcard_commit_seconds",
    "Time from a transaction's start to its commit",
    buckets=(0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5),
)
FAILED_COMMITS = Counter("thirdcard_failed_commits", "Transactions that could not be stored")
RELAY_UP = Gauge("thirdcard_relay_up", "1 while this process hears from Redis")
