"""An encoder as a state-space system, with its frames and its trellis."""
