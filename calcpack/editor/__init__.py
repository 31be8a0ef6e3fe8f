"""The local web page. It edits the project file, and leaves all calculating to the rest of the package."""
