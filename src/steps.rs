//! Long work that its caller takes a little at a time. It is written as `async` code, which here
//! waits for nothing.

use std::future::poll_fn;
use std::pin::Pin;
use std::task::{Context, Poll, Waker};

pub struct Steps<'a, T>(Pin<Box<dyn Future<Output = T> + 'a>>);

impl<'a, T> Steps<'a, T> {
    pub fn new(work: impl Future<Output = T> + 'a) -> Self {
        Self(Box::pin(work))
    }

    /// Works up to the next [`end_step`]. Once it has given the result, it must not be called again.
    pub fn advance(&mut self) -> Poll<T> {
        self.0.as_mut().poll(&mut Context::from_waker(Waker::noop()))
    }

    /// Does all that is left.
    pub fn finish(mut self) -> T {
        loop {
            if let Poll::Ready(result) = self.advance() {
                return result;
            }
        }
    }
}

/// So that one piece of work can be a part of another.
impl<'a, T> IntoFuture for Steps<'a, T> {
    type Output = T;
    type IntoFuture = Pin<Box<dyn Future<Output = T> + 'a>>;

    fn into_future(self) -> Self::IntoFuture {
        self.0
    }
}

/// Lets the caller of [`Steps::advance`] see to other things.
pub async fn end_step() {
    let mut next = Poll::Pending;
    poll_fn(|_| std::mem::replace(&mut next, Poll::Ready(()))).await;
}
