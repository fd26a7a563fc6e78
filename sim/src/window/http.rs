//! The little of HTTP that the window needs: one request to a connection, with no body, on the loopback address.
//!
//! Each connection has a thread of its own and limits of size and time, so none can hold up another, or the firmware.

use std::collections::VecDeque;
use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, Shutdown, SocketAddr, TcpListener, TcpStream};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Weak};
use std::thread;
use std::time::{Duration, Instant};

/// A browser sends the cookies of every other server on this computer too.
const MOST_REQUEST_BYTES: usize = 32 * 1024;
const MOST_HEADERS: usize = 64;
/// For a request to arrive, and for each part of the answer to be taken.
const TIME_LIMIT: Duration = Duration::from_secs(5);
/// A further connection ends the oldest.
const MOST_CONNECTIONS: usize = 32;

pub(super) struct Request<'a> {
    pub method: &'a str,
    pub path: &'a str,
    /// The one that it came to.
    pub port: u16,
    headers: &'a [httparse::Header<'a>],
}

impl Request<'_> {
    pub fn header(&self, name: &str) -> Option<&str> {
        let header = self.headers.iter().find(|header| header.name.eq_ignore_ascii_case(name))?;
        Some(str::from_utf8(header.value).unwrap_or("?"))
    }
}

pub(super) struct Response {
    /// Such as "200 OK".
    pub status: &'static str,
    /// Each ends in CR LF.
    pub headers: String,
    pub body: String,
}

impl Response {
    fn refusal(status: &'static str) -> Self {
        Self { status, headers: String::new(), body: String::new() }
    }
}

type Site = dyn Fn(&Request) -> Response + Send + Sync;

/// It stops when it is dropped.
pub(super) struct Server {
    address: SocketAddr,
    is_stopping: Arc<AtomicBool>,
}

impl Server {
    pub fn start(site: Arc<Site>) -> io::Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
        let server = Self { address: listener.local_addr()?, is_stopping: Arc::default() };
        let is_stopping = Arc::clone(&server.is_stopping);
        thread::Builder::new().spawn(move || accept(&listener, &site, &is_stopping))?;
        Ok(server)
    }

    pub fn url(&self) -> String {
        format!("http://{}/", self.address)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.is_stopping.store(true, Ordering::SeqCst);
        // This wakes the listener's thread.
        let _ = TcpStream::connect_timeout(&self.address, TIME_LIMIT);
    }
}

fn accept(listener: &TcpListener, site: &Arc<Site>, is_stopping: &AtomicBool) {
    let mut open: VecDeque<Weak<TcpStream>> = VecDeque::new();
    for stream in listener.incoming().take_while(|_| !is_stopping.load(Ordering::SeqCst)).flatten() {
        open.retain(|stream| stream.strong_count() > 0);
        if open.len() == MOST_CONNECTIONS
            && let Some(oldest) = open.pop_front().and_then(|oldest| oldest.upgrade())
        {
            let _ = oldest.shutdown(Shutdown::Both);
        }
        let (stream, site) = (Arc::new(stream), Arc::clone(site));
        open.push_back(Arc::downgrade(&stream));
        // A connection that fails concerns nobody else.
        let _ = thread::Builder::new().spawn(move || serve(&stream, &*site));
    }
}

fn serve(mut stream: &TcpStream, site: &Site) -> io::Result<()> {
    let Response { status, headers, body } = answer(stream, site)?;
    stream.set_write_timeout(Some(TIME_LIMIT))?;
    let head =
        format!("HTTP/1.1 {status}\r\n{headers}Content-Length: {}\r\nConnection: close\r\n\r\n", body.len());
    stream.write_all((head + &body).as_bytes())
}

fn answer(mut stream: &TcpStream, site: &Site) -> io::Result<Response> {
    let deadline = Instant::now() + TIME_LIMIT;
    let (mut bytes, mut length) = (vec![0; MOST_REQUEST_BYTES], 0);
    while length < bytes.len() {
        // A timeout of zero is an error, which ends a request that has run out of time.
        stream.set_read_timeout(Some(deadline.saturating_duration_since(Instant::now())))?;
        match stream.read(&mut bytes[length..])? {
            0 => return Err(io::ErrorKind::UnexpectedEof.into()),
            count => length += count,
        }
        let mut headers = [httparse::EMPTY_HEADER; MOST_HEADERS];
        let mut parsed = httparse::Request::new(&mut headers);
        match (parsed.parse(&bytes[..length]), parsed.method, parsed.path) {
            (Ok(httparse::Status::Partial), ..) => {}
            (Ok(_), Some(method), Some(path)) => {
                let request =
                    Request { method, path, port: stream.local_addr()?.port(), headers: parsed.headers };
                let has_body = request.header("Transfer-Encoding").is_some()
                    || request.header("Content-Length").is_some_and(|length| length != "0");
                return Ok(if has_body {
                    Response::refusal("413 Content Too Large")
                } else {
                    site(&request)
                });
            }
            _ => return Ok(Response::refusal("400 Bad Request")),
        }
    }
    Ok(Response::refusal("431 Request Header Fields Too Large"))
}
