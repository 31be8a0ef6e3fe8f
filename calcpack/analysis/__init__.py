"""From a Project to frozen Results."""
