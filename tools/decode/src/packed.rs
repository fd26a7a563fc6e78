//! Unpacks gzip, and refuses what would swell without end.

use std::cell::Cell;
use std::io::{self, Read};
use std::rc::Rc;

use flate2::read::MultiGzDecoder;

pub(super) const GZIP: &[u8] = b"\x1F\x8B";
pub(super) const ZIP: &[u8] = b"PK\x03\x04";

/// Up to this many bytes, a file may swell as much as it likes.
const HARMLESS_BYTES: u64 = 1 << 20;
/// Text of edges packs at about 10 to 1, and a bomb at 1000 to 1.
const MOST_SWELLING: u64 = 300;

struct Counted<R> {
    reader: R,
    bytes: Rc<Cell<u64>>,
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // Small steps keep the count close to what has been unpacked.
        let len = buffer.len().min(256);
        let read = self.reader.read(&mut buffer[..len])?;
        self.bytes.set(self.bytes.get() + read as u64);
        Ok(read)
    }
}

pub(super) struct Gunzip<R> {
    decoder: MultiGzDecoder<Counted<R>>,
    packed: Rc<Cell<u64>>,
    unpacked: u64,
}

impl<R: Read> Gunzip<R> {
    pub fn new(reader: R) -> Self {
        let packed = Rc::new(Cell::new(0));
        Self { decoder: MultiGzDecoder::new(Counted { reader, bytes: packed.clone() }), packed, unpacked: 0 }
    }
}

impl<R: Read> Read for Gunzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.decoder.read(buffer)?;
        self.unpacked += read as u64;
        if self.unpacked > HARMLESS_BYTES.max(MOST_SWELLING * self.packed.get()) {
            return Err(io::Error::other(format!(
                "it unpacks to more than the limit of {MOST_SWELLING} times its size; if you trust it, unpack it yourself"
            )));
        }
        Ok(read)
    }
}
