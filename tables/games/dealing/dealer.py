"""A round as the dealer's procedure: which steps are due, and what each one does."""

from msgspec.structs import replace

from tables.games.actions.steps import (
    Advance,
    Burn,
    Clear,
    CloseBetting,
    Deal,
    Due,
    Pay,
    Step,
    Take,
)
from tables.games.cards import DECK
from tables.games.catalog import procedure_of
from tables.games.dealing import turns
from tables.games.players import idle, seating
from tables.games.refusal import Refusal
from tables.games.state.events import (
    BettingClosed,
    BettingOpened,
    CardsBurned,
    DealerCalled,
    RoundEnded,
    ShoeShuffled,
)
from tables.games.state.shoe import Shoe, Shuffle
from tables.games.table import AnyTable, Change
from tables.games.wagering import chips, settlement

_CLOSE = Due(CloseBetting(), "All wagers are made before any card is dealt.", "No more bets")


def wants_cards(table: AnyTable) -> bool:
    """Whether `load_shoe` must come before any step. A stacked shoe is never refilled."""
    if table.phase == "shuffling":
        return not table.shoe.cards
    if table.shoe.left or table.shoe.cut is None or table.play is None:
        return False
    return any(isinstance(due.step, Deal) for due in procedure_of(table).due(table, table.play))


def load_shoe(table: AnyTable, shuffle: Shuffle) -> Change:
    """Shuffle a new shoe: fresh decks between rounds, or the discards if a round runs out.

    A round that runs out with no discards to shuffle is void.
    """
    procedure = procedure_of(table)
    if table.phase == "shuffling":
        shuffled = shuffle(DECK * procedure.decks(table.rules))
        cut = len(shuffled.cards) - procedure.behind_cut(table.rules)
        change = Change(replace(table, score=()))
    elif table.shoe.discards:
        shuffled, cut = shuffle(table.shoe.discards), 0
        change = _call(table, "Shuffling the discards", "The shoe ran out within the round.")
    else:
        return void(table, "The shoe ran out, and there are no discards to shuffle.")
    number, fingerprint = table.shoe.number + 1, shuffled.fingerprint
    shoe = Shoe(number, shuffled.cards, cut, salt=shuffled.salt, fingerprint=fingerprint)
    return Change(replace(change.table, shoe=shoe), change.events).with_events(
        ShoeShuffled(number, fingerprint)
    )


def due(table: AnyTable) -> tuple[Due, ...]:
    """Every step that would be right now, the house's choice first."""
    procedure = procedure_of(table)
    if wants_cards(table):
        return ()
    if table.phase == "shuffling":
        return (procedure.burn(table.shoe),)
    if table.phase == "betting":
        return (_CLOSE,)
    return procedure.due(table, table.play)


def perform(table: AnyTable, step: Step) -> Change:
    """Carry out a step. One that is not due is refused, and changes nothing."""
    right = next((right for right in due(table) if right.accepts(step)), None)
    if right is None:
        raise Refusal("wrong_step", "That is not the next step.")
    change = Change(table)
    if right.words:
        # The reason for one step can give away the next, so a trainee's calls omit it.
        change = change.then(_call, right.words, "" if table.trainee else right.why)
    match step:
        case Burn():
            return change.then(_burn, step.count)
        case CloseBetting():
            return change.then(_close_betting)
        case Take() | Pay() | Advance():
            change = change.then(settlement.perform, step)
        case Clear():
            return change.then(settlement.release_pushes).then(_score).then(_end_round, False)
        case _:
            change = change.then(procedure_of(table).perform, table.play, step)
    return change.then(turns.open_turn)


def void(table: AnyTable, reason: str) -> Change:
    """Call off the round. Settled wagers stand, and riders go back to where they stood."""
    change = Change(idle.uncount_round(table)).then(_call, "This round is void", reason)
    for wager in table.wagers:
        if wager.advanced:
            change = change.then(chips.move, wager, -1)
    unsettled = [wager for wager in change.table.wagers if not wager.stage]
    return change.then(chips.give_back, unsettled).then(_end_round, True)


def _call(table: AnyTable, words: str, why: str) -> Change:
    call = DealerCalled(words, why)
    return Change(replace(table, call=call), (call,))


def _burn(table: AnyTable, count: int) -> Change:
    # A card that was turned up to set the count is discarded too.
    discarded = count + 1 if procedure_of(table).turned_up(table.shoe) else count
    table = replace(table, shoe=table.shoe.burn(discarded))
    return Change(table, (CardsBurned(count),)).then(_open_betting)


def _open_betting(table: AnyTable) -> Change:
    words, why = "Place your bets", "Betting is open."
    if table.shoe.rounds_past_cut:
        words, why = "Last hand. Place your bets", "The cut card is out: a shuffle comes next."
    change = Change(replace(table, phase="betting"), (BettingOpened(table.round),))
    return change.then(_call, words, why)


def _close_betting(table: AnyTable) -> Change:
    shoe = replace(table.shoe, discarded=table.shoe.dealt)
    table = replace(table, phase="dealing", shoe=shoe, play=procedure_of(table).begin(table))
    return Change(idle.count_round(table), (BettingClosed(table.round),))


def _score(table: AnyTable) -> Change:
    mark = procedure_of(table).mark(table.play)
    return Change(replace(table, score=(*table.score, mark)) if mark else table)


def ends_shoe(table: AnyTable) -> bool:
    """Whether the round in progress is the shoe's last."""
    shoe = table.shoe
    return shoe.cut_card_out and shoe.rounds_past_cut >= procedure_of(table).rounds_after_cut


def _end_round(table: AnyTable, void: bool) -> Change:
    shoe = table.shoe
    if shoe.cut_card_out:
        shoe = replace(shoe, rounds_past_cut=shoe.rounds_past_cut + 1)
    cleared = replace(
        table,
        round=table.round + 1,
        shoe=shoe,
        play=None,
        settled=(),
        seats=tuple(replace(seat, ready=False, cannot_cover=()) for seat in table.seats),
        wagers=tuple(replace(wager, verdict=None, advanced=False) for wager in table.wagers),
    )
    change = Change(cleared, (RoundEnded(table.round, void),))
    for seat in cleared.seats:
        if seat.leaving:
            change = change.then(seating.leave, seat, seat.leaving)
    if ends_shoe(table):
        return change.then(retire_shoe, "The shoe has reached its cut card.")
    return change.then(_open_betting)


def retire_shoe(table: AnyTable, why: str) -> Change:
    """End the shoe, so that its order may be shown and a shuffle comes next."""
    number = table.shoe.number
    table = replace(table, phase="shuffling", shoe=Shoe(number), shoes_finished=number)
    return _call(table, "Shuffling", why)
