const MOST_BYTES: usize = 1024;

/// Adds bytes from the console to those that wait for a gap between two frames, or says why not.
pub fn queue_raw(waiting: &mut Vec<u8>, bytes: &[u8], is_open: bool) -> Result<(), String> {
    if !is_open {
        return Err("The port is not open, so nothing was sent.".into());
    }
    if waiting.len() + bytes.len() > MOST_BYTES {
        return Err(format!("At most {MOST_BYTES} bytes can wait to be sent."));
    }
    waiting.extend(bytes);
    Ok(())
}
