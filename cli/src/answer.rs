//! A result, and its three forms: lines, JSON and the cells of a row.

use std::fmt::Write;

#[derive(Clone)]
pub enum Value {
    /// A number in JSON too.
    Number(String),
    /// A number that JSON's readers would round, and so a string there.
    Exact(String),
    Infinite,
}

impl Value {
    fn text(&self) -> &str {
        match self {
            Value::Number(text) | Value::Exact(text) => text,
            Value::Infinite => "inf",
        }
    }

    fn json(&self) -> String {
        match self {
            Value::Number(text) => text.clone(),
            Value::Exact(text) => format!("\"{text}\""),
            Value::Infinite => "null".into(),
        }
    }
}

pub enum Answer {
    /// Under a name, an entry for each root, whose values have these names, or none if there is one.
    List(&'static str, &'static [&'static str], Vec<Vec<Value>>),
    Named(Vec<(&'static str, Value)>),
}

fn members<'a>(members: impl Iterator<Item = (&'a str, &'a Value)>) -> String {
    let members = members.map(|(name, value)| format!("\"{name}\":{}", value.json()));
    members.collect::<Vec<_>>().join(",")
}

pub fn json_string(text: &str) -> String {
    let mut escaped = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => escaped.extend(['\\', c]),
            _ if c.is_control() => drop(write!(escaped, "\\u{:04x}", c as u32)),
            _ => escaped.push(c),
        }
    }
    escaped + "\""
}

impl Answer {
    pub fn lines(&self) -> Box<dyn Iterator<Item = String> + '_> {
        let line = |entry: &Vec<Value>| entry.iter().map(Value::text).collect::<Vec<_>>().join(" ");
        match self {
            Answer::List(_, _, entries) => Box::new(entries.iter().map(line)),
            Answer::Named(values) => Box::new(values.iter().map(|(name, value)| match *name {
                "count" => value.text().into(),
                _ => format!("{name} {}", value.text()),
            })),
        }
    }

    /// What stands between the braces of its object.
    pub fn json(&self) -> String {
        match self {
            Answer::Named(values) => members(values.iter().map(|(name, value)| (*name, value))),
            Answer::List(name, fields, entries) => {
                let entry = |entry: &Vec<Value>| match fields {
                    [] => entry[0].json(),
                    _ => format!("{{{}}}", members(fields.iter().copied().zip(entry))),
                };
                let entries: Vec<_> = entries.iter().map(entry).collect();
                format!("\"{name}\":[{}]", entries.join(","))
            }
        }
    }

    /// With empty cells for the roots that are short of `room`.
    pub fn cells(&self, room: usize) -> Vec<&str> {
        match self {
            Answer::Named(values) => values.iter().map(|(_, value)| value.text()).collect(),
            Answer::List(_, fields, entries) => {
                let mut cells: Vec<_> = entries.iter().flatten().map(Value::text).collect();
                cells.resize(room.max(entries.len()) * fields.len().max(1), "");
                cells
            }
        }
    }
}
