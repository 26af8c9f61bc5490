//! The controller as it is seen from the wire: protocol, driver, planner and emulator.
