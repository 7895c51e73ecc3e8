"""A training table with no database, and a trainee in the dealer's place."""

from tables.games.actions.player_commands import read_command
from tables.games.state.trainee import Training
from tables.games.trainees import training
from tests.support.house import BANKROLL, BOTS, House
from tests.support.reference_dealer import right_steps

DEE = 50
GAMES = ("tie-max", "baccarat-world", "lucky-8", "high-tie")


class Classroom(House):
    """A `House` whose table is dealt by the trainee `DEE`."""

    def __init__(self, game, cards="", rules=None, *, level="practice", course=None, **table):
        super().__init__(game, cards, rules, school=Training(course=course), **table)
        #: This round's right steps.
        self.done = []
        self.do(DEE, "take_dealer_place", level=level)

    def hire(self, seat):
        self.bankrolls[BOTS + seat] = BANKROLL
        return super().hire(seat)

    def mark(self, step, **fields):
        command = read_command({"type": "dealer", "step": step, **fields})
        return training.mark(self.table, DEE, command)

    def step(self, step, **fields):
        self.do(DEE, "dealer", step=step, **fields)
        self.done = [] if step in ("clear", "burn") else [*self.done, {"step": step, **fields}]

    def right_steps(self):
        return right_steps(self.view, self.done)

    def deal_until(self, name):
        """Deal as the reference dealer would, stopping before the first step of this kind."""
        while (step := self.right_steps()[0])["step"] != name:
            self.step(**step)
