"""Under an ASGI server that makes a send wait for its reader, the consumer keeps its own bound."""

import asyncio

from tables.live.sockets import limits
from tables.live.sockets.consumer import TableConsumer


def test_a_socket_that_falls_too_far_behind_is_closed_and_its_backlog_is_not_sent():
    async def fall_behind():
        sent, reading = [], asyncio.Event()

        async def send(message):
            sent.append(message)
            await reading.wait()

        consumer = TableConsumer()
        consumer.base_send = send
        sender = asyncio.create_task(consumer._send_posted())
        for _ in range(10_000):
            consumer.post("frame")
            await asyncio.sleep(0)
        assert consumer._outbox.qsize() < 5000
        reading.set()
        await sender
        return sent

    assert asyncio.run(fall_behind()) == [
        {"type": "websocket.send", "text": "frame"},
        {"type": "websocket.close", "code": limits.PAST_A_LIMIT},
    ]
