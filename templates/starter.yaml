# A calcpack project. Edit it, then run:  calcpack build FOLDER
# Indent with spaces. Every quantity needs a unit; US and SI units can be mixed.
calcpack: 1

project:
  title: New cover design
  job: 00-0000
  units: US                       # the units of the sheets: US or SI
  firm: {name: Example Engineering}

materials:
  cover:
    name: Cover soil
    thickness: 2 ft
    unit_weight: 115 pcf
    friction_angle: 30 deg

calculations:
  - id: stability
    subject: Cover stability
    made_by:                      # your initials
    objective: Find the factor of safety of the cover against sliding.
    use: [cover]                  # takes that material's properties as inputs
    inputs:
      slope: 4H:1V                # or 25 %, or 14 deg
      length: 100 ft
      interface_friction: {value: 26 deg, note: Assumed; confirm by testing}
    cases:
      - id: long_term
        title: Long term
        method: veneer.gravity    # calcpack methods lists the others
        require: FS >= 1.5
    conclusion: The long-term factor of safety is {{ long_term.FS }}.
