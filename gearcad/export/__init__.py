"""One module a format. Each reads the outline; none reads another format."""
