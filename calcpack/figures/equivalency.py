"""A granular drainage layer beside the geocomposite that replaces it."""

from calcpack.figures.drainage import mound_shape
from calcpack.figures.sketch import BLUE, DOWN, GRAVEL, UP, WATER, Sketch, readable, toward
from calcpack.figures.spec import Values


def layers(case: Values) -> Sketch:
    sketch = Sketch()
    slope = readable(case["beta"], 9, 18)
    along, length = toward(slope), 165
    normal = along * 1j
    for toe, depth in ((0j, 24), (255 + 0j, 5)):
        crest = toe + along * length
        sketch.ground(toe, crest, depth=6)
        sketch.area([toe, crest, crest + normal * depth, toe + normal * depth], GRAVEL)
        mound = [
            toe + along * length * n / 20 + normal * depth * 0.85 * mound_shape(n / 20) for n in range(21)
        ]
        sketch.area([toe, *mound, crest], WATER, outline=False)
        sketch.membrane(toe, crest)
        sketch.arrow(toe + normal * depth / 2 - along * 2, toe + normal * depth / 2 - along * 22, BLUE)
        sketch.dimension(toe + 12 * DOWN, complex(crest.real, -12), case.label("L"), offset=-4)
    crest = along * length
    sketch.dimension(crest, crest + normal * 24, case.label("t"), offset=-7)
    sketch.label(along * 70 + normal * 24, f"Granular layer\n{case.label('k')}", UP, leader=14)
    sketch.label(255 + along * 70 + normal * 5, f"Geocomposite\n{case.label('theta_allow')}", UP, leader=30)
    for toe in (0j, 255 + 0j):
        sketch.label(toe + along * 125 + 7 * DOWN, case.label("beta"), DOWN)
    return sketch
