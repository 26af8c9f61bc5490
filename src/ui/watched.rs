use std::any::Any;
use std::marker::PhantomData;

use leptos::prelude::*;

/// A memo. It hides its type from Leptos, which would otherwise add some kilobytes to the
/// download for each type that is watched.
pub struct Watched<T> {
    memo: Memo<Box<dyn Comparable>>,
    value: PhantomData<fn() -> T>,
}

trait Comparable: Any + Send + Sync {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<T: PartialEq + Send + Sync + 'static> Comparable for T {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

type Compute = Box<dyn Fn() -> Box<dyn Comparable> + Send + Sync>;

fn memo(compute: Compute) -> Memo<Box<dyn Comparable>> {
    Memo::new_with_compare(
        move |_| compute(),
        |old, new| old.zip(new).is_none_or(|(old, new)| !old.as_ref().equals(new.as_ref())),
    )
}

impl<T: PartialEq + Send + Sync + 'static> Watched<T> {
    pub fn new(compute: impl Fn() -> T + Send + Sync + 'static) -> Self {
        Self { memo: memo(Box::new(move || Box::new(compute()))), value: PhantomData }
    }

    pub fn with<R>(self, look: impl FnOnce(&T) -> R) -> R {
        let guard = self.memo.read();
        let value: &dyn Any = guard.as_ref();
        look(value.downcast_ref().expect("only `new` fills the memo, and with a `T`"))
    }

    pub fn get(self) -> T
    where
        T: Clone,
    {
        self.with(T::clone)
    }
}

impl<T> Clone for Watched<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Watched<T> {}

impl<T: Clone + PartialEq + Send + Sync + 'static> From<Watched<T>> for Signal<T> {
    fn from(watched: Watched<T>) -> Self {
        Self::derive(move || watched.get())
    }
}
