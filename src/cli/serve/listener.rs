//! The server's thread, and its limits on connections.

use std::convert::Infallible;
use std::io::{self, Write};
use std::net::TcpListener;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use futures_util::FutureExt;
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::net::TcpStream;
use tokio::task::JoinHandle;

use super::routes::{LONGEST_WAIT, Routes};

const MOST_CONNECTIONS: usize = 64;
/// Of a request's head, and of what waits for a slow reader.
const BUFFER_BYTES: usize = 16 * 1024;
/// Accepting fails while the process has no file descriptor left.
const PAUSE_AFTER_FAILURE: Duration = Duration::from_millis(100);
const BUSY: &str = "HTTP/1.1 503 Service Unavailable\r\nconnection: close\r\nretry-after: 5\r\n\
    content-length: 22\r\n\r\nToo many connections.\n";

struct Connection {
    task: JoinHandle<()>,
    has_shown_token: Arc<AtomicBool>,
}

pub fn spawn(socket: TcpListener, routes: Routes) -> io::Result<()> {
    socket.set_nonblocking(true)?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    let listener = runtime.block_on(async { tokio::net::TcpListener::from_std(socket) })?;
    thread::spawn(move || runtime.block_on(accept_all(listener, Arc::new(routes))));
    Ok(())
}

async fn accept_all(listener: tokio::net::TcpListener, routes: Arc<Routes>) {
    let mut connections: Vec<Connection> = Vec::new();
    loop {
        let Ok((stream, _)) = listener.accept().await else {
            tokio::time::sleep(PAUSE_AFTER_FAILURE).await;
            continue;
        };
        connections.retain(|connection| !connection.task.is_finished());
        if connections.len() == MOST_CONNECTIONS {
            // The oldest stranger makes room, so that idle connections cannot lock the owner out.
            match connections.iter().position(|it| !it.has_shown_token.load(Ordering::Relaxed)) {
                Some(stranger) => connections.remove(stranger).task.abort(),
                None => {
                    stream.into_std().and_then(|mut it| it.write_all(BUSY.as_bytes())).ok();
                    continue;
                }
            }
        }
        connections.push(serve(stream, routes.clone()));
        // Lets it show its token before a crowd behind it can push it out.
        tokio::task::yield_now().await;
    }
}

fn serve(stream: TcpStream, routes: Arc<Routes>) -> Connection {
    stream.set_nodelay(true).ok();
    let has_shown_token = Arc::new(AtomicBool::new(false));
    let shown = has_shown_token.clone();
    let service = service_fn(move |request| {
        let has_token = routes.has_token(&request);
        shown.fetch_or(has_token, Ordering::Relaxed);
        routes.clone().answer(request, has_token).map(Ok::<_, Infallible>)
    });
    let connection = http1::Builder::new()
        .timer(TokioTimer::new())
        .header_read_timeout(LONGEST_WAIT)
        .max_buf_size(BUFFER_BYTES)
        .serve_connection(TokioIo::new(stream), service);
    Connection { task: tokio::spawn(connection.map(drop)), has_shown_token }
}
