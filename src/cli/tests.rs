use super::*;
use crate::device::toy_matrix::picture_bytes;
use crate::testing::SilentPort;

#[test]
fn a_write_only_device_is_shown_a_message_and_counts_as_present() {
    let mut port = SilentPort::new();
    let project = project_showing(Kind::ToyMatrix, "{align left}I").unwrap();
    let options = RunOptions { ports: vec![port.name()], ..RunOptions::default() };
    Host::new(project, None, options).unwrap().run_loop(Some(0)).unwrap();
    port.assert_receives(&picture_bytes(&[0x41, 0x7F, 0x41]));
}
