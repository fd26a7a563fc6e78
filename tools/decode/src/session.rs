//! Reads sigrok's own .sr file: a zip of a description and raw samples.

use std::collections::HashMap;
use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::listener::Output;
use super::receiver::Receiver;
use super::table::sample_ns;
use crate::{Failure, unreadable};

const MOST_FILE_BYTES: u64 = 64 << 20;
const MOST_SAMPLE_BYTES: u64 = 1 << 30;
const MOST_METADATA_BYTES: u64 = 64 << 10;
const EXPORT: &str = "`sigrok-cli -i FILE -O vcd` makes a file that is read at any size";

type Archive = ZipArchive<Cursor<Vec<u8>>>;

pub(super) fn read(
    reader: impl Read,
    receiver: &mut dyn Receiver,
    output: &mut Output,
) -> Result<(), Failure> {
    let file = output.file;
    let refuse = |cause: &str| Failure::Input(format!("cannot read `{file}`: {cause}"));
    let mut archive = open(reader).map_err(|error| unreadable(file, &error))?;
    if archive.index_for_name("meta.json").is_some() {
        return Err(refuse("it is a Saleae .sal capture; in Logic, choose File, Export Data, and CSV"));
    }
    let metadata = metadata(&mut archive).ok_or_else(|| {
        refuse("it is a zip, but no sigrok session; unpack it, and give the recording inside")
    })?;
    let unit =
        metadata.get("unitsize").and_then(|size| size.parse().ok()).filter(|size| (1..=8).contains(size));
    let (Some(unit), Some(stem)) = (unit, metadata.get("capturefile")) else {
        return Err(refuse("the session has no logic channels, or more than 64"));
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
        return Err(refuse(&format!("its samples are past the limit of 1 GiB; {EXPORT}")));
    }

    let mut samples = Samples { unit, bits, sample_ns, count: 0, last: Vec::new() };
    let mut block = Vec::new();
    for index in chunks {
        let chunk = archive.by_index(index).map_err(|error| unreadable(file, &error.into()))?;
        // A zip may hold more than it declares.
        let size = chunk.size();
        let mut chunk = chunk.take(size);
        loop {
            block.clear();
            let read = (&mut chunk).take(unit as u64 * 4096).read_to_end(&mut block);
            if read.map_err(|error| unreadable(file, &error))? == 0 {
                break;
            }
            samples.take(&block, receiver, output)?;
        }
    }
    receiver.advance(0, output)
}

fn open(reader: impl Read) -> io::Result<Archive> {
    let mut bytes = Vec::new();
    if reader.take(MOST_FILE_BYTES + 1).read_to_end(&mut bytes)? as u64 > MOST_FILE_BYTES {
        return Err(io::Error::other(format!("it is past the limit of 64 MiB for a zip; {EXPORT}")));
    }
    Ok(ZipArchive::new(Cursor::new(bytes))?)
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
    fn take(
        &mut self,
        block: &[u8],
        receiver: &mut dyn Receiver,
        output: &mut Output,
    ) -> Result<(), Failure> {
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
