"""The players' decisions: whose turn it is, and what each action does."""

from msgspec.structs import replace

from tables.games.actions.player_commands import Act
from tables.games.blackjack.hand import Hand
from tables.games.blackjack.play import BlackjackTable, Play
from tables.games.money import dollars
from tables.games.procedure import Decision
from tables.games.refusal import Refusal
from tables.games.state.wagers import Wager
from tables.games.table import Change
from tables.games.wagering import chips

ACTIONS = ("hit", "stand", "double", "split", "surrender", "insure", "decline", "even_money")
_HALF_DOLLAR = 50


def waiting(table: BlackjackTable, play: Play) -> tuple[Decision, ...]:
    """The decisions that are open: everyone's on insurance at once, or else one hand's."""
    rules = table.rules
    if play.asked:
        asked = (hand for hand in play.hands if hand.seat in play.asked)
        return tuple(_decision(table, hand, rules.insurance_answers(hand)) for hand in asked)
    hand = play.in_turn(rules)
    if hand is None or hand.owed or hand.called < len(hand.cards):
        return ()
    return (_decision(table, hand, play.actions(rules, hand)),)


def _decision(table: BlackjackTable, hand: Hand, actions: tuple[str, ...]) -> Decision:
    stake = _main_wager(table, hand).amount
    costs = {"double": stake, "split": stake, "insure": stake // 2}
    return Decision(hand.seat, hand.place, {action: costs.get(action, 0) for action in actions})


def by_default(play: Play, decision: Decision) -> str:
    """The action for a player who has not answered. It never risks a bust or another chip."""
    if "decline" in decision.costs:
        return "decline"
    total, soft = play.hands_at(decision.seat)[decision.hand].count
    return "hit" if total <= 11 and not soft else "stand"


def act(table: BlackjackTable, play: Play, decision: Decision, act: Act, bankroll: int) -> Change:
    """Carry out an allowed action, and stake any chips it takes. The dealer deals its card next."""
    hand = play.hands_at(decision.seat)[decision.hand]
    main = _main_wager(table, hand)
    change = Change(table)
    match act.action:
        case "hit":
            hand = replace(hand, owed=True)
        case "double":
            if act.amount not in (None, main.amount):
                raise Refusal("bad_amount", f"A double adds exactly {dollars(main.amount)}.")
            change = chips.stake(table, main, 2 * main.amount, bankroll)
            hand = replace(hand, owed=True, closed_by="double")
        case "split":
            return _split(table, play, hand, bankroll)
        case "insure":
            insurance = chips.new_wager(table, hand.seat, "insurance")
            amount = _insurance_amount(act, main.amount // 2)
            change = chips.stake(table, insurance, amount, bankroll)
        case "stand" | "surrender" | "even_money" as closed_by:
            hand = replace(hand, closed_by=closed_by)
    asked = tuple(seat for seat in play.asked if seat != hand.seat)
    play = replace(play.with_hands(hand), asked=asked)
    return Change(replace(change.table, play=play), change.events)


def _insurance_amount(act: Act, most: int) -> int:
    amount = most if act.amount is None else act.amount
    if not 0 < amount <= most or amount % _HALF_DOLLAR:
        raise Refusal(
            "bad_amount", f"Insurance is a multiple of 50 cents, from $0.50 to {dollars(most)}."
        )
    return amount


def _split(table: BlackjackTable, play: Play, hand: Hand, bankroll: int) -> Change:
    """Split a pair. The new hand is played next, so the seat's later hands each move up by one."""
    seat, stake = hand.seat, _main_wager(table, hand).amount
    later = play.hands_at(seat)[hand.place + 1 :]
    for wager in [_main_wager(table, other) for other in later]:
        table = table.with_wager(replace(wager, hand=wager.hand + 1))
    halves = (
        Hand(seat, hand.place + offset, (card,), split=True, owed=True)
        for offset, card in enumerate(hand.cards)
    )
    play = play.with_hands(*halves, *(replace(other, place=other.place + 1) for other in later))
    table = replace(table, play=play)
    return chips.stake(table, chips.new_wager(table, seat, "main", hand.place + 1), stake, bankroll)


def _main_wager(table: BlackjackTable, hand: Hand) -> Wager:
    own = (wager for wager in table.wagers_at(hand.seat) if not wager.for_dealer)
    return next(wager for wager in own if (wager.spot, wager.hand) == ("main", hand.place))
