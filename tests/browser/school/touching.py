"""A trainee who works by touch alone, and counts each gesture."""

import re
import time

from playwright.sync_api import expect

from tables.games.state import stacks
from tests.browser.trainee import Trainee

TABLET = {"viewport": {"width": 1024, "height": 768}, "has_touch": True, "is_mobile": True}
_CHORES = {
    "sign_slip": "Sign",
    "refuse_slip": "Refuse the slip",
    "drop": "Drop",
    "spread_cash": "Spread the cash",
    "push_chips": "Push out",
    "rack_chips": "Rack",
    "tap_tip": "Tap",
}
_WITH_A_SUM = {"prove_chips": "Prove", "pass_on": "Pass on", "collect_commission": "Collect"}
_CALLS = {
    "changing": "Changing",
    "colour_in": "Colour in",
    "colour_out": "Going out",
    "cheques_play": "Cheques play",
    "paying": "Paying",
    "shuffle": "Shuffle",
    "fill": "Fill",
}
_AT_A_SEAT = {
    "correct_wager": "Correct a wager",
    "no_bet": "No bet",
    "tell_supervisor": "Tell a supervisor",
    "return_wagers": "Return wagers",
}
_PLACES = {
    "discards": "Discard the card",
    "shoe": "Keep it for next",
    "banker": "Give it to Banker",
}
_ROUND = {
    "close_betting": "No more bets",
    "offer_insurance": "Insurance?",
    "peek": "Peek",
    "reveal": "Turn over",
    "clear": "Clear",
}


class Toucher(Trainee):
    def __init__(self, visitor):
        super().__init__(visitor)
        self.gestures = 0
        self._screen = visitor.context.new_cdp_session(self.page)

    def tap(self, *controls):
        """Tap each locator, or each of the controls' buttons by its name."""
        for control in controls:
            if isinstance(control, str):
                name = re.compile(f"^{re.escape(control)}…?$")
                control = self.page.locator(".controls").get_by_role("button", name=name)
            control.tap()
            self.gestures += 1

    def sweep(self, *targets):
        """Draw one finger through the middles of these."""
        boxes = [target.bounding_box() for target in targets]
        points = [
            {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2} for box in boxes
        ]
        # The finger rests before it lifts. After a flick, a browser would ignore the next tap.
        moves = [("touchStart", points[:1]), *(("touchMove", [point]) for point in points[1:])]
        began = time.time() - 0.2 * len(points)
        for place, (kind, touching) in enumerate([*moves, ("touchEnd", [])]):
            event = {"type": kind, "touchPoints": touching, "timestamp": began + 0.2 * place}
            self._screen.send("Input.dispatchTouchEvent", event)
        self.gestures += 1

    def target(self, name):
        return self.page.locator(f'[data-target="{name}"]')

    def build(self, chips):
        for value, count in chips.items():
            name, pile = stacks.NAMES[int(value)], stacks.pile(int(value))
            self.tap(*[f"Add {pile} {name}"] * (count // pile), *[f"Add a {name}"] * (count % pile))

    def amount(self, cents):
        self.tap(*str(cents // 100), f".{cents % 100:02}")

    def number(self, number):
        self.tap(*str(number))
        if self.page.locator("#pad").is_visible() and self.page.locator("#figure").input_value():
            self.tap(self.page.locator("#enter"))

    def do(self, step):
        """Perform a step, given as the coach's message gives it."""
        kind = step["step"]
        if name := (_CHORES | _ROUND).get(kind):
            self.tap(name)
        elif kind in _WITH_A_SUM or kind == "mark_commission":
            self.tap(_WITH_A_SUM.get(kind, "Mark"))
            self.amount(step["amount"])
        elif kind in _AT_A_SEAT:
            self.tap("Respond", _AT_A_SEAT[kind], f"Seat {step['seat']}")
        elif kind in ("take", "pay", "advance"):
            self._settle(step)
        else:
            self._other(step)

    def _settle(self, step):
        self.tap(self.page.locator(".target.wager.due").first)
        if step["step"] == "pay":
            self.build(stacks.usual(step["amount"]))
        self.tap(
            self.page.locator(
                {"pay": "#enter", "take": "#take", "advance": "#advance"}[step["step"]]
            )
        )

    def _other(self, step):
        match step:
            case {"call": "problem"}:
                self.tap("Respond", "Stop: floor!")
            case {"call": call}:
                self.tap("Call", _CALLS[call])
                if "amount" in step:
                    self.amount(step["amount"])
            case {"step": "place_card", "to": to}:
                self.tap("Respond", _PLACES[to])
            case {"step": "count_tray", "chips": chips}:
                self.tap("Count the tray")
                for value, count in chips.items():
                    seen = f"{count} {stacks.NAMES[int(value)]}"
                    expect(self.page.locator(".desk").get_by_role("img", name=seen)).to_be_visible()
                    self.tap(*str(count), "Next")
            case {"step": "cut_chips", "chips": chips}:
                self.tap("Cut out chips")
                self.build(chips)
                self.tap(self.page.locator("#enter"))
            case {"step": "offer_cut", "cards": number} | {"step": "burn", "count": number}:
                self.tap("Burn" if "count" in step else "Offer the cut")
                self.number(number)
            case {"step": "call_max", "max": number}:
                self.tap(self.page.locator("#steps .due"))
                self.number(number)
            case {"step": "deal", "to": hand}:
                self.tap(self.target(f"deal:{hand}"))
            case {"step": "call_total", "hand": hand, "total": total}:
                self.tap(self.target(f"total:{hand}"), "Bust" if total > 21 else str(total))
            case {"winner": winner}:
                self.tap("Tie" if winner == "tie" else f"{winner.title()} wins")
                self.tap(self.page.locator("#enter"))
