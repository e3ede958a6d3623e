"""The concrete stem (く体) of a pier: its shape, bars, ties and cut-offs."""
