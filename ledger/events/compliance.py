"""The events of a modification's life and of compliance."""

from ledger.events.base import Event

EVENT_TYPES: tuple[type[Event], ...] = ()
