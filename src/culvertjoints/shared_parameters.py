"""The description of each parameter that several public functions take, in numpydoc's form.

A function marked ``@public`` gets the entry of any parameter that its own docstring leaves out.
Defaults are not written here, as they come from each function's signature.
"""

SHARED_PARAMETERS = """
pipe : RigidPipe, CorrugatedMetalPipe, ThermoplasticPipe or str
    The pipe, or its designation as a drawing gives it, such as "36 in RCP class III".
burial : Burial
    The cover, the soil and the bedding.
joint : Joint
    The joint between two pipes, with whichever of its capacities are known.
line : Line
    A line of jointed pipes, with its burial and bedding.
shallowest : length
    The least cover along the pipe. The burial's cover is then the greatest.
vehicle : Vehicle, Railway, str or None
    The traffic, or its name, such as "HL-93" or "HS-20". None means no traffic.
direction : {"across", "along", "both"}
    Which way the traffic drives, relative to the pipe.
roadway : pair of lengths
    The positions between which the traffic drives.
factors : LoadFactors
    The load factors.
criteria : BarrelCriteria
    The limits and factors for the checks of the barrel.
limit_state : {"strength I", "strength II", "flood"}
    The limit state in which thermoplastic pipe is checked.
fluid : bool
    Whether rigid pipe also carries the weight of the water that fills it.
method : {"governing", "simplified", "beam"}
    How the joint's demands are found: from two pipes (NCHRP 190 article 12.15.6), from a long
    line on springs (article 12.15.7), or as the larger of the two for each effect.
as_published : bool
    Whether to keep the publication's printed errors, in order to reproduce its examples.
condition : Condition, optional
    The state of a pipe that is already buried. Left out, the pipe is new.
diameter : length
    The nominal size of the pipe.
length : length, optional
    The length of each pipe, from joint to joint.
corrugation : str, optional
    The pitch and depth of the corrugation in inches. Left out, it is 2-2/3 x 1/2 from 12 to 84 in.,
    1-1/2 x 1/4 in smaller sizes and 3 x 1 in larger ones.
gauge : int, optional
    The gauge of the sheet, by default 16.
seam : {"helical", "single riveted", "double riveted"}, optional
    The seam, by default helical.
x : length
    Positions along the line, from its start.
springs : SoilSprings
    The soil's resistance to the movement of the pipe.
ovalization : bool
    Whether the flattening of the cross section lowers the moment that the pipe carries.
tensile_strain_limit : fraction
    The greatest tensile strain that the girth welds may take.
pressure_range : pressure
    The range through which the internal pressure cycles.
temperature_range : temperature change
    The range through which the temperature cycles.
temperature_change : temperature change
    The change since the pipe was laid. Warmer is positive.
soil_modulus : pressure
    Spangler's E′ of the soil beside a steel pipe's ring. Left out, 500 psi is assumed.
design_factor : float
    The share of the yield stress that the hoop stress may reach, such as 0.72.
increments : int
    The number of steps in which the loads are applied.
element_length : length
    The length of the beam's elements. Left out, it follows from the pipe and its soil.
units : {"SI", "US"}
    The system of units to show. Left out, it is that of the pipe's diameter.
summary : bool
    Whether to give only the summary, which is one page long.
ax : matplotlib.axes.Axes
    The axes to draw on. Left out, a new figure is made.
"""
