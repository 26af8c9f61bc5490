mod formats;
mod json;
mod pointers;

use super::*;

fn read(body: &str, pointer: &str) -> Outcome {
    Answer::new(body.as_bytes()).as_document(pointer, &mut Members::default())
}

fn number(number: f64) -> Outcome {
    Outcome::Value(Value::Number(number))
}

fn text(text: &str) -> Outcome {
    Outcome::Value(Value::Text(text.into()))
}
