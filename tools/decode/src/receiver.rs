//! What the readers of recordings hand their samples to.

use lcd_layout_compiler::model::Layout;

use super::output::Output;
use crate::Error;

/// Takes a recording channel by channel, before it is known which pin each is.
pub(super) trait Receiver {
    /// The chip's layout, if the user has named one.
    fn layout(&self) -> Option<&Layout>;
    /// Learns the channels' names, before any level.
    fn connect(&mut self, channels: &[String], output: &Output) -> Result<(), Error>;
    fn set(&mut self, channel: usize, level: bool);
    /// Ends the sample, and moves to a later time.
    fn advance(&mut self, to_ns: u64, output: &mut Output) -> Result<(), Error>;
    /// One line of the `wire` format; an empty one is a pause. An analyser's results give it a time.
    fn line(&mut self, line: &str, at_ns: Option<u64>, output: &mut Output) -> Result<(), Error>;
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;
    use crate::{Recording, file};

    /// Notes all that it is handed.
    #[derive(Default)]
    struct Notes(Vec<String>);

    impl Receiver for Notes {
        fn layout(&self) -> Option<&Layout> {
            None
        }

        fn connect(&mut self, channels: &[String], _: &Output) -> Result<(), Error> {
            self.0.push(format!("[{}]", channels.join(" ")));
            Ok(())
        }

        fn set(&mut self, channel: usize, level: bool) {
            self.0.push(format!("{channel}={}", u8::from(level)));
        }

        fn advance(&mut self, to_ns: u64, _: &mut Output) -> Result<(), Error> {
            self.0.extend((to_ns > 0).then(|| format!("@{to_ns}")));
            Ok(())
        }

        fn line(&mut self, line: &str, _: Option<u64>, _: &mut Output) -> Result<(), Error> {
            self.0.push(format!("<{line}>"));
            Ok(())
        }
    }

    /// What a reader makes of a file: the channels, each time and each level; or else the error.
    pub fn heard(bytes: impl AsRef<[u8]>) -> String {
        let mut notes = Notes::default();
        let played = file::play(&mut notes, Recording::new(bytes.as_ref()), &mut Output::new(&mut ()));
        played.map_or_else(|error| error.to_string(), |()| notes.0.join(" "))
    }
}
