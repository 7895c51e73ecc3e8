"""A round as the dealer's procedure: which steps are due, and what each one does."""

from collections.abc import Iterator

from msgspec.structs import replace

from tables.games.actions.player_commands import Act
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
from tables.games.shift import duties, floor, irregularities, requests, tray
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
        return not (table.shoe.cards or (table.shift and duties.current(table)))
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
        if table.shift:
            # The cut comes before the fingerprint, which is therefore of the order that is dealt.
            cards, depth = shuffled.cards, table.shift.cut
            shuffled = shuffled._replace(cards=cards[depth:] + cards[:depth])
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
    if wants_cards(table):
        return ()
    return duties.due(table, due_in_round(table)) if table.shift else due_in_round(table)


def due_in_round(table: AnyTable) -> tuple[Due, ...]:
    """The steps that would be right if the shift asked for nothing."""
    procedure = procedure_of(table)
    if table.phase == "shuffling":
        return (procedure.burn(table.shoe),) if table.shoe.cards else ()
    if table.phase == "betting":
        return (_CLOSE,)
    return procedure.due(table, table.play)


def perform(table: AnyTable, step: Step) -> Change:
    """Carry out a step. One that is not due is refused, and changes nothing."""
    right = next((right for right in due(table) if right.accepts(step)), None)
    if right is None:
        raise Refusal("wrong_step", "That is not the next step.")
    if right.effect:
        return duties.perform(table, right, step).then(turns.open_turn)
    change = Change(table)
    if right.words:
        # The reason for one step can give away the next, so a trainee's calls omit it.
        change = change.then(_call, right.words, "" if table.trainee else right.why)
    match step:
        case Burn():
            return change.then(_burn, step.count)
        case CloseBetting():
            change = change.then(_close_betting)
            return change.then(irregularities.begin, _deal_on) if table.shift else change
        case Take() | Pay() | Advance():
            change = change.then(settlement.perform, step)
            if table.shift:
                change = tray.settle(change, step.chips if isinstance(step, Pay) else None)
        case Clear():
            return change.then(settlement.release_pushes).then(_score).then(_end_round, False)
        case _:
            change = change.then(procedure_of(table).perform, table.play, step)
    return change.then(turns.open_turn)


def house_step(table: AnyTable) -> Change:
    """Take the house's choice of the steps that are due, or answer a call for the floor."""
    if table.shift and table.shift.awaiting:
        return floor.answer(table).then(turns.open_turn)
    return perform(table, due(table)[0].step)


def do_chores(table: AnyTable) -> Change:
    """Have the house take every step that the shift asks for now, with no pauses."""
    change = Change(table)
    while (shift := change.table.shift) and (
        shift.awaiting or any(one.effect for one in due(change.table)[:1])
    ):
        change = change.then(house_step)
    return change


def _deal_on(change: Change) -> Iterator[tuple[Change, Due]]:
    """Deal a round of bots' as the house would, and yield each state with the step due in it.

    The bots stake no more chips, since their bankrolls are not known here.
    """
    procedure = procedure_of(change.table)
    while not wants_cards(change.table):
        change = change.then(do_chores)
        table = change.table
        if waiting := turns.waiting(table):
            free = waiting[0]._replace(
                costs={a: 0 for a, cost in waiting[0].costs.items() if not cost}
            )
            act = Act(procedure.advice(table, table.play, free))
            change = change.then(turns.act, free.seat, act, 0)
            continue
        first = due(table)[0]
        yield change, first
        if isinstance(first.step, Clear):
            return
        change = change.then(perform, first.step)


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
    if table.shift:
        table = duties.end_round(table)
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
    return _call(requests.shuffle(table), "Shuffling", why)
