//! Prints what a decoder tells as it goes, or gathers it for a page.

use std::io::{self, IsTerminal, Write};

use lcd_layout_decode::{Change, News, Note, Observer, Warning, When};

use crate::page::Timeline;
use crate::tell;

/// After this many warnings the rest are only counted.
const MOST_WARNINGS: usize = 20;

pub(super) struct Printer<'a> {
    file: &'a str,
    out: &'a mut dyn Write,
    messages: &'a mut dyn Write,
    timeline: Option<Timeline>,
    warnings: usize,
}

impl<'a> Printer<'a> {
    pub fn new(file: &'a str, is_page: bool, out: &'a mut dyn Write, messages: &'a mut dyn Write) -> Self {
        Self { file, out, messages, timeline: is_page.then(Timeline::default), warnings: 0 }
    }

    /// Gives what it has gathered, if that is for a page.
    pub fn finish(mut self) -> Option<Timeline> {
        if self.warnings > MOST_WARNINGS {
            self.remark("warning", "", &format!("{} more like these", self.warnings - MOST_WARNINGS));
        }
        self.timeline
    }

    /// A page may be passed on, so it is not told the file's folder.
    fn remark(&mut self, kind: &str, place: &str, text: &str) {
        tell(self.messages, format_args!("{kind}: {place}{text}"));
        if let Some(timeline) = &mut self.timeline {
            timeline.remarks.push(format!("{kind}: {text}"));
        }
    }
}

impl Observer for Printer<'_> {
    fn change(&mut self, change: &Change) -> io::Result<()> {
        let mut news = change.news.iter().map(|news| match news {
            News::Controls(text) => ("controls", text),
            News::Glass(text) => ("glass", text),
            News::Keys(text) => ("keys", text),
        });
        if let Some(timeline) = &mut self.timeline {
            timeline.add(change, news.map(|(topic, text)| format!("{topic}: {text}")).collect());
            return Ok(());
        }
        let place = match change.when {
            When::Time(_) => format!("{:>12}", change.when.to_string()),
            When::Line(_) => format!("{:9}", change.when.to_string()),
        };
        news.try_for_each(|(topic, text)| writeln!(self.out, "{place}  {topic:9} {text}"))
    }

    fn warning(&mut self, line: Option<u64>, warning: &Warning) {
        self.warnings += 1;
        if self.warnings <= MOST_WARNINGS {
            let line = line.map_or(String::new(), |line| format!(":{line}:1"));
            self.remark("warning", &format!("{}{line}: ", self.file), &warning.to_string());
        }
    }

    fn note(&mut self, note: &Note) {
        self.remark("note", "", &note.to_string());
    }

    fn progress(&mut self, read: u64, size: Option<u64>) {
        let share =
            size.filter(|&size| size > 0).map_or(String::new(), |size| format!(" ({} %)", 100 * read / size));
        let _ = self.out.flush();
        // On a terminal the next result overwrites it.
        let end = if io::stderr().is_terminal() { "\r" } else { "\n" };
        let _ = write!(self.messages, "read {} MiB{share}{end}", read >> 20);
    }

    fn wants_pictures(&self) -> bool {
        self.timeline.is_some()
    }
}
