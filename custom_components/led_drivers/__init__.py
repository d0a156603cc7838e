"""LED drivers wired straight to the host."""
