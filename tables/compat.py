"""Old import paths and names, kept working for programs written against an earlier release.

`RENAMED` is the whole list. When you move or rename something that a release had, add a line:

    "old.module": "new.module"
    "old.module:OldName": "NewName", or "other.module:NewName"
    "old.module:OldName.old_member": "new_member"
    "old.module:old_function(old_argument)": "new_argument"

The left side is always spelled as released. An old path imports the same module object as the new
one. If the old path has become a package, that package is given the new module's names.
"""

import inspect
import re
import sys
from collections.abc import Callable, Sequence
from functools import wraps
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from operator import attrgetter
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

_PAYTABLES = "tables.games.presets.released_paytables"
RENAMED = {
    "casino.logs:Discreet": "RedactingFormatter",
    "tables.games.baccarat.lucky_8": "tables.games.presets.lucky_8",
    "tables.games.baccarat.lucky_8:OUTCOMES": f"{_PAYTABLES}:LUCKY_8_OUTCOMES",
    "tables.games.baccarat.lucky_8:PAYTABLES": f"{_PAYTABLES}:LUCKY_8_PAYTABLES",
    "tables.games.baccarat.tie_max": "tables.games.presets.tie_max",
    "tables.games.baccarat.tie_max:MAX_PAYTABLES": f"{_PAYTABLES}:MAX_PAYTABLES",
    "tables.games.baccarat.tie_max:TIE_MAX_PAYTABLES": f"{_PAYTABLES}:TIE_MAX_PAYTABLES",
    "tables.games.baccarat.world": "tables.games.presets.world",
    "tables.games.blackjack.high_tie": "tables.games.presets.high_tie",
    "tables.games.blackjack.high_tie:Outcomes": f"{_PAYTABLES}:Outcomes",
    "tables.games.blackjack.high_tie:PAYTABLES": f"{_PAYTABLES}:HIGH_TIE_PAYTABLES",
    "tables.games.blackjack.high_tie:VERSION_1": f"{_PAYTABLES}:VERSION_1",
    "tables.games.blackjack.high_tie:VERSION_2": f"{_PAYTABLES}:VERSION_2",
    "tables.games.blackjack.high_tie:VERSION_3": f"{_PAYTABLES}:VERSION_3",
    "tables.games.betting": "tables.games.wagering.betting",
    "tables.games.bots": "tables.games.players.bots",
    "tables.games.bots:fancy": "choose_bets",
    "tables.games.chat": "tables.games.players.chat",
    "tables.games.chips": "tables.games.wagering.chips",
    "tables.games.choices:departures": "non_default_rules",
    "tables.games.commands": "tables.games.actions.player_commands",
    "tables.games.dealer": "tables.games.dealing.dealer",
    "tables.games.directives": "tables.games.actions.operator_commands",
    "tables.games.directives:Refit": "ChangeSettings",
    "tables.games.directives:PutIn": "AssignTrainee",
    "tables.games.directives:Directive": "OperatorCommand",
    "tables.games.events": "tables.games.state.events",
    "tables.games.house:obey": "apply_command",
    "tables.games.house:direct": "apply_operator_command",
    "tables.games.house:direct(directive)": "command",
    "tables.games.marking": "tables.games.trainees.marking",
    "tables.games.orders": "tables.games.handlers.player_handler",
    "tables.games.orders:require_welcome": "require_allowed",
    "tables.games.orders:obey": "apply_command",
    "tables.games.pit": "tables.games.handlers.operator_handler",
    "tables.games.pit:direct": "apply_operator_command",
    "tables.games.pit:direct(directive)": "command",
    "tables.games.pit:standing": "logged_settings",
    "tables.games.replay": "tables.games.records.replay",
    "tables.games.scenario": "tables.games.records.scenario",
    "tables.games.scenario:Dealt.story": "history",
    "tables.games.scenario:Dealt.__new__(story)": "history",
    "tables.games.scenario:Dealt._replace(story)": "history",
    "tables.games.seating": "tables.games.players.seating",
    "tables.games.seating:withdraw": "cancel_claim",
    "tables.games.seating:hold_afresh": "restart_holds",
    "tables.games.settlement": "tables.games.wagering.settlement",
    "tables.games.shoe": "tables.games.state.shoe",
    "tables.games.steps": "tables.games.actions.steps",
    "tables.games.steps:Chore": "WagerStep",
    "tables.games.table:Fitting": "TableSettings",
    "tables.games.table:Change.telling": "with_events",
    "tables.games.trainee": "tables.games.state.trainee",
    "tables.games.training": "tables.games.trainees.training",
    "tables.games.training:obey": "apply_command",
    "tables.games.training:course_unbegun": "course_awaits_trainee",
    "tables.games.training:wind": "set_deadline",
    "tables.games.training:afresh": "restart_clocks",
    "tables.games.turns": "tables.games.dealing.turns",
    "tables.games.turns:count_chips": "note_unaffordable",
    "tables.games.wagers": "tables.games.state.wagers",
    "tables.live.attendance": "tables.live.write.attendance",
    "tables.live.audit": "tables.live.audit.balances",
    "tables.live.audit_rounds": "tables.live.audit.replays",
    "tables.live.batch": "tables.live.write.batch",
    "tables.live.books": "tables.live.write.ledger",
    "tables.live.books:Books": "Ledger",
    "tables.live.chance": "tables.live.inputs",
    "tables.live.changes": "tables.live.sockets.changes",
    "tables.live.consumer": "tables.live.sockets.consumer",
    "tables.live.consumer:TableConsumer.show_out": "close_no_access",
    "tables.live.database:hang_up": "close_after_error",
    "tables.live.database:take_time": "disable_idle_timeout",
    "tables.live.draft": "tables.live.write.draft",
    "tables.live.draft:Draft.keep(books)": "ledger",
    "tables.live.draft:Draft.markbook": "marks",
    "tables.live.floor": "tables.live.sockets.manager",
    "tables.live.floor:DEAF_SWEEP_SECONDS": "DEGRADED_SWEEP_SECONDS",
    "tables.live.floor:Floor": "RoomManager",
    "tables.live.floor:floor": "manager",
    "tables.live.floor:Floor.purses": "bankrolls",
    "tables.live.jobs:Order": "RunPlayerCommand",
    "tables.live.jobs:Direct": "RunOperatorCommand",
    "tables.live.jobs:Direct.directive": "command",
    "tables.live.jobs:Direct.__init__(directive)": "command",
    "tables.live.jobs:Purse": "BankrollUpdate",
    "tables.live.jobs:Report.purses": "bankrolls",
    "tables.live.jobs:Report.__init__(purses)": "bankrolls",
    "tables.live.limits": "tables.live.sockets.limits",
    "tables.live.limits:Allowance": "TokenBucket",
    "tables.live.limits:Floodgate": "TrafficLimit",
    "tables.live.logbook": "tables.live.write.operator_log",
    "tables.live.logbook:Logbook": "OperatorLog",
    "tables.live.logbook:Logbook.direct": "log_command",
    "tables.live.logbook:Logbook.adjust(books)": "ledger",
    "tables.live.markbook": "tables.live.write.marks",
    "tables.live.markbook:Markbook": "Marks",
    "tables.live.markbook:Markbook.write(books)": "tables_marks",
    "tables.live.purses": "tables.live.sockets.bankrolls",
    "tables.live.purses:Purses": "BankrollSubscriptions",
    "tables.live.purses:Purses.tell(purse)": "update",
    "tables.live.receipts": "tables.live.write.receipts",
    "tables.live.record": "tables.live.write.round_records",
    "tables.live.record:Dealing": "RoundInProgress",
    "tables.live.record:Record": "RoundRecords",
    "tables.live.record:Record.note(books)": "ledger",
    "tables.live.relay": "tables.live.cluster.relay",
    "tables.live.relay:Relay.__init__(on_news)": "on_message",
    "tables.live.roll": "tables.live.cluster.membership",
    "tables.live.roll:Roll": "Membership",
    "tables.live.roll:Roll.call": "refresh",
    "tables.live.roll:Roll.had_company": "had_peers",
    "tables.live.room": "tables.live.sockets.room",
    "tables.live.room:Socket.show_out": "close_no_access",
    "tables.live.room:House": "Manager",
    "tables.live.room:Room.__init__(house)": "manager",
    "tables.live.room:Room.hear": "show_relayed",
    "tables.live.rows": "tables.live.write.rows",
    "tables.live.sweep": "tables.live.cluster.sweep",
    "tables.live.takings": "tables.live.write.daily_totals",
    "tables.live.wire": "tables.live.sockets.wire",
    "tables.live.wire:purse": "bankroll",
    "tables.live.writer": "tables.live.write.writer",
    "tables.live.writer:Writer.pulse": "heartbeat",
    "tables.lobby.charts": "tables.web.charts",
    "tables.lobby.downloads": "tables.web.downloads",
    "tables.lobby.filters": "tables.web.filters",
    "tables.lobby.guests": "tables.web.guests",
    "tables.lobby.history:told": "describe_rounds",
    "tables.lobby.identity": "tables.web.identity",
    "tables.lobby.identity:onward": "next_url",
    "tables.lobby.odds.responses:asked_by": "htmx_trigger",
    "tables.lobby.selectors:stamp": "listing_version",
    "tables.odds.baccarat": "tables.odds.exact.baccarat",
    "tables.odds.blackjack": "tables.odds.exact.blackjack",
    "tables.odds.cores": "tables.odds.simulation.cores",
    "tables.odds.counter": "tables.odds.simulation.counter",
    "tables.odds.coups": "tables.odds.exact.coups",
    "tables.odds.exact": "tables.odds.exact.pricing",
    "tables.odds.glimpse": "tables.odds.exact.partial_cards",
    "tables.odds.sample": "tables.odds.simulation.sample",
    "tables.odds.sheets": "tables.odds.printed_edges",
    "tables.odds.simulation": "tables.odds.simulation.measuring",
    "tables.odds.sitting": "tables.odds.simulation.seat",
    "tables.odds.sitting:Sitting": "SimulatedSeat",
    "tables.odds.tally": "tables.odds.exact.tally",
    "tables.pit.classes.pages:back_to": "redirect_to_class",
    "tables.pit.files.text": "tables.web.decoding",
    "tables.pit.fitting": "tables.pit.table_form",
    "tables.pit.fitting:Form.refit": "command",
    "tables.pit.guard:LONGEST_REASON": "tables.pit.reasons:LONGEST_REASON",
    "tables.pit.invitations:good": "usable",
    "tables.pit.operators:logbook": "operator_log",
    "tables.pit.reports.hold:REACH": "BAND_DEVIATIONS",
    "tables.pit.wording": "tables.web.wording",
    "tables.pit.wording:departures": "non_default_rules",
    "tables.school.assignments": "tables.school.classes.assignments",
    "tables.school.audition": "tables.school.lessons.table_test",
    "tables.school.audition:wishes": "hand_specs",
    "tables.school.class_pages": "tables.school.classes.pages",
    "tables.school.drills.answers:LONGEST": "tables.web.amounts:LONGEST",
    "tables.school.drills.drawing": "tables.school.drills.topics.drawing",
    "tables.school.drills.errors": "tables.school.drills.topics.errors",
    "tables.school.drills.errors:Round": "CheckedRound",
    "tables.school.drills.insurance": "tables.school.drills.topics.insurance",
    "tables.school.drills.leaning": "tables.school.drills.weighting",
    "tables.school.drills.order": "tables.school.drills.topics.order",
    "tables.school.drills.outcomes": "tables.school.drills.topics.outcomes",
    "tables.school.drills.payouts": "tables.school.drills.topics.payouts",
    "tables.school.drills.riding": "tables.school.drills.topics.riding",
    "tables.school.drills.rounds:Round": "DrillRound",
    "tables.school.drills.totals": "tables.school.drills.topics.totals",
    "tables.school.drills.totals:finding_the_max": "tables.school.drills.topics.calls:topics",
    "tables.school.joining": "tables.school.classes.joining",
    "tables.school.lessons": "tables.school.lessons.catalog",
    "tables.school.moments": "tables.school.lessons.moments",
    "tables.school.opening": "tables.school.lessons.opening",
    "tables.school.opening:audition_table": "open_table_test",
    "tables.school.opening:stacking": "stacked_shuffle",
    "tables.school.progress": "tables.school.progress.skills",
    "tables.school.progress_advice": "tables.school.progress.advice",
    "tables.school.progress_pages": "tables.school.progress.pages",
    "tables.school.stacked": "tables.school.lessons.stacked",
    "tables.school.staging": "tables.school.lessons.staging",
    "tables.school.staging:Wish": "HandSpec",
    "tables.school.staging:Wish.story": "history",
    "tables.school.staging:Wish.__new__(story)": "history",
    "tables.school.staging:Wish._replace(story)": "history",
    "tables.school.staging:stage(wishes)": "specs",
    "tables.school.staging:stage_round(wish)": "spec",
    "tables.school.staging:wagers(wish)": "spec",
    "tables.school.staging:wagers(star)": "target_seat",
}


