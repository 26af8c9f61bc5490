//! Runs an emulator on real time, with its serial bytes on standard input and output.
//!
//! The first line on standard error names a loopback port for control. Each line sent there is
//! answered by one line of JSON; `power-cycle` works for every device.
//!
//! With `--stepped` it runs on virtual time instead, as [`stepped`] describes.

mod stepped;

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpListener};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use glowline::link::{Emulator, Instant, Received, Wire};
use serde_json::Value;

enum Input {
    Serial(Vec<u8>),
    Control(String, Sender<Value>),
    End,
}

/// The value that follows `--name` on the command line.
pub fn flag(name: &str) -> Option<String> {
    std::env::args().skip_while(|argument| argument.strip_prefix("--") != Some(name)).nth(1)
}

/// Serves until standard input ends. `control` answers the device's own control lines.
pub fn serve<E: Emulator>(
    wire: Wire<E>,
    mut control: impl FnMut(&mut Wire<E>, Instant, &str) -> Value,
) -> io::Result<()> {
    let control = |wire: &mut Wire<E>, now, line: &str| match line {
        "power-cycle" => {
            wire.power_cycle(now);
            Value::Null
        }
        _ => control(wire, now, line),
    };
    match std::env::args().any(|argument| argument == "--stepped") {
        true => stepped::serve(wire, control),
        false => serve_on_real_time(wire, control),
    }
}

fn serve_on_real_time<E: Emulator>(
    mut wire: Wire<E>,
    mut control: impl FnMut(&mut Wire<E>, Instant, &str) -> Value,
) -> io::Result<()> {
    let (inputs, next_input) = mpsc::channel();
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
    eprintln!("control on port {}", listener.local_addr()?.port());
    let control_inputs = inputs.clone();
    thread::spawn(move || read_control(&listener, &control_inputs));
    thread::spawn(move || read_serial(&inputs));

    let started = std::time::Instant::now();
    let now = || Instant::ZERO + started.elapsed();
    let mut serial = io::stdout().lock();
    loop {
        let wait = wire.poll_timeout().map_or(Duration::from_secs(60), |next| next - now());
        let input = next_input.recv_timeout(wait);
        let now = now();
        if let Some(Received::Bytes(bytes)) = wire.poll_received(now) {
            serial.write_all(&bytes)?;
            serial.flush()?;
        }
        match input {
            Ok(Input::Serial(bytes)) => wire.write(now, &bytes),
            Ok(Input::Control(line, answer)) => {
                // A controller that has hung up needs no answer.
                answer.send(control(&mut wire, now, &line)).ok();
            }
            Err(RecvTimeoutError::Timeout) => {}
            Ok(Input::End) | Err(RecvTimeoutError::Disconnected) => return Ok(()),
        }
    }
}

fn read_serial(inputs: &Sender<Input>) {
    let mut buffer = [0; 4096];
    while let Ok(count @ 1..) = io::stdin().read(&mut buffer) {
        inputs.send(Input::Serial(buffer[..count].to_vec())).ok();
    }
    inputs.send(Input::End).ok();
}

fn read_control(listener: &TcpListener, inputs: &Sender<Input>) -> io::Result<()> {
    for stream in listener.incoming() {
        let stream = stream?;
        stream.set_nodelay(true)?;
        for line in BufReader::new(&stream).lines().map_while(Result::ok) {
            let (answer, answered) = mpsc::channel();
            inputs.send(Input::Control(line, answer)).ok();
            let answer = format!("{}\n", answered.recv().unwrap_or_default());
            (&stream).write_all(answer.as_bytes())?;
        }
    }
    Ok(())
}
