//! Serves the window's page on the loopback address, to that page alone.

use std::io;
use std::net::Ipv4Addr;
use std::sync::{Arc, Mutex};

use lcd_layout_compiler::chip::KeyMatrix;
use lcd_layout_compiler::model::Layout;
use tiny_http::{Header, Method, Request, Response};

use super::{Shared, lock};
use crate::pictures::artwork::Artwork;
use crate::pictures::glass::shapes::{escape, quoted};

const POLICY: &str = "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'unsafe-inline'; \
                      img-src data:; frame-ancestors 'none'";
/// Of a firmware that has stopped calling, and so takes none.
const MOST_WAITING_KEYS: usize = 256;

/// It stops when it is dropped.
pub(super) struct Server {
    http: Arc<tiny_http::Server>,
}

struct Site {
    port: u16,
    page: String,
    key_count: usize,
    shared: Arc<Mutex<Shared>>,
}

impl Server {
    pub fn start(layout: &Layout, artwork: &Artwork, shared: Arc<Mutex<Shared>>) -> io::Result<Self> {
        let http = Arc::new(tiny_http::Server::http((Ipv4Addr::LOCALHOST, 0)).map_err(io::Error::other)?);
        let site = Site {
            port: http.server_addr().to_ip().map_or(0, |address| address.port()),
            page: page(layout, artwork),
            key_count: layout.chip.bus.key_matrix().map_or(0, KeyMatrix::count),
            shared,
        };
        let requests = Arc::clone(&http);
        std::thread::Builder::new()
            .spawn(move || requests.incoming_requests().for_each(|request| site.serve(request)))?;
        Ok(Self { http })
    }

    pub fn address(&self) -> String {
        format!("http://{}/", self.http.server_addr())
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.http.unblock();
    }
}

fn page(layout: &Layout, artwork: &Artwork) -> String {
    let mut body = format!("<h1>{}</h1>\n<div id=\"keys\">", escape(&layout.chip.title()));
    for key in &layout.keys {
        body += &format!(
            "<button data-key=\"{}\" title={}>{}</button>",
            key.number,
            quoted(&key.doc),
            escape(&key.name)
        );
    }
    // The drawing goes last, so that none of its ids comes before one of the page's.
    body += &format!("</div>\n<div id=\"glass\">{}</div>", artwork.svg(|_| false));
    include_str!("page.html").replacen("<!-- keys and glass -->", &body, 1)
}

impl Site {
    fn serve(&self, request: Request) {
        let (status, kind, body) = match (request.method(), request.url()) {
            _ if !self.is_from_own_page(&request) => {
                (403, "plain", "Only the window's own page may ask.".to_owned())
            }
            (Method::Get, "/") => (200, "html", self.page.clone()),
            (Method::Get, "/page.js") => (200, "javascript", include_str!("page.js").to_owned()),
            (Method::Get, "/state") => (200, "plain", self.state()),
            (Method::Post, path) if self.change_key(path).is_some() => (200, "plain", String::new()),
            _ => (404, "plain", String::new()),
        };
        let mut response = Response::from_string(body).with_status_code(status);
        for (name, value) in [
            ("Content-Type", format!("text/{kind}; charset=utf-8").as_str()),
            ("Content-Security-Policy", POLICY),
            ("X-Content-Type-Options", "nosniff"),
            ("Cross-Origin-Resource-Policy", "same-origin"),
            ("Cache-Control", "no-store"),
        ] {
            response.add_header(Header::from_bytes(name, value).expect("these are ASCII"));
        }
        // A page that has been closed needs no answer.
        let _ = request.respond(response);
    }

    /// Another site shows in `Origin` or `Sec-Fetch-Site`; or in `Host`, if its name has been pointed at this computer.
    fn is_from_own_page(&self, request: &Request) -> bool {
        let header = |name| {
            request
                .headers()
                .iter()
                .find(|header| header.field.equiv(name))
                .map(|header| header.value.as_str())
        };
        let own_hosts = ["127.0.0.1", "localhost"].map(|name| format!("{name}:{}", self.port));
        let Some(host) = header("Host").filter(|host| own_hosts.iter().any(|own| own == host)) else {
            return false;
        };
        header("Origin").is_none_or(|origin| origin.strip_prefix("http://") == Some(host))
            && header("Sec-Fetch-Site").is_none_or(|site| ["same-origin", "none"].contains(&site))
    }

    /// A line each for the shapes, why the glass is dark, and the count of faults; then the latest of those.
    fn state(&self) -> String {
        let shared = lock(&self.shared);
        let faults: String = shared.latest_faults.iter().map(|fault| format!("\n{fault}")).collect();
        format!(
            "{}\n{}\n{}{faults}",
            shared.shapes,
            shared.darkened_by.unwrap_or_default(),
            shared.fault_count
        )
    }

    /// Takes `/press/25` or `/release/25`.
    fn change_key(&self, path: &str) -> Option<()> {
        let (action, number) =
            path.rsplit_once('/').filter(|(action, _)| ["/press", "/release"].contains(action))?;
        let number: u8 =
            number.parse().ok().filter(|&number| (1..=self.key_count).contains(&usize::from(number)))?;
        let changes = &mut lock(&self.shared).key_changes;
        if changes.len() == MOST_WAITING_KEYS {
            changes.pop_front();
        }
        changes.push_back((number, action == "/press"));
        Some(())
    }
}
