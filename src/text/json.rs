//! Reads JSON into our types, by way of a [`Value`].
//!
//! `serde_json`'s own readers are compiled anew into every type that they read, with a second way in
//! for arrays. This one is much smaller, and its errors name the field.

use std::fmt::Display;

use serde::de::{self, DeserializeOwned, DeserializeSeed, Deserializer, Visitor};
use serde::forward_to_deserialize_any;
use serde_json::Value;

pub fn parse(json: &str) -> Result<Value, Error> {
    serde_json::from_str(json).map_err(de::Error::custom)
}

pub fn read<T: DeserializeOwned>(value: &Value) -> Result<T, Error> {
    T::deserialize(Reader(value))
}

/// Boxed, because every reader passes it on.
#[derive(Debug, thiserror::Error)]
#[error("{}{}{}", .0.cause, if .0.pointer.is_empty() { "" } else { ", at " }, .0.pointer)]
pub struct Error(Box<Fault>);

#[derive(Debug)]
struct Fault {
    cause: String,
    pointer: String,
}

impl Error {
    #[inline(never)]
    fn new(cause: &dyn Display) -> Self {
        Self(Box::new(Fault { cause: cause.to_string(), pointer: String::new() }))
    }

    #[inline(never)]
    fn within(mut self, place: &dyn Display) -> Self {
        self.0.pointer = format!("/{place}{}", self.0.pointer);
        self
    }

    #[inline(never)]
    fn expected(what: &str) -> Self {
        Self::new(&format_args!("{what} is expected"))
    }
}

impl de::Error for Error {
    fn custom<T: Display>(cause: T) -> Self {
        Self::new(&cause)
    }
}

#[derive(Clone, Copy)]
struct Reader<'a>(&'a Value);

impl<'a> Reader<'a> {
    #[inline(never)]
    fn text(self) -> Result<&'a str, Error> {
        self.0.as_str().ok_or_else(|| Error::expected("a text"))
    }

    #[inline(never)]
    fn unsigned(self) -> Result<u64, Error> {
        self.0.as_u64().ok_or_else(|| Error::expected("a whole number from 0 up"))
    }

    #[inline(never)]
    fn items(self) -> Result<Items<'a>, Error> {
        let items = self.0.as_array().ok_or_else(|| Error::expected("a list"))?;
        Ok(Items { items, taken: 0 })
    }

    #[inline(never)]
    fn fields(self) -> Result<Fields<'a>, Error> {
        let fields = self.0.as_object().ok_or_else(|| Error::expected("an object"))?;
        Ok(Fields { rest: fields.iter(), current: ("", &Value::Null) })
    }

    /// A variant is its name, or an object with that as its one key.
    #[inline(never)]
    fn variant(self) -> Result<Variant<'a>, Error> {
        let only_field =
            self.0.as_object().filter(|it| it.len() == 1).and_then(|it| it.iter().next());
        match only_field {
            Some((name, content)) => Ok(Variant { name, content }),
            None => Ok(Variant { name: self.text()?, content: &Value::Null }),
        }
    }
}

/// Writes methods of a `Deserializer` that share a body.
macro_rules! reads {
    ($($method:ident($($unused:ty),*)),+ => |$reader:ident, $visitor:ident| $body:expr) => {$(
        fn $method<V: Visitor<'de>>(self, $(_: $unused,)* $visitor: V) -> Result<V::Value, Error> {
            let $reader = self;
            $body
        }
    )+};
}

type Name = &'static str;

impl<'de> Deserializer<'de> for Reader<'de> {
    type Error = Error;

    reads!(deserialize_any() => |reader, visitor| match reader.0 {
        Value::Null => visitor.visit_unit(),
        Value::Bool(value) => visitor.visit_bool(*value),
        Value::Number(number) => match (number.as_u64(), number.as_i64()) {
            (Some(number), _) => visitor.visit_u64(number),
            (_, Some(number)) => visitor.visit_i64(number),
            _ => visitor.visit_f64(number.as_f64().unwrap_or(f64::NAN)),
        },
        Value::String(text) => visitor.visit_str(text),
        Value::Array(_) => reader.deserialize_seq(visitor),
        Value::Object(_) => reader.deserialize_map(visitor),
    });
    reads!(deserialize_u8(), deserialize_u16(), deserialize_u32(), deserialize_u64()
        => |reader, visitor| visitor.visit_u64(reader.unsigned()?));
    reads!(deserialize_str(), deserialize_string(), deserialize_char()
        => |reader, visitor| visitor.visit_str(reader.text()?));
    reads!(deserialize_option() => |reader, visitor| match reader.0 {
        Value::Null => visitor.visit_none(),
        _ => visitor.visit_some(reader),
    });
    reads!(deserialize_seq() => |reader, visitor| visitor.visit_seq(reader.items()?));
    reads!(deserialize_map(), deserialize_struct(Name, &'static [Name])
        => |reader, visitor| visitor.visit_map(reader.fields()?));
    reads!(deserialize_enum(Name, &'static [Name])
        => |reader, visitor| visitor.visit_enum(reader.variant()?));
    reads!(deserialize_newtype_struct(Name) => |reader, visitor| visitor.visit_newtype_struct(reader));
    reads!(deserialize_ignored_any() => |_reader, visitor| visitor.visit_unit());

    fn deserialize_tuple<V: Visitor<'de>>(
        self,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        match self.items()? {
            items if items.items.len() > length => Err(Error::expected("a shorter list")),
            items => visitor.visit_seq(items),
        }
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 f32 f64 bytes byte_buf unit unit_struct tuple_struct identifier
    }
}

