//! The “click what lit” step.
