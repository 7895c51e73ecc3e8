"""A dealer who knows the usual rules by heart, and sees only what the table shows.

It shares nothing with the rules' code, so that the marking has something to be checked against.
"""

from fractions import Fraction

BANKER_DRAWS = {3: "012345679", 4: "234567", 5: "4567", 6: "67", 7: ""}
MAX_PAYS = {1: 30, 2: 3, 3: 3, 4: 3, 5: 1, 6: 1, 7: 1, 8: 0, 9: 0}
LOSES, RIDES = "loses", "rides"


def pips(card):
    return min("A23456789TJQK".index(card[0]) + 1, 10)


def one_suit(cards):
    return len({card[1] for card in cards}) == 1


def step(name, **fields):
    return {"step": name, **fields}


def right_steps(view, done):
    """Every step that would be right. `done` lists this round's steps so far."""
    if view["phase"] == "shuffling":
        shown = view["shoe"]["turned_up"]
        return [step("burn", count=pips(shown) if shown else 1)]
    if view["phase"] == "betting":
        return [step("close_betting")]
    names = [one["step"] for one in done]
    if "dealer" in view:
        return blackjack(view, done, names)
    return baccarat(view, done, names) + [
        step("call_total", hand=side, total=sum(map(pips, hand["cards"])) % 10)
        for side, hand in view["hands"].items()
        if len(hand["cards"]) == 3 and hand["total"] is None
    ]


def settling_step(wager, odds):
    where = {"seat": wager["seat"], "spot": wager["spot"]}
    if odds == RIDES:
        return step("advance", **where)
    where["hand"] = wager["hand"]
    if odds == LOSES:
        return step("take", **where)
    return step("pay", **where, amount=int(wager["amount"] * odds))


def from_the_right(steps, *kinds):
    """The steps of these kinds at the highest-numbered seat, where a dealer starts."""
    steps = [one for one in steps if one["step"] in kinds]
    here = [one for one in steps if one["seat"] == max(other["seat"] for other in steps)]
    main = [one for one in here if one["spot"] in ("player", "banker", "tie")]
    return main if main and kinds == ("pay",) else here


def in_passes(steps):
    """What is due first, when all losers are taken, then winners paid, then riders moved."""
    passes = (from_the_right(steps, kind) for kind in ("take", "pay", "advance"))
    return next(filter(None, passes), [])


def baccarat(view, done, names):
    hands = {side: view["hands"][side]["cards"] for side in ("player", "banker")}
    player, banker = (sum(map(pips, cards[:2])) % 10 for cards in hands.values())
    if (dealt := names.count("deal")) < 4:
        return [step("deal", to=("player", "banker")[dealt % 2])]
    if (called := names.count("call_total")) < 2:
        return [step("call_total", hand=list(hands)[called], total=(player, banker)[called])]
    if max(player, banker) < 8 and len(hands["banker"]) == 2:
        if len(hands["player"]) == 2:
            if min(player, banker) <= 5:
                return [step("deal", to="player" if player <= 5 else "banker")]
        elif banker < 3 or str(pips(hands["player"][2]) % 10) in BANKER_DRAWS[banker]:
            return [step("deal", to="banker")]
    totals = {side: sum(map(pips, cards)) % 10 for side, cards in hands.items()}
    winner = "tie" if totals["player"] == totals["banker"] else max(totals, key=totals.get)
    if "call_winner" not in names:
        return [step("call_winner", winner=winner)]
    top = max(pips(card) % 10 for card in hands.get(winner, hands["player"] + hands["banker"]))
    moved = [(one["seat"], one["spot"]) for one in done if one["step"] == "advance"]
    steps = [
        settling_step(wager, odds)
        for wager in view["wagers"]
        if (wager["seat"], wager["spot"]) not in moved
        and (odds := baccarat_odds(wager, hands, totals, winner, top))
    ]
    if any("max" in wager["spot"] for wager in view["wagers"]) and "call_max" not in names:
        main = [one for one in steps if "max" not in one["spot"]]
        return in_passes(main) or [step("call_max", max=top)]
    return in_passes(steps) or [step("clear")]