/// The key of an object, which is text even where it stands for a number.
struct Key<'a>(&'a str);

impl<'de> Deserializer<'de> for Key<'de> {
    type Error = Error;

    reads!(deserialize_any() => |key, visitor| visitor.visit_str(key.0));
    reads!(deserialize_u8(), deserialize_u16(), deserialize_u32(), deserialize_u64()
        => |key, visitor| visitor.visit_u64(key.0.parse().map_err(|_| Error::expected("a number"))?));
    reads!(deserialize_newtype_struct(Name) => |key, visitor| visitor.visit_newtype_struct(key));
    reads!(deserialize_enum(Name, &'static [Name])
        => |key, visitor| visitor.visit_enum(Variant { name: key.0, content: &Value::Null }));

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 f32 f64 char str string bytes byte_buf option unit unit_struct seq tuple
        tuple_struct map struct identifier ignored_any
    }
}

struct Items<'a> {
    items: &'a [Value],
    taken: usize,
}

impl<'de> de::SeqAccess<'de> for Items<'de> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        let index = self.taken;
        let Some(item) = self.items.get(index) else { return Ok(None) };
        self.taken += 1;
        seed.deserialize(Reader(item)).map(Some).map_err(|error| error.within(&index))
    }
}

struct Fields<'a> {
    rest: serde_json::map::Iter<'a>,
    current: (&'a str, &'a Value),
}

impl<'a> Fields<'a> {
    #[inline(never)]
    fn advance(&mut self) -> Option<&'a str> {
        let (key, value) = self.rest.next()?;
        self.current = (key, value);
        Some(key)
    }

    #[inline(never)]
    fn locate(&self, error: Error) -> Error {
        error.within(&self.current.0)
    }
}

impl<'de> de::MapAccess<'de> for Fields<'de> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        let key = self.advance().map(|key| seed.deserialize(Key(key)));
        key.transpose().map_err(|error| self.locate(error))
    }

    #[inline(never)]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        seed.deserialize(Reader(self.current.1)).map_err(|error| self.locate(error))
    }
}

#[derive(Clone, Copy)]
struct Variant<'a> {
    name: &'a str,
    content: &'a Value,
}

impl<'de> de::EnumAccess<'de> for Variant<'de> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Error> {
        Ok((seed.deserialize(Key(self.name))?, self))
    }
}

impl<'de> de::VariantAccess<'de> for Variant<'de> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        self.content.as_null().ok_or_else(|| Error::expected("a name alone"))
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        seed.deserialize(Reader(self.content)).map_err(|error| error.within(&self.name))
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value, Error> {
        Reader(self.content)
            .deserialize_tuple(length, visitor)
            .map_err(|error| error.within(&self.name))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        _: &'static [Name],
        visitor: V,
    ) -> Result<V::Value, Error> {
        Reader(self.content).deserialize_map(visitor).map_err(|error| error.within(&self.name))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use serde::Deserialize;

    use super::*;

    #[derive(Debug, PartialEq, Deserialize)]
    enum Sample {
        Lamp,
        Bar(u8),
        Matrix { size: [usize; 2], offset: Option<f64> },
    }

    fn samples(json: &str) -> Result<BTreeMap<u32, Vec<Sample>>, String> {
        parse(json).and_then(|value| read(&value)).map_err(|error| error.to_string())
    }

    #[test]
    fn it_reads_what_serde_json_reads() {
        let json =
            r#"{"7": ["Lamp", {"Bar": 9}, {"Matrix": {"size": [8, 7], "offset": -2, "x": [1]}}]}"#;
        assert_eq!(samples(json).unwrap(), serde_json::from_str(json).unwrap());
    }

    #[test]
    fn an_error_names_the_field() {
        for (json, error) in [
            (
                r#"{"7": ["Lamp", {"Bar": -1}]}"#,
                "a whole number from 0 up is expected, at /7/1/Bar",
            ),
            (r#"{"7": [{"Bar": 256}]}"#, "invalid value: integer `256`, expected u8, at /7/0/Bar"),
            (r#"{"7": [{"Matrix": {}}]}"#, "missing field `size`, at /7/0/Matrix"),
            (
                r#"{"7": [{"Matrix": {"size": [1, 2, 3]}}]}"#,
                "a shorter list is expected, at /7/0/Matrix/size",
            ),
            (r#"{"7": [{"Lamp": 1}]}"#, "a name alone is expected, at /7/0"),
            (r#"{"seven": []}"#, "a number is expected, at /seven"),
            ("[]", "an object is expected"),
            ("{", "EOF while parsing an object at line 1 column 1"),
        ] {
            assert_eq!(samples(json).unwrap_err(), error);
        }
    }
}
