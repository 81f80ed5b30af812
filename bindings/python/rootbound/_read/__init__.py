"""What users pass, as the library takes it: numbers, polynomials and ranges."""
