"""The events that set tariffs and issue bills."""

from ledger.events.base import Event

EVENT_TYPES: tuple[type[Event], ...] = ()
