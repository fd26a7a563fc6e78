//! The functions that `../src/worker.ts` calls. Bytes cross in one buffer, which the script reads and writes in this
//! module's memory, so no pointer is ever followed here.

#![expect(unsafe_code, reason = "`no_mangle` exports a function")]

use std::cell::RefCell;
use std::sync::Arc;

use lcd_layout_compiler::Files;

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = RefCell::default();
    static FILES: RefCell<Vec<(String, Arc<[u8]>)>> = RefCell::default();
}

/// Gives the buffer this length, and returns where it is. It keeps the bytes that it has.
#[unsafe(no_mangle)]
extern "C" fn buffer(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        buffer.resize(length, 0);
        buffer.as_mut_ptr()
    })
}

/// Takes the buffer as a file for the next request: first its name, and then its content.
#[unsafe(no_mangle)]
extern "C" fn add_file(name_length: usize) {
    let bytes = BUFFER.take();
    let (name, content) = bytes.split_at(name_length);
    FILES.with_borrow_mut(|files| files.push((String::from_utf8_lossy(name).into_owned(), content.into())));
}

/// Replaces the request in the buffer with its answer, and returns the answer's length.
#[unsafe(no_mangle)]
extern "C" fn answer() -> usize {
    let request = serde_json::from_slice(&BUFFER.take()).expect("the page sends only known requests");
    let answer = crate::answer(request, Files::Memory(&FILES.take())).to_string();
    let length = answer.len();
    BUFFER.set(answer.into_bytes());
    length
}