class _Finder(MetaPathFinder):
    """The import hook. It handles only the modules that `RENAMED` mentions."""

    modules = frozenset(old.partition(":")[0] for old in RENAMED)

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in self.modules:
            return None
        spec = PathFinder.find_spec(name, path) or ModuleSpec(name, None)
        spec.loader = _Loader(spec.loader)
        return spec


class _Loader(Loader):
    """Runs the file at an old path, if there is one, and then adds the old names."""

    def __init__(self, file: Loader | None) -> None:
        self._file = file

    def __getattr__(self, name: str) -> Any:
        return getattr(self._file, name)  # Such as `get_source`, for tracebacks.

    def exec_module(self, module: ModuleType) -> None:
        old = module.__name__
        if self._file:
            self._file.exec_module(module)
        if old in RENAMED:
            new = import_module(RENAMED[old])
            if self._file:
                for name, value in vars(new).items():
                    if not inspect.ismodule(value):
                        vars(module).setdefault(name, value)
                module.__class__ = _FormerModule
            else:
                module = sys.modules[old] = new
        for key, new_name in RENAMED.items():
            if key.startswith(f"{old}:"):
                _restore(module, key.partition(":")[2], new_name)
            elif new_name in vars(module) and (name := key.partition(":")[2]).isidentifier():
                # The module imports something that was renamed, so it had the old name too.
                vars(module).setdefault(name, vars(module)[new_name])


