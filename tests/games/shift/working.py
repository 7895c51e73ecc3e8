"""A trainee at a table with a tray, in memory."""

import msgspec

from tables.games.dealing import dealer
from tables.games.state.trainee import Course, Training
from tables.games.trainees import marking
from tests.support.house import House
from tests.support.shoes import seeded

DEE = 50
TRAY = {"tray": True, "dealer_bets": True}
MARKED = TRAY | {"commission_collected": "marked"}


class Shift(House):
    """Dee deals. With `staged`, it is a course in which the bots make `bets` in every round."""

    def __init__(self, game, rules=TRAY, *staged, bets=(), cards=None, seed=0, level="practice"):
        course = staged and Course("A shift", DEE, None, (tuple(bets),) * len(staged), staged)
        shuffle = None if cards else seeded(seed)
        school = Training(course=course or None)
        super().__init__(game, cards or "", rules, bots=4, shuffle=shuffle, school=school)
        self.do(DEE, "take_dealer_place", level=level)

    @property
    def due(self):
        return dealer.due(self.table)[0].step

    def step(self, step=None, **fields):
        """Perform a step, by default the one that is due, as it would come over a socket."""
        sent = msgspec.json.decode(msgspec.json.encode(step or self.due))
        self.do(DEE, "dealer", **sent | fields)

    def mark(self, step):
        return marking.mark_step(self.table, step)

    def until(self, kind, most=400):
        """Take the steps that are due until one of this kind is. Return their tags."""
        taken = []
        while not isinstance(self.due, kind):
            taken.append(self.due.__struct_config__.tag)
            self.step()
            assert len(taken) < most, taken[-20:]
        return taken
