"""What users get back: Root, Algebraic, Cell and their kin."""
