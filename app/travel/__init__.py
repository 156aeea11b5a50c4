"""Where travel times come from: an estimate, the built-in network, or an OSRM server."""