class _FormerModule(ModuleType):
    """A package at the path of a module. Setting one of that module's names sets it there too."""

    def __setattr__(self, name: str, value: object) -> None:
        super().__setattr__(name, value)
        new = sys.modules[RENAMED[self.__name__]]
        if name in vars(new) and not name.startswith("__"):
            setattr(new, name, value)


def _restore(module: ModuleType, old: str, new: str) -> None:
    """Make one old name, member or keyword argument work in a module."""
    path, *argument = re.findall(r"[\w.]+", old)
    owner, _, name = path.rpartition(".")
    holder = getattr(module, owner) if owner else module
    if argument:
        found = inspect.getattr_static(holder, name)
        renamed: Any = _also_taking(argument[0], new, getattr(holder, name))
        setattr(holder, name, staticmethod(renamed) if isinstance(found, staticmethod) else renamed)
    elif not owner:
        setattr(module, name, resolve_name(new) if ":" in new else getattr(module, new))
    else:
        # An attribute that is set in `__init__` is not on the class, so it needs a property.
        forwarded = property(attrgetter(new), lambda self, value: setattr(self, new, value))
        setattr(holder, name, inspect.getattr_static(holder, new, forwarded))


def _also_taking(old: str, new: str, function: Callable[..., Any]) -> Callable[..., Any]:
    """The function, accepting one keyword argument by its old name too."""

    @wraps(function)
    def call(*args: Any, **kwargs: Any) -> Any:
        if old in kwargs:
            kwargs[new] = kwargs.pop(old)
        return function(*args, **kwargs)

    signature = inspect.signature(function)
    released = [p.replace(name=old) if p.name == new else p for p in signature.parameters.values()]
    vars(call)["__signature__"] = signature.replace(parameters=released)
    return call


def install() -> None:
    """Start answering to the old names. Importing `tables` or `casino` does this."""
    sys.meta_path.insert(0, _Finder())
