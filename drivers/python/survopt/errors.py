"""What survopt raises. A plan that does not exist is no error: see `Result.status`."""

import re


class Error(Exception):
    """The base of all errors of survopt's own."""

    @classmethod
    def _from_core(cls, message: bytes) -> "Error":
        return cls(_in_python_terms(message))


class InputError(Error, ValueError):
    """Bad usage or input. The message names the file, the place and the cause."""


class TooLarge(InputError):
    """Valid input that asks for more than a stated limit allows."""


class InternalError(Error, RuntimeError):
    """A fault of survopt, a solver or the system, not of the input."""


class OutOfTime(Error, TimeoutError):
    """Time ran out, or a stop came, in work that has no partial answer."""


def _in_python_terms(message: bytes | str) -> str:
    """The library's messages name options as the command line does."""
    text = message.decode(errors="replace") if isinstance(message, bytes) else message
    return re.sub(r"(?<![\w/.-])--([a-z][a-z-]*)", lambda option: option[1].replace("-", "_"), text)
