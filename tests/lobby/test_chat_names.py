"""The stored chat names its speakers as the table did."""

from django.utils import timezone

from tables.models import ChatLine
from tests.support.tables import open_stacked


def speakers(client):
    return [line["name"] for line in client.get("/api/v1/tables/talk/chat").json()]


def test_a_speaker_keeps_the_tables_name_after_leaving(client, pit, ada):
    table, namesake = open_stacked("talk", "tie-max"), pit.guest(ada.name)
    pit.do(table, namesake, "sit", seat=1)
    pit.do(table, ada, "chat", text="Hello")
    pit.do(table, namesake, "chat", text="Who are you?")
    pit.do(table, namesake, "leave")
    assert speakers(client) == [f"{ada.name} (2)", ada.name]
    assert client.get("/api/v1/me").json()["name"] == ada.name


def test_lines_stored_by_the_last_release_are_told_apart_too(client, pit):
    table = open_stacked("talk", "tie-max")
    mara, namesake, dealer = map(pit.guest, ["Mara", "MARA", "Dealer"])
    for player in mara, namesake, dealer, mara:
        ChatLine.objects.create(table=table, player=player, text="Hi", said=timezone.now())
    assert speakers(client) == ["Mara", "MARA (2)", "Dealer (player)", "Mara"]
