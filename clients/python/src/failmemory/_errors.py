from typing import Any

Json = dict[str, Any]

ADVICE_HEADER = "failmemory-advice"


class KnownFailureError(Exception):
    """A call was not made, because it is known to fail. Its text is fit to show to a model."""

    def __init__(self, lookup: Json) -> None:
        # The lookup holds reported text, which must not reach a log or a model through `repr`.
        reason = lookup.get("hint") or lookup["advice"]["reason"]
        super().__init__(f"FailMemory did not run this call. {reason}")
        #: The service's whole answer, with the pattern, the group and their fixes.
        self.lookup = lookup

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.lookup,), vars(self)
