"""US customary units in SI, exact by definition, for published tables and thresholds."""

INCH = 0.0254
FOOT = 0.3048
POUND = 4.4482216152605
PSI = POUND / INCH**2
PSF = POUND / FOOT**2
PCF = POUND / FOOT**3
