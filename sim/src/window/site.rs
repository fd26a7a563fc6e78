//! What the window's server answers, and to whom.

use std::io;
use std::sync::{Arc, Mutex};

use lcd_layout_compiler::chip::KeyMatrix;
use lcd_layout_compiler::model::Layout;

use super::http::{Request, Response, Server};
use super::{Shared, lock};
use crate::pictures::artwork::{Artwork, STAGE_SCRIPT};
use crate::pictures::glass::shapes::{escape, quoted};

const POLICY: &str = "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'unsafe-inline'; \
                      img-src data:; frame-ancestors 'none'";
/// Of a firmware that has stopped calling, and so takes none.
const MOST_WAITING_KEYS: usize = 256;

struct Site {
    page: String,
    key_count: usize,
    shared: Arc<Mutex<Shared>>,
}

pub(super) fn serve(layout: &Layout, artwork: &Artwork, shared: Arc<Mutex<Shared>>) -> io::Result<Server> {
    let key_count = layout.chip.bus.key_matrix().map_or(0, KeyMatrix::count);
    let site = Site { page: page(layout, artwork), key_count, shared };
    Server::start(Arc::new(move |request| site.answer(request)))
}

fn page(layout: &Layout, artwork: &Artwork) -> String {
    let mut body = format!("<h1>{}</h1>\n<p>{}</p>\n", escape(&layout.chip.title()), escape(&layout.doc));
    body += &format!("<template id=\"drawing\">{}</template>\n<div id=\"keys\">", artwork.svg(|_| false));
    for key in &layout.keys {
        body += &format!(
            "<button data-key=\"{}\" title={}>{}</button>",
            key.number,
            quoted(&key.doc),
            escape(&key.name)
        );
    }
    include_str!("page.html").replacen("<!-- the layout's part -->", &(body + "</div>"), 1)
}

/// Another site shows in `Origin` or `Sec-Fetch-Site`; or in `Host`, if its name has been pointed at this computer.
fn is_from_own_page(request: &Request) -> bool {
    let own_hosts = ["127.0.0.1", "localhost"].map(|name| format!("{name}:{}", request.port));
    let Some(host) = request.header("Host").filter(|host| own_hosts.iter().any(|own| own == host)) else {
        return false;
    };
    request.header("Origin").is_none_or(|origin| origin.strip_prefix("http://") == Some(host))
        && request.header("Sec-Fetch-Site").is_none_or(|site| ["same-origin", "none"].contains(&site))
}

impl Site {
    fn answer(&self, request: &Request) -> Response {
        let (status, kind, body) = match (request.method, request.path) {
            _ if !is_from_own_page(request) => {
                ("403 Forbidden", "plain", "Only the window's own page may ask.".to_owned())
            }
            ("GET", "/") => ("200 OK", "html", self.page.clone()),
            ("GET", "/page.js") => ("200 OK", "javascript", [STAGE_SCRIPT, include_str!("page.js")].concat()),
            ("GET", "/state") => ("200 OK", "plain", self.state()),
            ("POST", path) if self.change_key(path).is_some() => ("200 OK", "plain", String::new()),
            _ => ("404 Not Found", "plain", String::new()),
        };
        let headers = format!(
            "Content-Type: text/{kind}; charset=utf-8\r\nContent-Security-Policy: {POLICY}\r\nX-Content-Type-Options: nosniff\r\n\
             Cross-Origin-Resource-Policy: same-origin\r\nCache-Control: no-store\r\n"
        );
        Response { status, headers, body }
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
