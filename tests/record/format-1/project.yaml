calcpack: 1
project: {title: Stored records, job: R-1, units: SI}
references: {lab: Shear tests.}
materials:
  soil: {name: Cover soil, source: lab, thickness: 0.3 m, unit_weight: 18 kN/m3, friction_angle: 30 deg}
calculations:
  - id: cover
    subject: Cover stability
    use: [soil]
    section: [soil]
    cases:
      - id: static
        method: veneer.gravity
        inputs: {slope: 3H:1V, length: 30 m, interface_friction: 27 deg}
        require: FS >= 1.5
    conclusion: The factor of safety is {{ static.FS }} [@lab].
  - id: stress
    subject: Normal stress
    cases:
      - id: own
        inputs: {gamma: =soil.unit_weight, h: {value: 2 ft, note: Assumed}}
        steps: [{name: sigma, formula: gamma * h, unit: psf, says: Vertical stress}]
