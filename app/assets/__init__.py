"""The files that pages load: scripts, style sheets and icons."""
