"""The pump in its meridional plane. `channel` and `geometry` are in real millimetres; the rest draws them."""

from tnareport.figures.section.channel_construction import channel_law
from tnareport.figures.section.forces import rotor_forces
from tnareport.figures.section.meridional import meridional_section

__all__ = ["channel_law", "meridional_section", "rotor_forces"]
