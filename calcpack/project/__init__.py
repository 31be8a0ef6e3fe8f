"""From a YAML file to a validated Project, with the line of every value."""
