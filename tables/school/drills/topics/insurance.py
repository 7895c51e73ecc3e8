"""Insurance: when it is offered, how much a seat may put up, and what it pays."""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random

from msgspec.structs import replace

from tables.games.actions.steps import OfferInsurance, Peek
from tables.games.blackjack.hand import Showdown, natural
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import pips
from tables.games.dealing import dealer, turns
from tables.games.money import DOLLAR, dollars
from tables.games.table import AnyTable
from tables.school import hands
from tables.school.drills import dealing, showing
from tables.school.drills.question import Choice, Felt, Question, Stack, Topic
from tables.school.drills.topics.payouts import WHAT_IS_PAID

_STEPS: dict[type, Choice] = {
    OfferInsurance: Choice("i", "Offer insurance"),
    Peek: Choice("p", "Peek"),
}
_PLAY_ON = Choice("g", "Go to the hand")
_YES, _NO = Choice("y", "Yes"), Choice("n", "No")


def topics(rules: BlackjackRules) -> Iterator[Topic]:
    """Yield the topics on offering, limiting and paying insurance, and on even money."""
    for name, values in ("An ace", (1,)), ("A ten-value card", (10,)), ("A 2 to 9", range(2, 10)):
        yield Topic(f"{name} face up", partial(_after_the_deal, rules, tuple(values)), 0.7)
    yield Topic("The most insurance, round stake", partial(_most, rules, False))
    yield Topic("The most insurance, odd stake", partial(_most, rules, True), 1.5)
    yield Topic("Paying full insurance", partial(_pay, rules, True, True), 1.5)
    yield Topic("Paying insurance for less", partial(_pay, rules, True, False), 2)
    yield Topic("Insurance that loses", partial(_pay, rules, False, True), 0.7)
    yield Topic("Who may take even money", partial(_may_take_even_money, rules), 0.7)
    if rules.offers_even_money:
        yield Topic("Paying even money", partial(_pay_even_money, rules), 0.7)


def _under_an_ace(
    rules: BlackjackRules, chance: Random, wanted: Callable[[Showdown], bool] = lambda _: True
) -> Showdown:
    return hands.first_cards(rules, chance, lambda s: pips(s.dealer[0]) == 1 and wanted(s))


def _round(rules: BlackjackRules, dealt: Showdown, amount: int) -> Iterator[AnyTable]:
    cards = tuple(
        card for pair in zip(dealt.hand.cards, dealt.dealer, strict=True) for card in pair
    )
    table = hands.laid(rules, cards, [(rules.seats[0], "main", amount)])
    return (change.table for change in hands.rehearse(table))


def _most_insured(rules: BlackjackRules, dealt: Showdown, amount: int) -> int:
    offers = (turns.waiting(table) for table in _round(rules, dealt, amount))
    return next(filter(None, offers))[0].costs["insure"]


def _stake(rules: BlackjackRules, chance: Random, odd: bool | None = None) -> Stack:
    spot = rules.spots["main"]
    return showing.stack(spot, dealing.stake(rules, spot, chance, odd))


def _after_the_deal(rules: BlackjackRules, values: tuple[int, ...], chance: Random) -> Question:
    dealt = hands.first_cards(rules, chance, lambda dealt: pips(dealt.dealer[0]) in values)
    main = _stake(rules, chance)
    table = next(t for t in _round(rules, dealt, main.amount) if t.play and t.play.dealt)
    due = dealer.due(table)[0]
    answer = _STEPS.get(type(due.step), _PLAY_ON)
    why = (
        "With no ace or ten-value card face up, there is no peek."
        if answer is _PLAY_ON
        else due.why
    )
    return Question(
        Felt(showing.first_cards(dealt), showing.wagers(main)),
        "The cards are dealt. What comes next?",
        (answer.label,),
        f"{why} {rules.terms('insure')}",
        (*_STEPS.values(), _PLAY_ON),
    )


def _most(rules: BlackjackRules, odd: bool, chance: Random) -> Question:
    dealt, main = _under_an_ace(rules, chance), _stake(rules, chance, odd)
    most = dollars(_most_insured(rules, dealt, main.amount))
    return Question(
        Felt(showing.first_cards(dealt), showing.wagers(main)),
        "What is the most insurance this seat may buy?",
        (most,),
        f"Insurance is for up to half the wager, and half of {dollars(main.amount)} is {most}.",
        "amount",
    )


def _pay(rules: BlackjackRules, wins: bool, in_full: bool, chance: Random) -> Question:
    spot, main = rules.spots["insurance"], _stake(rules, chance)
    dealt = _under_an_ace(rules, chance, lambda dealt: natural(dealt.dealer) == wins)
    amount = _most_insured(rules, dealt, main.amount)
    if not in_full:
        amount -= DOLLAR // 2 * chance.randrange(amount // DOLLAR + 1)
        amount = max(amount, DOLLAR // 2)
    verdict = dealing.verdict(rules, spot, amount, dealt)
    stacks = showing.wagers(main, showing.stack(spot, amount)._replace(asked=True))
    felt = Felt(showing.first_cards(dealt, peeked=True), stacks, (rules.mottos()[-1],))
    prompt = "You have peeked. What do you pay on the insurance?"
    return Question(felt, prompt, (dollars(max(verdict.net, 0)),), verdict.why, "amount")


def _may_take_even_money(rules: BlackjackRules, chance: Random) -> Question:
    total = chance.choice((21, 21, 20))
    dealt = _under_an_ace(rules, chance, lambda dealt: dealt.hand.count.total == total)
    answer = _YES if "even_money" in rules.insurance_answers(dealt.hand) else _NO
    held = "blackjack" if dealt.hand.blackjack else dealt.hand.count
    stacks = showing.wagers(_stake(rules, chance))
    return Question(
        Felt(showing.first_cards(dealt), stacks, (rules.mottos()[0],)),
        "The player asks for even money. Is it allowed?",
        (answer.label,),
        f"The hand has {held}. {rules.terms('even_money')}",
        (_YES, _NO),
    )


def _pay_even_money(rules: BlackjackRules, chance: Random) -> Question:
    hand, held = _under_an_ace(rules, chance, lambda dealt: dealt.hand.blackjack)
    dealt, main = Showdown(replace(hand, closed_by="even_money"), held), _stake(rules, chance)
    verdict = dealing.verdict(rules, rules.spots["main"], main.amount, dealt)
    felt = Felt(showing.first_cards(dealt, peeked=True), showing.wagers(main), (rules.mottos()[0],))
    prompt = f"The player took even money. {WHAT_IS_PAID}"
    return Question(felt, prompt, (dollars(verdict.net),), verdict.why, "amount")
