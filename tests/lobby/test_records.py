"""History, replays, and shoes that can be checked."""

from hashlib import sha256

from tables.lobby import history
from tests.support.hands import blackjack
from tests.support.tables import open_stacked


def seated(pit, player, game, cards="", **table):
    row = open_stacked("felt", game, cards=cards, **table)
    pit.do(row, player, "sit", seat=1)
    return row


def test_a_player_with_no_rounds_has_an_empty_history_and_chart(client, ada):
    assert client.get("/me/").context["rounds"] == []
    assert client.get("/me/bankroll.svg").status_code == 200


def test_history_gives_stakes_cards_commission_and_the_bankroll(client, pit, table, ada):
    pit.do(table, ada, "sit", seat=1)
    ben = pit.seated(table, "Ben", 2, tie=500)
    pit.do(table, ben, "ready")
    pit.play(table, ada, banker=1200, player=500)
    page = client.get("/me/")
    [entry] = page.context["rounds"]
    assert (entry["before"], entry["net"], entry["after"]) == (500_000, 640, 500_640)
    assert [(w["label"], w["amount"], w["commission"]) for w in entry["wagers"]] == [
        ("Banker", 1200, 60),
        ("Player", 500, 0),
    ]
    assert entry["hands"] == [("Player", ["K♠", "7♦"]), ("Banker", ["9♥", "K♣"])]
    assert "/tables/world/rounds/1/" in page.text


def test_history_follows_a_world_wager_to_the_round_that_pays_it(client, pit, table, ada):
    pit.do(table, ada, "sit", seat=1)
    pit.play(table, ada, world_banker=500)
    pit.play(table, ada)
    pit.play(table, ada)
    assert [entry["net"] for entry in client.get("/me/").context["rounds"]] == [4500, 0, 0]
    assert history.bankroll_line(ada) == [500_000, 500_000, 500_000, 504_500]
    chart = client.get("/me/bankroll.svg")
    assert (chart["Content-Type"], "$5,040" in chart.text) == ("image/svg+xml", True)


def test_history_shows_each_split_hand_and_who_decided(client, pit, ada):
    cards = blackjack("8S 8D", dealer="KH 8C", draws="8H 3S 9S KD 9D")
    table = seated(pit, ada, "high-tie", cards)
    pit.play(table, ada, "split", "split", "double", "stand", main=1000)
    assert client.get("/me/").context["rounds"] == []
    pit.wait(15)
    [entry] = client.get("/me/").context["rounds"]
    assert dict(entry["hands"]) == {
        "Your hand 1": ["8♠", "3♠", "9♠"],
        "Your hand 2": ["8♥", "K♦"],
        "Your hand 3": ["8♦", "9♦"],
        "Dealer": ["K♥", "8♣"],
    }
    assert [made["by"] for made in entry["decisions"]] == ["player"] * 4 + ["house"]
    assert entry["net"] == 1000


def test_history_comes_twenty_rounds_to_a_page(client, pit, table, ada):
    pit.do(table, ada, "sit", seat=1)
    for _ in range(21):
        pit.play(table, ada, banker=500)
    pages = [client.get("/me/", {"page": page}).context["rounds"] for page in (1, 2, 99, "x")]
    assert [(len(page), page[0]["round"]) for page in pages] == [(20, 21), (1, 1), (1, 1), (20, 21)]


def test_a_round_can_be_replayed_once_it_is_over_and_shows_only_what_the_table_saw(
    client, pit, ada
):
    table = seated(pit, ada, "high-tie", blackjack("6S 5D", dealer="AH 7C", draws="9S"))
    pit.play(table, ada, "insure", main=1000)
    assert client.get("/tables/felt/rounds/1/").status_code == 404
    pit.do(table, ada, "act", action="double")
    frames = client.get("/tables/felt/rounds/1/").context["frames"]
    events = [event for frame in frames for event in frame["events"]]
    cards = [event["card"] for event in events if "card" in event]
    assert cards == ["6S", "AH", "5D", None, "9S", "7C"]
    assert [event["net"] for event in events if "net" in event] == [-500, 2000]
    for number in (0, 2, 10**30):
        assert client.get(f"/tables/felt/rounds/{number}/").status_code == 404


def test_a_shoes_proof_comes_when_it_is_over_and_matches_the_fingerprint_first_shown(
    client, pit, ada
):
    table = seated(pit, ada, "high-tie", "KS " * 40, rules={"decks": 1})
    fingerprint, shoe = pit.view(table)["shoe"]["fingerprint"], table.shoes.get()
    for _ in range(6):
        pit.play(table, ada, "stand", main=500)
    pit.play(table, ada, main=500)
    assert pit.view(table)["shoe"]["cut_card_out"]
    assert client.get("/tables/felt/shoes/1.txt").status_code == 404
    listing = client.get("/tables/felt/shoes/").text
    assert (fingerprint in listing, shoe.salt in listing) == (True, False)

    pit.do(table, ada, "act", action="stand")
    proof = client.get("/tables/felt/shoes/1.txt").content
    assert sha256(proof).hexdigest() == fingerprint
    assert proof.decode().split()[:4] == [shoe.salt, "2C", "KS", "KS"]
    assert "/tables/felt/shoes/1.txt" in client.get("/tables/felt/shoes/").text
    for number in (0, 2, 10**30):
        assert client.get(f"/tables/felt/shoes/{number}.txt").status_code == 404


def test_a_round_that_outlasts_its_shoe_keeps_both_secret_and_replays_across_them(client, pit, ada):
    table = seated(pit, ada, "high-tie", "KS " * 24 + "2S " * 27, rules={"decks": 1})
    for _ in range(6):
        pit.play(table, ada, "stand", main=500)
    pit.play(table, ada, "split", "split", "split", main=500)
    while pit.view(table)["shoe"]["number"] == 1:
        pit.do(table, ada, "act", action="hit")
    proofs = [f"/tables/felt/shoes/{number}.txt" for number in (1, 2)]
    assert [client.get(proof).status_code for proof in proofs] == [404, 404]
    pit.wait(60)
    assert [client.get(proof).status_code for proof in proofs] == [200, 200]
    frames = client.get("/tables/felt/rounds/7/").context["frames"]
    replayed = [event for frame in frames for event in frame["events"] if "card" in event]
    assert replayed == [event for event in table.rounds.get(number=7).events if "card" in event]
