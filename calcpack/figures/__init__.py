"""From Results to SVG. Only spec.py may be imported without loading matplotlib."""
