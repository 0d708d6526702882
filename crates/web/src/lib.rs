//! The playground's worker: a request from the page comes in, and replies go out as they are ready.
//!
//! Both are JSON, and `page/protocol.js` has their types for the page. `cargo xtask web` packs this crate,
//! as WebAssembly, and the folder `page` into one HTML file.

mod answer;
#[cfg(target_family = "wasm")]
mod exports;
mod reply;
mod request;
#[cfg(test)]
mod tests;

use std::time::Duration;

use nerode::text::{Decoding, decode};
use nerode::{Budget, Diagnostic, Error};

use crate::reply::{Message, Reply};
use crate::request::Request;

/// What the page provides.
pub trait Host {
    /// Takes one reply.
    fn reply(&mut self, json: &str);

    /// A budget whose time starts now.
    fn budget(&mut self, time: Duration) -> Budget;
}

/// For reading the boxes, for the verdict, and for a file that is opened or saved.
const TIME: Duration = Duration::from_secs(10);

/// Serves a request, which is one line of JSON. The bytes of a file may follow that line.
pub fn serve(input: &[u8], host: &mut dyn Host) {
    let mut parts = input.splitn(2, |&byte| byte == b'\n');
    let (line, bytes) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
    let text = match serde_json::from_slice(line) {
        Ok(Request::Answer { question }) => return answer::answer(&question, host),
        Ok(Request::Open { name }) => decode(&name, bytes, Decoding::Unicode, host.budget(TIME)),
        Ok(Request::Save { question, side, step, format }) => {
            let budget = host.budget(TIME);
            let language = question.language(side, budget).and_then(|it| it.ok_or(Error::Blank));
            language.and_then(|it| {
                step.parse::<nerode::export::Step>()?.write(&it, format.parse()?, budget)
            })
        }
        Err(error) => Err(Diagnostic::new(format_args!("the text cannot be read: {error}")).into()),
    };
    let reply = match text {
        Ok(text) => Reply::File { text },
        Err(error) => Reply::Failure { message: Message::of_error(error, None) },
    };
    reply.send(host);
}
