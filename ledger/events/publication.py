"""The events that record a publication."""

from ledger.events.base import Event

EVENT_TYPES: tuple[type[Event], ...] = ()