def baccarat_odds(wager, hands, totals, winner, top):
    spot = wager["spot"]
    side = "player" if "player" in spot else "banker"
    if spot in hands:
        pays = 1 if spot == "player" else Fraction(95, 100)
        return 0 if winner == "tie" else pays if winner == spot else LOSES
    if "tie" in spot:
        pays = {"tie": 8, "low_tie_max": top <= 5 and 55, "high_tie_max": top > 5 and 10}[spot]
        return (winner == "tie" and pays) or LOSES
    if "lucky" not in spot:
        won = MAX_PAYS.get(top) if "max" in spot else 9 if wager["stage"] == 2 else RIDES
        return won if winner == side else LOSES
    if totals[side] != 8:
        return LOSES
    suited = [s for s in hands if totals[s] == 8 and len(hands[s]) == 3 and one_suit(hands[s])]
    if side in suited:
        return 200 if len(suited) == 2 else 50
    return {16: 25, 17: 8}.get(sum(totals.values()), 3)


def count(cards):
    hard = sum(map(pips, cards))
    soft = hard < 12 and any(card[0] == "A" for card in cards)
    return hard + 10 * soft, soft


def blackjack(view, done, names):
    hands, dealer = view["hands"], view["dealer"]["cards"]
    if not hands:
        return [step("clear")]
    if len(dealer) < 2:
        behind = [hand["seat"] for hand in hands if len(hand["cards"]) == len(dealer)]
        return [step("deal", to=behind[0] if behind else "dealer")]
    if dealer[0][0] == "A" and "offer_insurance" not in names:
        return [step("offer_insurance")]
    if view["turn"]:
        return []
    if pips(dealer[0]) in (1, 10) and "peek" not in names:
        return [step("peek")]
    if names[-1] == "peek" and view["call"]["words"] == "Dealer has blackjack":
        return [step("reveal")]
    natural = "reveal" in names and len(dealer) == 2 and count(dealer)[0] == 21

    def held(wager):
        return next(h for h in hands if (h["seat"], h["hand"]) == (wager["seat"], wager["hand"]))

    def is_blackjack(hand):
        alone = sum(other["seat"] == hand["seat"] for other in hands) == 1
        return alone and len(hand["cards"]) == 2 and count(hand["cards"])[0] == 21

    def out(hand):
        return hand["bust"] or hand["closed_by"] == "even_money"

    def main_odds(hand):
        if out(hand):
            return LOSES if hand["bust"] else 1
        theirs = count(dealer)[0] + natural if count(dealer)[0] <= 21 else 0
        ours = count(hand["cards"])[0] + is_blackjack(hand)
        win = Fraction(3, 2) if is_blackjack(hand) else 1
        return win if ours > theirs else LOSES if ours < theirs else 0

    def on(spot):
        return [wager for wager in view["wagers"] if wager["spot"] == spot]

    early = [settling_step(w, main_odds(held(w))) for w in on("main") if out(held(w))]
    if due := (
        in_passes([settling_step(wager, 2 if natural else LOSES) for wager in on("insurance")])
        or in_passes(
            [settling_step(w, high_tie(held(w)["cards"], natural)) for w in on("high_tie")]
        )
        or from_the_right(early, "take", "pay")
    ):
        return due
    if "reveal" not in names:
        for hand in hands:
            if hand["signal"]:
                return [step("deal", to=hand["seat"])]
            if hand["total"] is None and not out(hand):
                return [step("call_total", hand=hand["seat"], total=count(hand["cards"])[0])]
        return [step("reveal")]
    total, soft = count(dealer)
    if view["dealer"]["total"] is None:
        return [step("call_total", hand="dealer", total=total)]
    if any(not (out(hand) or is_blackjack(hand)) for hand in hands) and total - soft < 17:
        return [step("deal", to="dealer")]
    steps = [settling_step(w, odds) for w in on("main") if (odds := main_odds(held(w)))]
    return from_the_right(steps, "take", "pay") or [step("clear")]


def high_tie(cards, dealer_natural):
    if count(cards)[0] == 21:
        return 50 if dealer_natural else 15 if one_suit(cards) else 6
    if cards[0][0] == cards[1][0]:
        return 10 if one_suit(cards) else 3
    return LOSES
