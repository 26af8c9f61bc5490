//! Learning a wiring by lighting one bit and asking which LED lit.
