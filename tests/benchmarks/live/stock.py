"""The stock baseline: Channels as its tutorial teaches it, with one transaction for each bet.

It stores what the product stores for a bet, less the table's state and the receipt, and sends only
the bet where the product sends the whole view. Run it with daphne.
"""

import json
from collections import Counter

import django

django.setup()

from channels.db import database_sync_to_async  # noqa: E402
from channels.generic.websocket import AsyncWebsocketConsumer  # noqa: E402
from channels.routing import URLRouter  # noqa: E402
from django.conf import settings  # noqa: E402
from django.db import transaction  # noqa: E402
from django.urls import path  # noqa: E402
from django.utils import timezone  # noqa: E402

from tables import models  # noqa: E402
from tables.web.identity import by_token  # noqa: E402

settings.CHANNEL_LAYERS = {"default": {"BACKEND": "channels.layers.InMemoryChannelLayer"}}
# Kinder than the default, which would connect anew for every bet.
settings.DATABASES["default"]["CONN_MAX_AGE"] = None
versions = Counter()


class Stock(AsyncWebsocketConsumer):
    wager = None

    async def connect(self):
        self.slug = self.scope["url_route"]["kwargs"]["slug"]
        token = dict(self.scope["headers"])[b"authorization"].decode().removeprefix("Bearer ")
        self.player = await database_sync_to_async(by_token)(token)
        self.table = await models.Table.objects.aget(slug=self.slug)
        await self.channel_layer.group_add(self.slug, self.channel_name)
        await self.accept()

    async def disconnect(self, code):
        await self.channel_layer.group_discard(self.slug, self.channel_name)

    async def receive(self, text_data):
        command = json.loads(text_data)
        if command["type"] == "bet":
            await self.store(command["spot"], command["amount"])
            versions[self.slug] += 1
            version = versions[self.slug]
            frame = {"type": "show", "version": version, "bet": command}
            await self.channel_layer.group_send(self.slug, frame)
        elif command["type"] == "sit":
            self.seat, version = command["seat"], 0
        else:
            return
        await self.send(json.dumps({"type": "ack", "id": command["id"], "version": version}))

    async def show(self, frame):
        await self.send(json.dumps(frame | {"type": "table"}, separators=(",", ":")))

    @database_sync_to_async
    @transaction.atomic
    def store(self, spot, amount):
        bankroll = models.Bankroll.objects.select_for_update().get(player=self.player)
        wager = self.wager or models.Wager(
            table=self.table,
            number=self.seat,
            player=self.player,
            round=1,
            seat=self.seat,
            spot=spot,
            amount=0,
            placed=timezone.now(),
        )
        added, wager.amount = amount - wager.amount, amount
        wager.save(update_fields=self.wager and ["amount"])
        self.wager = wager
        bankroll.balance -= added
        bankroll.in_play += added
        bankroll.save()
        bankroll.entries.create(
            kind="stake",
            amount=-added,
            balance=bankroll.balance,
            wager=wager,
            created=timezone.now(),
        )


application = URLRouter([path("ws/v1/tables/<slug>/", Stock.as_asgi())])
