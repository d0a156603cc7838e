"""What all kinds of content share: fields, files, and the way that they are read."""
