//! Reads sigrok's own .sr file: a zip of a description and raw samples.

use std::collections::HashMap;
use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::output::Output;
use super::receiver::Receiver;
use super::table::sample_ns;
use crate::{Error, Problem};

const MOST_FILE_BYTES: u64 = 64 << 20;
const MOST_SAMPLE_BYTES: u64 = 1 << 30;
const MOST_METADATA_BYTES: u64 = 64 << 10;

type Archive = ZipArchive<Cursor<Vec<u8>>>;

pub(super) fn read(reader: impl Read, receiver: &mut dyn Receiver, output: &mut Output) -> Result<(), Error> {
    let mut archive = open(reader)?;
    if archive.index_for_name("meta.json").is_some() {
        return Err(Problem::Logic2Session.into());
    }
    let metadata = metadata(&mut archive).ok_or(Problem::OtherZip)?;
    let unit =
        metadata.get("unitsize").and_then(|size| size.parse().ok()).filter(|size| (1..=8).contains(size));
    let (Some(unit), Some(stem)) = (unit, metadata.get("capturefile")) else {
        return Err(Problem::NoLogicChannels.into());
    };
    let sample_ns = metadata.get("samplerate").and_then(|rate| sample_ns(rate)).unwrap_or(1_000.0);
    let probes =
        (0..8 * unit).filter_map(|bit| Some((bit, metadata.get(&format!("probe{}", bit + 1))?.clone())));
    let (bits, names): (Vec<usize>, Vec<String>) = probes.unzip();
    receiver.connect(&names, output)?;

    let numbered = (1..).map_while(|number| archive.index_for_name(&format!("{stem}-{number}")));
    let chunks: Vec<usize> = archive.index_for_name(stem).into_iter().chain(numbered).collect();
    let size = |&chunk: &usize| archive.by_index_raw(chunk).map_or(0, |chunk| chunk.size());
    if chunks.iter().map(size).fold(0, u64::saturating_add) > MOST_SAMPLE_BYTES {
        return Err(Problem::LargeSession("1 GiB of samples").into());
    }

    let mut samples = Samples { unit, bits, sample_ns, count: 0, last: Vec::new() };
    let mut block = Vec::new();
    for index in chunks {
        let chunk = archive.by_index(index).map_err(|error| Problem::Unreadable(error.into()))?;
        // A zip may hold more than it declares.
        let size = chunk.size();
        let mut chunk = chunk.take(size);
        loop {
            block.clear();
            let read = (&mut chunk).take(unit as u64 * 4096).read_to_end(&mut block);
            if read.map_err(Problem::Unreadable)? == 0 {
                break;
            }
            samples.take(&block, receiver, output)?;
        }
    }
    receiver.advance(0, output)
}

fn open(reader: impl Read) -> Result<Archive, Problem> {
    let mut bytes = Vec::new();
    if reader.take(MOST_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(Problem::Unreadable)? as u64
        > MOST_FILE_BYTES
    {
        return Err(Problem::LargeSession("64 MiB for a zip"));
    }
    ZipArchive::new(Cursor::new(bytes)).map_err(|error| Problem::Unreadable(error.into()))
}

fn metadata(archive: &mut Archive) -> Option<HashMap<String, String>> {
    let mut text = String::new();
    archive.by_name("metadata").ok()?.take(MOST_METADATA_BYTES).read_to_string(&mut text).ok()?;
    let pairs = text.lines().filter_map(|line| line.split_once('='));
    Some(pairs.map(|(key, value)| (key.trim().to_owned(), value.trim().to_owned())).collect())
}

struct Samples {
    /// Bytes in a sample.
    unit: usize,
    /// Each channel's bit in it.
    bits: Vec<usize>,
    sample_ns: f64,
    count: u64,
    last: Vec<u8>,
}

impl Samples {
    fn take(&mut self, block: &[u8], receiver: &mut dyn Receiver, output: &mut Output) -> Result<(), Error> {
        let first = self.count;
        self.count += (block.len() / self.unit) as u64;
        // Most of a recording is a quiet bus.
        if !self.last.is_empty() && block.starts_with(&self.last) && block.starts_with(&block[self.unit..]) {
            return Ok(());
        }
        for (index, sample) in (first..).zip(block.chunks_exact(self.unit)) {
            if sample != self.last {
                self.last = sample.to_vec();
                receiver.advance((index as f64 * self.sample_ns).round() as u64, output)?;
                for (channel, bit) in self.bits.iter().enumerate() {
                    receiver.set(channel, sample[bit / 8] >> (bit % 8) & 1 != 0);
                }
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;
    use crate::receiver::tests::heard;

    fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
        let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for (name, bytes) in files {
            zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
            zip.write_all(bytes).unwrap();
        }
        zip.finish().unwrap().into_inner()
    }

    #[test]
    fn only_the_samples_that_differ_are_handed_on() {
        let metadata = b"capturefile=logic-1\nunitsize=1\nsamplerate=1 MHz\nprobe2=CL";
        let session = zip(&[("metadata", metadata), ("logic-1-1", &[0, 0]), ("logic-1-2", &[0, 2])]);
        assert_eq!(heard(session), "[CL] 0=0 @3000 0=1");
    }

    #[test]
    fn other_sessions_are_named() {
        assert!(heard(zip(&[("meta.json", b"{}")])).contains(".sal capture"));
        assert!(heard(b"\x7F\x01\x0A\x01\x0AData save2").contains("Logic 1 session"));
    }
}
