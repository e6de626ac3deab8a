"""Fits a simulator that has no likelihood. The simulator is a Python function; the fitting runs in Java."""

from ._errors import Error, InputError
from ._fit import fit
from ._outside import Trial, serve
from ._prediction import Prediction
from ._result import Fit, load

__all__ = ["Error", "Fit", "InputError", "Prediction", "Trial", "fit", "load", "serve"]
