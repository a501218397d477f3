"""Procedures: inputs in, equations applied, a result out."""
