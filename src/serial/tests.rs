use super::*;
use crate::device::toy_matrix::picture_bytes;
use crate::testing::{SilentPort, ms};

#[test]
fn a_write_only_device_opens_without_an_answer_and_is_shown_a_message() {
    let mut port = SilentPort::new();
    let mut display = SerialDisplay::open("toy-matrix", &port.name()).unwrap();
    port.assert_receives(&picture_bytes(&[]));

    display.show("{align left}I").unwrap();
    // However late the first call ends, the wire is free again for the second.
    display.run_for(ms(50)).unwrap();
    display.run_for(Duration::ZERO).unwrap();
    port.assert_receives(&picture_bytes(&[0x41, 0x7F, 0x41]));
}
